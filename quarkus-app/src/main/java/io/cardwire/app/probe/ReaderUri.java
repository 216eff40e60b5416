package io.cardwire.app.probe;

import io.cardwire.app.terminal.Screen;
import io.cardwire.serial.internal.Options;
import java.util.Map;
import java.util.stream.Collectors;

/** An endpoint URI for the installer to paste. */
final class ReaderUri {
    private ReaderUri() {}

    static String of(Device device, String port, Map<String, String> options) {
        return Options.spelling(device) + ":" + port
                + options.entrySet().stream()
                        .map(option -> option.getKey() + "=" + option.getValue())
                        .collect(Collectors.joining("&", options.isEmpty() ? "" : "?", ""));
    }

    /** Whether a URI can hold the path as it is. A USB name may have a #, % or + in it. */
    static boolean takes(String path) {
        return path.matches("[\\w/.:=@,-]+");
    }

    /** As one word for a POSIX shell. */
    static String quoted(String uri) {
        return takes(uri) ? uri : "'" + Screen.harmless(uri).replace("'", "'\\''") + "'";
    }
}
