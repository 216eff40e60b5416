package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.idgetter.IdGetterFault;
import io.cardwire.idgetter.IdGetterSimulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With all its logging on, the program keeps a marked card out of its log, its metrics and its health replies. */
class PrivacyIT {
    private static final String ROUTES = """
            - from:
                uri: kamelet:idgetter-source
                parameters: {port: "{{gate}}", name: gate, rejectOn: cardNumberChecksum}
                steps:
                  - to: "outbox:direct?target={{receiver}}"
            - from:
                uri: kamelet:bdx118-source
                parameters: {port: "sim:a", layout: apply, fields: "1,6,7,8,12,17", simulationInterval: 1h}
                steps:
                  - to: kamelet:outbox-sink?folder=routed
                  - to: "serial:{{absent}}"
            - from:
                uri: kamelet:chipdrive-source
                parameters: {port: "sim:b", simulationInterval: 1h}
                steps:
                  - marshal: {custom: prDisplay}
            - from:
                uri: outbox:routed
                steps:
                  - to: "{{other}}"
            """;

    @Test
    void throughKameletsFailingRoutesAndAReceiverThatEchoes(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("routes.yaml"), ROUTES);
        IdGetterSimulator reader = new IdGetterSimulator();
        try (Cable gate = new Cable(reader);
                WebServer receiver = new WebServer();
                WebServer other = new WebServer()) {
            for (WebServer server : List.of(receiver, other)) {
                server.answer(500, 401, 400);
                server.start();
            }
            ProcessBuilder command = Cardwire.command(
                    "run",
                    "routes.yaml",
                    "--verbose",
                    "--http-port=0",
                    "-Dquarkus.log.category.\"io.cardwire\".level=DEBUG",
                    "-Dgate=" + gate.port(),
                    "-Dabsent=" + folder.resolve("absent"),
                    "-Dreceiver=" + receiver.url(),
                    "-Dother=" + other.url());
            try (Cardwire cardwire = new Cardwire(command.directory(folder.toFile()))) {
                StatusClient status = new StatusClient(cardwire);
                cardwire.awaitOpen(gate.port());
                reader.insert(MarkedCard.EVENT);
                reader.insert(MarkedCard.MISNUMBERED);
                reader.insert(MarkedCard.EVENT, IdGetterFault.lost(0));
                reader.send((MarkedCard.EVENT.toJson() + "\r\n").getBytes(UTF_8));

                for (String step : List.of("rejected for", "malformed", "HTTP 500", "prDisplay needs", "absent")) {
                    cardwire.awaitThat(step, () -> {
                        assertPagesHoldNoCard(status);
                        return cardwire.errors().toString().contains(step);
                    });
                }
                cardwire.awaitThat(
                        "both refusals",
                        () -> cardwire.errors().stream()
                                        .filter(line -> line.contains("is set aside"))
                                        .count()
                                == 2);
                assertPagesHoldNoCard(status);
                cardwire.signal("TERM");
                cardwire.awaitExit();

                for (WebServer server : List.of(receiver, other)) {
                    assertThat(MarkedCard.tracesIn(server.requests().get(0).body()))
                            .isNotEmpty();
                }
                assertThat(cardwire.output()).isEmpty();
                assertThat(cardwire.errors()).anyMatch(line -> line.contains(" DEBUG "));
                cardwire.errors().forEach(MarkedCard::assertAbsentFrom);
            }
        }
    }

    private static void assertPagesHoldNoCard(StatusClient status) {
        for (String page : List.of("/q/health", "/q/health/live", "/q/metrics")) {
            MarkedCard.assertAbsentFrom(status.get(page).body());
        }
    }
}
