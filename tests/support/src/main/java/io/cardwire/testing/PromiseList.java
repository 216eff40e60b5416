package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.zip.CRC32;

/**
 * A file that lists what users may rely on, one fact on each line. It only grows: {@code -Ddocs.rewrite} appends new
 * facts and never removes one. Each addition ends with a checksum of all lines above it, so that a line that is removed
 * or changed in an editor is noticed too.
 */
public final class PromiseList {
    private static final String SEAL = "# checksum of the lines above: ";

    private final Path file;

    public PromiseList(Path file) {
        this.file = file;
    }

    /** Fails if a listed fact no longer holds, or if a fact is not listed. */
    public void check(Collection<String> facts) throws IOException {
        check(facts, Boolean.getBoolean("docs.rewrite"));
    }

    public void check(Collection<String> facts, boolean appendNew) throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(file));
        requireUnedited(lines);
        assertThat(lines.stream().filter(line -> !line.startsWith(SEAL) && !facts.contains(line)))
                .as("promised in %s, and no longer true", file)
                .isEmpty();
        List<String> added = facts.stream()
                .filter(fact -> !lines.contains(fact))
                .distinct()
                .sorted()
                .toList();
        if (appendNew && !added.isEmpty()) {
            lines.addAll(added);
            Files.write(file, added, StandardOpenOption.APPEND);
            Files.write(file, List.of(sealOf(lines)), StandardOpenOption.APPEND);
        } else {
            assertThat(added)
                    .as("not in %s; if users need it, promise it with -Ddocs.rewrite", file)
                    .isEmpty();
        }
    }

    private void requireUnedited(List<String> lines) {
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).startsWith(SEAL) || i == lines.size() - 1) {
                assertThat(lines.get(i))
                        .as("%s was edited at or above line %d; restore it", file, i + 1)
                        .isEqualTo(sealOf(lines.subList(0, i)));
            }
        }
    }

    private static String sealOf(List<String> lines) {
        CRC32 checksum = new CRC32();
        checksum.update(String.join("\n", lines).getBytes(UTF_8));
        return SEAL + "%08x".formatted(checksum.getValue());
    }
}
