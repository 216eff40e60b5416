package io.cardwire.app.reader.chipdrive.command;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.shell.PrivateFile;
import io.cardwire.device.Bytes;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "dump", description = "Shows a memory card in hex, or saves it.")
final class DumpCommand extends SlotCommand {
    private static final int BYTES_PER_ROW = 16;

    @Option(names = "--address", paramLabel = "N", description = "Where to start. The default is 0.")
    String address = "0";

    @Option(names = "--length", paramLabel = "N", description = "How many bytes. The default is all up to the end.")
    @Nullable
    Integer length;

    @Option(names = "--out", paramLabel = "FILE", description = "Save the bytes instead of showing them.")
    @Nullable
    Path out;

    @Override
    public Integer call() throws InterruptedException {
        int start = MemoryJobs.address(address);
        return withCard(MemoryJobs::sample, drive -> {
            byte[] bytes = drive.read(start, length, MemoryJobs::showProgress);
            if (out == null) {
                show(start, bytes);
            } else {
                PrivateFile.save(out, bytes);
            }
        });
    }

    /** Only printable ASCII is shown as text, so a card cannot steer the screen. */
    private static void show(int address, byte[] bytes) {
        for (int from = 0; from < bytes.length; from += BYTES_PER_ROW) {
            int to = Math.min(bytes.length, from + BYTES_PER_ROW);
            String hex = Bytes.HEX.withDelimiter(" ").formatHex(bytes, from, to);
            String text = new String(bytes, from, to - from, ISO_8859_1).replaceAll("[^ -~]", ".");
            System.out.printf("%04X  %-47s  %s%n", address + from, hex, text);
        }
    }
}
