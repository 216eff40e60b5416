package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperatingIT {
    @TempDir
    Path folder;

    @Test
    void healthAndMetricsFollowAReaderThroughAReplug() throws IOException {
        Path link = folder.resolve("usb-reader");
        try (Pty first = new Pty();
                Pty second = new Pty();
                Cardwire cardwire = Cardwire.start(
                        "read",
                        "bdx118:" + link + "?name=lobby&layout=declared&pseudonymSecret=hunter2",
                        "--http-port=0")) {
            StatusClient status = new StatusClient(cardwire);
            cardwire.awaitThat(
                    "the cause",
                    () -> status.check("lobby").at("/data/problem").asText().contains("does not exist"));
            assertThat(status.get("/q/health/ready").statusCode()).isEqualTo(503);
            assertThat(status.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(status.metric("cardwire_link_up{reader=\"lobby\"}")).isZero();

            Files.createSymbolicLink(link, first.path());
            cardwire.awaitThat("readiness", () -> status.get("/q/health/ready").statusCode() == 200);
            first.write(Manual.FACTORY_CARD);
            cardwire.awaitOutput(1);
            first.write(Manual.FACTORY_ERROR);
            first.write(Manual.FACTORY_CARD);
            cardwire.awaitOutput(2);
            assertThat(status.metric("cardwire_reads_total{reader=\"lobby\"}")).isEqualTo(2);
            assertThat(status.metric("cardwire_errors_total{kind=\"reader\",reader=\"lobby\"}"))
                    .isEqualTo(1);
            assertThat(status.metric("cardwire_errors_total{kind=\"checksum\",reader=\"lobby\"}"))
                    .isZero();

            Files.delete(link);
            first.close();
            cardwire.awaitThat("the loss", () -> status.get("/q/health").statusCode() == 503);
            assertThat(status.get("/q/health/live").statusCode()).isEqualTo(200);
            Files.createSymbolicLink(link, second.path());
            cardwire.awaitThat("the link", () -> status.metric("cardwire_link_up{reader=\"lobby\"}") == 1);
            assertThat(status.metric("cardwire_reconnects_total{reader=\"lobby\"}"))
                    .isEqualTo(1);
            assertThat(status.get("/q/health").body() + status.get("/q/metrics").body())
                    .doesNotContain("MEERT", "hunter2");
        }
    }

    @Tag("system")
    @Test
    void aFullOutboxIsNotReadyAndAnOddNameStaysText() throws IOException {
        String name = "Liège \"B\"\\} 1\n";
        Path outbox = folder.resolve("outbox");
        try (Pty reader = new Pty();
                Cardwire cardwire = run(
                        """
                        - from:
                            uri: "bdx118:%1$s?layout=declared&name=%2$s"
                            steps:
                              - to: "outbox:%3$s?maxSize=8KB"
                        - from:
                            uri: "bdx118:%1$s?layout=declared&name=%2$s"
                            steps:
                              - to: stream:out
                        """.formatted(reader.path(), "Li%C3%A8ge%20%22B%22%5C%7D%201%0A", outbox), "--http-port=0")) {
            StatusClient status = new StatusClient(cardwire);
            cardwire.awaitThat("readiness", () -> status.get("/q/health/ready").statusCode() == 200);
            for (int i = 0; i < 3; i++) {
                reader.write(Manual.FACTORY_CARD);
            }
            cardwire.awaitOutput(3);
            cardwire.awaitThat(
                    "a full outbox",
                    () -> status.check("outbox").path("status").asText().equals("DOWN"));

            String labels = "{folder=\"" + outbox.toRealPath() + "\"}";
            assertThat(status.check("outbox").at("/data/problem").asText()).contains("full");
            assertThat(status.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(status.metric("cardwire_outbox_backlog" + labels)).isEqualTo(2);
            assertThat(status.metric("cardwire_outbox_set_aside" + labels)).isZero();
            cardwire.awaitThat("an age", () -> status.metric("cardwire_outbox_oldest_age_seconds" + labels) > 0);
            assertThat(status.check(name).path("status").asText()).isEqualTo("UP");
            assertThat(status.metric("cardwire_reads_total{reader=\"Liège \\\"B\\\"\\\\} 1\\n\"}"))
                    .as("once, though two routes listen")
                    .isEqualTo(3);
        }
    }

    @Tag("system")
    @Test
    void aSupervisedReaderAndOutboxHaveChecksAndMetrics() throws IOException {
        Path link = folder.resolve("usb-reader");
        Path outbox = folder.resolve("outbox");
        try (Pty reader = new Pty();
                Cardwire cardwire = run(
                        """
                - from:
                    uri: "kamelet:bdx118-source?port=%s&name=lobby&layout=declared"
                    steps:
                      - to: "kamelet:outbox-sink?folder=%s"
                """.formatted(link, outbox),
                        "--http-port=0",
                        "-Dcamel.routecontroller.enabled=true",
                        "-Dcamel.routecontroller.initial-delay=1000")) {
            StatusClient status = new StatusClient(cardwire);
            assertThat(status.get("/q/health/ready").statusCode()).isEqualTo(503);
            assertThat(status.metric("cardwire_link_up{reader=\"lobby\"}")).isZero();
            cardwire.awaitThat(
                    "the cause",
                    () -> status.check("lobby").at("/data/problem").asText().contains("does not exist"));

            Files.createSymbolicLink(link, reader.path());
            cardwire.awaitThat("readiness", () -> status.get("/q/health/ready").statusCode() == 200);
            reader.write(Manual.FACTORY_CARD);
            String backlog = "cardwire_outbox_backlog{folder=\"" + outbox.toRealPath() + "\"}";
            cardwire.awaitThat("the read", () -> status.metric(backlog) == 1);
            assertThat(status.metric("cardwire_reads_total{reader=\"lobby\"}")).isEqualTo(1);
        }
    }

    /** Needs libfaketime, which steps the wall clock of this one process. */
    @Test
    @Tag("system")
    void durationsIgnoreAClockThatSteps() throws IOException {
        Path outbox = folder.resolve("outbox");
        Path offset = Files.writeString(folder.resolve("offset"), "+0");
        Path routes = Files.writeString(folder.resolve("routes.yaml"), """
                - from:
                    uri: idgetter:sim?simulationInterval=200
                    steps:
                      - to: "outbox:%s"
                      - convertBodyTo: {type: String}
                      - to: stream:out
                """.formatted(outbox));
        ProcessBuilder command = Cardwire.command("run", routes.toString(), "--http-port=0");
        command.environment().put("LD_PRELOAD", "/usr/$LIB/faketime/libfaketimeMT.so.1");
        command.environment().put("FAKETIME_TIMESTAMP_FILE", offset.toString());
        command.environment().put("FAKETIME_CACHE_DURATION", "1");
        command.environment().put("FAKETIME_DONT_FAKE_MONOTONIC", "1");
        command.environment().put("FAKETIME_FORCE_MONOTONIC_FIX", "0");
        try (Cardwire cardwire = new Cardwire(command)) {
            StatusClient status = new StatusClient(cardwire);
            String age = "cardwire_outbox_oldest_age_seconds{folder=\"" + outbox.toRealPath() + "\"}";
            cardwire.awaitThat("a backlog", () -> status.metric(age) > 0);

            Files.writeString(offset, "+400d");
            Instant stepped = Instant.now().plus(Duration.ofDays(399));
            cardwire.awaitThat(
                    "a read after the step",
                    () -> cardwire.awaitEvents(0).stream()
                            .anyMatch(read ->
                                    Instant.parse(read.path("time").asText()).isAfter(stepped)));
            assertThat(status.metric("process_uptime_seconds")).isBetween(0.0, 3600.0);
            assertThat(status.metric(age)).isBetween(0.0, 3600.0);
        }
    }

    @Tag("system")
    @Test
    void aPortInUseIsOneLine() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
                Cardwire cardwire = Cardwire.start("demo", "--http-port=" + taken.getLocalPort())) {
            assertThat(cardwire.failure(1)).contains("127.0.0.1:" + taken.getLocalPort(), "in use");
        }
    }

    @Tag("system")
    @Test
    void sigtermFinishesWhatIsInHand() throws IOException {
        try (Cardwire cardwire = run(pausing(500), "-Dcamel.main.shutdown-timeout=50")) {
            cardwire.awaitOutput(1);
            cardwire.signal("TERM");

            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.output()).containsExactly("begun", "finished");
        }
    }

    @Test
    void sigtermTakesQueuedReadsThroughKameletsToTheOutbox() throws IOException {
        Path outbox = folder.resolve("outbox");
        try (Pty reader = new Pty();
                Cardwire cardwire = run(
                        """
                - from:
                    uri: "kamelet:bdx118-source?port=%s&name=lobby&layout=declared"
                    steps:
                      - delay: {constant: 200, asyncDelayed: false}
                      - to: "kamelet:outbox-sink?folder=%s"
                """.formatted(reader.path(), outbox), "--http-port=0", "-Dcamel.main.shutdown-timeout=50")) {
            StatusClient status = new StatusClient(cardwire);
            cardwire.awaitOpen(reader.path());
            for (int i = 0; i < 10; i++) {
                reader.write(Manual.FACTORY_CARD);
            }
            cardwire.awaitThat("all reads", () -> status.metric("cardwire_reads_total{reader=\"lobby\"}") == 10);
            cardwire.signal("TERM");
            cardwire.finish();
        }
        try (Cardwire cardwire = Cardwire.start("outbox", outbox.toString(), "--json")) {
            assertThat(cardwire.finish().get(0).path("backlog").asInt()).isEqualTo(10);
        }
    }

    @Tag("system")
    @Test
    void sigtermDoesNotWaitForAStuckRoute() throws IOException {
        try (Cardwire cardwire = run(pausing(3_600_000))) {
            cardwire.awaitOutput(1);
            cardwire.signal("TERM");

            assertThat(cardwire.awaitExit()).isZero();
            assertThat(cardwire.errors()).anyMatch(line -> line.contains(" WARN "));
        }
    }

    private static String pausing(long millis) {
        return """
                - from:
                    uri: bdx118:sim?simulationInterval=1h
                    steps:
                      - setBody: {constant: begun}
                      - to: stream:out
                      - delay: {constant: %d, asyncDelayed: false}
                      - setBody: {constant: finished}
                      - to: stream:out
                """.formatted(millis);
    }

    private Cardwire run(String routes, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve("routes.yaml"), routes);
        return Cardwire.start(Stream.concat(Stream.of("run", file.toString()), Stream.of(options))
                .toArray(String[]::new));
    }
}
