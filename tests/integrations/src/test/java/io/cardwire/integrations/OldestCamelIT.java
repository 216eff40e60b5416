package io.cardwire.integrations;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("system")
class OldestCamelIT {
    @Test
    void runsTheReadersMapsAndADataFormatWithRules(@TempDir Path captures) throws Exception {
        Files.write(
                captures.resolve("two-cards"),
                Cards.bytes(Cards.NUMBER + "\n\r" + Cards.NAME + "\n\r1000\n\r592123456700\n\rFOUT\n\r1000\n\r"));
        try (Application application =
                new Application("oldest-camel/target/oldest-camel-example-1.0.jar", Map.of(), "captures=" + captures)) {
            application.awaitLog("Apache Camel 4.14.");
            for (String device : List.of("bdx118", "idgetter", "chipdrive", "pcsc")) {
                application.awaitLog("\"reader\":\"sim\",\"device\":\"" + device + "\",\"cardType\"");
            }
            application.awaitLog("rejected for cardNumberChecksum");

            assertThat(application.output())
                    .contains(Cards.NAME + " is at capture")
                    .doesNotContain("FOUT", "Exception");
            assertThat(application.awaitEvents(5))
                    .filteredOn(event -> event.contains(Cards.NAME_IN_JSON))
                    .singleElement()
                    .asString()
                    .doesNotContain("zip");
        }
    }
}
