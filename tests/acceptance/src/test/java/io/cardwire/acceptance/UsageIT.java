package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageIT {
    @Test
    void helpNamesTheCommands() throws IOException {
        try (Cardwire cardwire = Cardwire.start("--help")) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(String.join("\n", cardwire.output())).contains("  demo ", "  read ", "  run ", "Exit status");
            assertThat(cardwire.errors()).isEmpty();
        }
    }

    @Test
    void helpOfACommandStartsNoRoute() throws IOException {
        try (Cardwire cardwire = Cardwire.withoutEngine("read", "bdx118:sim", "--help")) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(String.join("\n", cardwire.output()))
                    .startsWith("Usage: cardwire read")
                    .contains("--count");
            assertThat(cardwire.errors()).isEmpty();
        }
    }

    @Test
    void versionIsTheBuilds() throws IOException {
        try (Cardwire cardwire = Cardwire.start("--version")) {
            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.output()).containsExactly("cardwire " + System.getProperty("cardwire.version"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                         | subcommand
            raed bdx118:sim?pseudonymSecret=hunter2                    | raed
            read                                                       | URI
            demo --count 0                                             | --count
            run no-such-file.yaml                                      | no-such-file.yaml: no such file
            read ttyUSB0                                               | looks like bdx118:/dev/ttyUSB0
            """)
    void wrongUsageIsOneLineWithoutSecrets(String arguments, String cause) throws IOException {
        try (Cardwire cardwire = Cardwire.withoutEngine(arguments.isEmpty() ? new String[0] : arguments.split(" "))) {
            assertWrongUsage(cardwire, cause);
        }
    }

    @Tag("system")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            read bdx811:sim?pseudonymSecret=hunter2                    | unknown component
            read bdx118:sim bdx118:sim                                 | given twice
            read timer:tick                                            | not a card reader
            read bdx118:sim?pseudonymSecrte=hunter2                    | unknown option pseudonymSecrte
            read bdx118:sim?pseudonymSecret=hunter2&checksum=md5       | crc16
            read bdx118:sim?layout=declared&postfix=none               | postfix
            """)
    void soIsWhatOnlyTheEngineFinds(String arguments, String cause) throws IOException {
        try (Cardwire cardwire = Cardwire.start(arguments.split(" "))) {
            assertWrongUsage(cardwire, cause);
        }
    }

    private static void assertWrongUsage(Cardwire cardwire, String cause) {
        assertThat(cardwire.failure(2)).startsWith("cardwire: ").contains(cause).doesNotContain("hunter2", "Exception");
    }
}
