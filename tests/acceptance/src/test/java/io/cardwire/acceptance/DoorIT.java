package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.device.Bytes;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example of docs/door.md, with a relay board on a real pseudo-terminal. */
class DoorIT {
    private static final String ON = "A00101A2";
    private static final String OFF = "A00100A1";

    private static String command(Pty relay) throws IOException {
        return Bytes.HEX.formatHex(relay.input().readNBytes(4));
    }

    /** Of the simulator's cards, the first is outside its period, the second is blocked and the third is admitted. */
    @Test
    void onlyAnAdmittedCardOpensAllAreAuditedAndAStopClosesTheDoor(@TempDir Path folder) throws IOException {
        Path cards = Files.writeString(folder.resolve("staff.csv"), """
                cardNumber;until;blocked
                592-1234567-32;31/12/2020;
                591-7654321-56;;ja
                593-0001112-08;;
                """);
        try (Pty relay = new Pty();
                WebServer audit = new WebServer()) {
            audit.start();
            try (Cardwire cardwire = Cardwire.start(
                    "run",
                    Cardwire.ROOT.resolve("examples/door.yaml").toString(),
                    "-Dreader=sim",
                    "-Drelay=" + relay.path(),
                    "-Dcards=" + cards,
                    "-Daudit=" + folder.resolve("audit"),
                    "-Dtarget=" + audit.url(),
                    "-Dcamel.component.relay.hold=1h",
                    "--http-port=0")) {
                StatusClient status = new StatusClient(cardwire);
                assertThat(command(relay)).isEqualTo(OFF);
                assertThat(command(relay)).isEqualTo(ON);
                assertThat(status.metric("cardwire_reads_total{reader=\"door\"}"))
                        .isOne();
                assertThat(status.metric(
                                "cardwire_relay_pulses_total{contact=\"" + ON + "\",port=\"" + relay.path() + "\"}"))
                        .isOne();
                assertThat(status.check("relay").toString())
                        .contains("UP", relay.path().toString());
                cardwire.awaitThat("the log", () -> audit.received().size() >= 3);

                cardwire.signal("TERM");

                assertThat(command(relay)).isEqualTo(OFF);
                assertThat(cardwire.awaitExit()).isZero();
            }
            assertThat(audit.received().toString())
                    .containsSubsequence("outsidePeriod", "blocked", "\"read\"", "593000111208")
                    .doesNotContain("Muster");
        }
    }

    @Test
    void anAgeGateTellsNothingOfThePersonAndRefusesABankCard() throws IOException {
        try (Cardwire cardwire = Cardwire.start(
                "read", "pcsc:sim?minAge=18&keep=none&events=read,error&simulationInterval=1", "--count=5")) {
            assertThat(cardwire.finish())
                    .allSatisfy(event -> assertThat(event.has("eid") || event.has("cardNumber"))
                            .isFalse())
                    .extracting(event -> event.at("/error/reasons/0").asText())
                    .containsExactly("", "", "", "", "tooYoung", "");
        }
    }
}
