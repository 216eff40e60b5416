package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.testing.PromiseList;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PromiseListTest {
    private Path file;
    private PromiseList list;

    @BeforeEach
    void promiseTwoFacts(@TempDir Path folder) throws IOException {
        file = Files.createFile(folder.resolve("promised.txt"));
        list = new PromiseList(file);
        list.check(List.of("b", "c"), true);
    }

    @Test
    void aRewriteRefusesARemoval() throws IOException {
        String before = Files.readString(file);

        assertThatThrownBy(() -> list.check(List.of("b", "d"), true))
                .hasMessageContainingAll("no longer true", "\"c\"");
        assertThat(file).hasContent(before);
    }

    @Test
    void aNewFactFailsUntilItIsAppended() throws IOException {
        List<String> grown = List.of("a", "b", "c");
        String before = Files.readString(file);

        assertThatThrownBy(() -> list.check(grown, false)).hasMessageContainingAll("docs.rewrite", "\"a\"");
        list.check(grown, true);

        list.check(grown, false);
        assertThat(file).content().startsWith(before);
    }

    @Test
    void aLineRemovedInAnEditorIsNoticed() throws IOException {
        List<String> lines = Files.readAllLines(file);

        Files.write(file, lines.subList(1, lines.size()));
        assertThatThrownBy(() -> list.check(List.of("c"), true)).hasMessageContaining("was edited");
        Files.write(file, List.of("c"));
        assertThatThrownBy(() -> list.check(List.of("c"), true)).hasMessageContaining("was edited");
    }
}
