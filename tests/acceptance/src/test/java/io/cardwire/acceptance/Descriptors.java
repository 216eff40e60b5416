package io.cardwire.acceptance;

import io.cardwire.testing.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a process has open, as Linux shows it. */
final class Descriptors {
    private Descriptors() {}

    static List<String> of(Child child) {
        try {
            return of(child.pid());
        } catch (UncheckedIOException e) {
            throw new AssertionError("the process has gone\n" + child, e);
        }
    }

    static List<String> of(long pid) {
        try (Stream<Path> links = Files.list(Path.of("/proc/" + pid + "/fd"))) {
            return links.flatMap(Descriptors::target).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The kernel's table rows for the TCP sockets on which the process listens. */
    static List<String> listening(Child child) throws IOException {
        List<String> open = of(child);
        List<String> rows = new ArrayList<>();
        for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
            for (String row : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
                String[] columns = row.strip().split("\\s+");
                if (columns[3].equals("0A") && open.contains("socket:[" + columns[9] + "]")) {
                    rows.add(row);
                }
            }
        }
        return rows;
    }

    private static Stream<String> target(Path link) {
        try {
            return Stream.of(Files.readSymbolicLink(link).toString());
        } catch (IOException closedMeanwhile) {
            return Stream.empty();
        }
    }
}
