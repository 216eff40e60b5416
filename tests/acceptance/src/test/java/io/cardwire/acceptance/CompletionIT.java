package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The completion script, in a real bash. */
class CompletionIT {
    @TempDir
    static Path folder;

    @BeforeAll
    static void saveTheScript() throws IOException {
        try (Cardwire cardwire = Cardwire.start("completion")) {
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            Files.write(folder.resolve("script"), cardwire.output());
        }
        Files.createFile(folder.resolve("capture.bin"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            en                                   | encode enrol
            decode wie                           | wiegand26 wiegand42
            --config file decode pr              | prDisplay
            decode bdx118 cap                    | capture.bin
            decode bdx118 --preset s             | safe
            decode bdx118 --h                    | --hex --help
            decode wiegand26 --encoding hex      | hex hexFrame
            decode wiegand26 --encoding hex cap  | capture.bin
            encode idgetter --card-type X        | XEID
            enrol cap                            | capture.bin
            enrol list --format w                | wiegand26 wiegand42
            chipdrive du                         | dump
            """)
    void completesTheLastWord(String line, String expected) throws IOException {
        String press = """
                source ./script
                COMP_LINE="cardwire $0"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                $(complete -p cardwire | sed 's/.*-F \\([^ ]*\\).*/\\1/')
                printf '%s\\n' "${COMPREPLY[@]}"
                """;
        try (Child bash = new Child(new ProcessBuilder("bash", "-c", press, line).directory(folder.toFile()))) {
            assertThat(bash.awaitExit()).as("%s", bash).isZero();
            assertThat(bash.output()).containsExactlyInAnyOrder(expected.split(" "));
        }
    }

    /** picocli names a list of values after the option's label, so a second one with that label would replace it. */
    @Test
    void noTwoOptionsOfACommandShareAListOfValues() throws IOException {
        Pattern list = Pattern.compile("local (\\w+_args)=");
        for (String function : Files.readString(folder.resolve("script")).split("\nfunction ", -1)) {
            assertThat(list.matcher(function).results().map(found -> found.group(1)))
                    .as(function.lines().findFirst().orElse(""))
                    .doesNotHaveDuplicates();
        }
    }
}
