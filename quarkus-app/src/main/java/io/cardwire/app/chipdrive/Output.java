package io.cardwire.app.chipdrive;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.app.Failure;
import io.cardwire.chipdrive.internal.memory.MemoryCard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** What the commands show and save. */
final class Output {
    private static final int BAR_WIDTH = 30;
    private static final int SHORTEST_WITH_BAR = 128;
    private static final int BYTES_PER_ROW = 16;

    private Output() {}

    @SuppressWarnings("SystemConsoleNull") // only the fallback, where a wrong guess costs a stray progress bar
    static boolean isTerminal(int descriptor) {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor))
                    .toString()
                    .matches("/dev/(pts/|tty|console).*");
        } catch (IOException | InvalidPathException notLinux) {
            return System.console() != null;
        }
    }

    /** A bar on standard error, if that is a terminal. */
    static MemoryCard.Progress progress() {
        if (!isTerminal(2)) {
            return MemoryCard.Progress.NONE;
        }
        return (done, total) -> {
            if (total >= SHORTEST_WITH_BAR) {
                int filled = BAR_WIDTH * done / total;
                System.err.print("\r[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + 100 * done / total
                        + "%" + (done == total ? "\n" : ""));
            }
        };
    }

    /** Only printable ASCII is shown as text, so a card cannot steer the terminal. */
    static List<String> hexDump(int address, byte[] bytes) {
        List<String> rows = new ArrayList<>();
        for (int from = 0; from < bytes.length; from += BYTES_PER_ROW) {
            int to = Math.min(bytes.length, from + BYTES_PER_ROW);
            rows.add(String.format(
                    Locale.ROOT,
                    "%04X  %-47s  %s",
                    address + from,
                    HexFormat.ofDelimiter(" ").withUpperCase().formatHex(bytes, from, to),
                    new String(bytes, from, to - from, ISO_8859_1).replaceAll("[^ -~]", ".")));
        }
        return rows;
    }

    /** A new file is for its owner alone, as it holds card data. */
    static void save(Path file, byte[] bytes) {
        try {
            if (Files.notExists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            Files.write(file, bytes);
        } catch (IOException e) {
            throw Failure.of(
                    file + ": cannot be written; check that its folder exists and that this user may write there");
        }
    }
}
