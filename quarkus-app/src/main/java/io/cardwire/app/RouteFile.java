package io.cardwire.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.internal.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A YAML route file's text, whichever editor saved it. */
record RouteFile(Path path, String text, boolean charsetGuessed) {
    private static final int MAX_BYTES = 1024 * 1024;
    private static final int UNDECODABLE = 0xFFFD;

    /** Each file, and the YAML files directly in each folder, by name. A file named twice is read once. */
    static List<RouteFile> readAll(List<Path> paths) {
        Map<Path, RouteFile> files = new LinkedHashMap<>();
        for (Path path : paths) {
            try {
                for (Path file : Files.isDirectory(path) ? yamlFilesIn(path) : List.of(path)) {
                    files.putIfAbsent(file.toAbsolutePath().normalize(), read(file));
                }
            } catch (NoSuchFileException e) {
                throw Failure.wrongUsage(e.getFile() + ": no such file or folder");
            } catch (AccessDeniedException e) {
                throw Failure.of(e.getFile() + ": permission denied");
            } catch (IOException e) {
                throw Failure.of(path + ": " + Messages.of(e));
            }
        }
        return List.copyOf(files.values());
    }

    private static List<Path> yamlFilesIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            // Hidden files are editors' and macOS's leftovers.
            List<Path> files = entries.filter(
                            entry -> entry.getFileName().toString().matches("(?i)[^.].*\\.ya?ml"))
                    .filter(entry -> !Files.isDirectory(entry))
                    .sorted()
                    .toList();
            if (files.isEmpty()) {
                throw Failure.wrongUsage(folder + ": no .yaml or .yml file in this folder");
            }
            return files;
        }
    }

    private static RouteFile read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw Failure.of(file + ": a route file may be 1 MiB at most");
            }
            Charset charset = charsetOf(file, bytes);
            // Neither the byte-order mark nor the end-of-file mark of DOS is text.
            String text = new String(bytes, charset).replaceAll("\\A\\x{FEFF}+|\\x1A\\z", "");
            return new RouteFile(file, text, charset.equals(SavedText.WINDOWS_1252));
        }
    }

    private static Charset charsetOf(Path file, byte[] bytes) {
        Charset charset = SavedText.charsetOf(bytes);
        String utf8 = new String(bytes, UTF_8);
        if (!charset.equals(SavedText.WINDOWS_1252)) {
            return charset;
        }
        long damaged = utf8.chars().filter(c -> c == UNDECODABLE).count();
        long sound = utf8.chars().filter(c -> c > Byte.MAX_VALUE).count() - damaged;
        if (sound < damaged) {
            return charset;
        }
        long line = utf8.substring(0, utf8.indexOf(UNDECODABLE) + 1).lines().count();
        throw Failure.of(file + ":" + line + ": this line is not UTF-8, though other text is; save the file as UTF-8");
    }

    boolean isKamelet() {
        return path.toString().matches("(?is).*\\.kamelet\\.ya?ml");
    }

    /** A failure in this file, as {@code FILE:LINE: cause}; a line below 1 is unknown. */
    Failure failure(int line, String cause) {
        return Failure.of(path + (line > 0 ? ":" + line : "") + ": " + cause);
    }
}
