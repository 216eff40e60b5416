package io.cardwire.app.reader.pcsc;

import io.cardwire.app.probe.PortInfo;
import io.cardwire.app.shell.Screen;
import io.cardwire.pcsc.tool.PcscReaders;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The PC/SC readers as {@code ports} lists them. */
final class PcscPorts {
    private static final String SMART_CARD_CLASS = "0b";

    private PcscPorts() {}

    static List<PortInfo> list(Path systemRoot) {
        try {
            return PcscReaders.names().stream()
                    .map(name -> new PortInfo("pcsc:" + inUri(name), name, null, null, "pcsc", null, null))
                    .toList();
        } catch (IOException e) {
            // Most boxes have neither such a reader nor pcscd, and need no advice on them.
            if (hasUsbReader(systemRoot)) {
                Screen.ERR.println("A USB card reader is plugged in, but PC/SC does not list it: " + e.getMessage());
            }
            return List.of();
        }
    }

    /** Camel decodes a path twice, so of a name with ? or % only the longest part between those is given. */
    private static String inUri(String name) {
        String part = Stream.of(name.split("[?%]", -1))
                .max(Comparator.comparingInt(String::length))
                .orElseThrow();
        return URLEncoder.encode(part, StandardCharsets.UTF_8).replace("+", "%20");
    }

    private static boolean hasUsbReader(Path systemRoot) {
        try (DirectoryStream<Path> interfaces = Files.newDirectoryStream(systemRoot.resolve("sys/bus/usb/devices"))) {
            for (Path device : interfaces) {
                Path kind = device.resolve("bInterfaceClass");
                if (Files.isReadable(kind) && Files.readString(kind).strip().equals(SMART_CARD_CLASS)) {
                    return true;
                }
            }
            return false;
        } catch (IOException e) {
            return false; // no USB, or not Linux
        }
    }
}
