package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.testing.Child;
import io.cardwire.testing.Pty;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The console's server, asked without a browser. */
class ConsoleIT {
    private static final String TOKEN = "made-up-token-0123456789";

    private final Pty reader = new Pty();

    @AfterEach
    void unplug() {
        reader.close();
    }

    private Cardwire read(String options, String... more) throws IOException {
        String uri = "bdx118:" + reader.path() + "?layout=declared&name=lobby" + options;
        Cardwire cardwire = Cardwire.start(Stream.concat(Stream.of("read", uri, "--http-port=0"), Stream.of(more))
                .toArray(String[]::new));
        cardwire.awaitOpen(reader.path());
        return cardwire;
    }

    /** Over a bare socket, as Java's client will not send a foreign Host. */
    private static String ask(StatusClient console, String request, String... headers) throws IOException {
        try (Socket socket = console.connect()) {
            String key = console.key() == null ? "" : "Authorization: Bearer " + console.key() + "\r\n";
            String head =
                    request + " HTTP/1.1\r\nConnection: close\r\n" + key + String.join("\r\n", headers) + "\r\n\r\n";
            socket.getOutputStream().write(head.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    private static JsonNode state(StatusClient console) {
        return Cardwire.parse(console.get("/console/state?key=" + console.key()).body());
    }

    @Test
    void anOpenPageIsToldOfChangesAndElseOnlyThatTheProgramLives() throws IOException {
        try (Cardwire cardwire = read("")) {
            StatusClient console = new StatusClient(cardwire);
            URLConnection page = URI.create(console.address() + "/console/state?follow=true&key=" + console.key())
                    .toURL()
                    .openConnection();
            page.setReadTimeout((int) Child.PATIENCE.toMillis());
            try (BufferedReader lines = new BufferedReader(new InputStreamReader(page.getInputStream(), UTF_8))) {
                assertThat(lines.readLine()).contains("\"events\":[]");
                reader.write(Manual.FACTORY_CARD);
                assertThat(lines.lines().filter(line -> line.contains("eID")).findFirst())
                        .get(STRING)
                        .contains("\"summary\":\"••••••\"");
                assertThat(lines.lines().limit(3).anyMatch(String::isEmpty)).isTrue();
            }
        }
    }

    @Test
    void personalDataLeavesOnlyWhenAskedForAndOmittedDataNever() throws IOException {
        try (Cardwire cardwire = read("&omit=givenNames")) {
            StatusClient console = new StatusClient(cardwire);
            reader.write(Manual.FACTORY_ERROR);
            reader.write(Manual.FACTORY_CARD);
            cardwire.awaitOutput(1);

            assertThat(state(console).get("events").findValuesAsText("title")).containsExactly("eID", "Card not read");
            assertThat(state(console).at("/readers/0/reads").asInt()).isOne();
            assertThat(state(console).at("/readers/0/errors").asInt()).isOne();
            assertThat(state(console).toString()).doesNotContain("MEERT", "1975");
            assertThat(console.get("/console/state?reveal=true&key=" + console.key())
                            .body())
                    .contains("MEERT", "1975")
                    .doesNotContain(Manual.FACTORY_EID.get("givenNames").asText());
            assertThat(ask(console, "GET /?key=%zz", "Host: localhost")).startsWith("HTTP/1.1 400");
            assertThat(console.key()).hasSize(32);
            assertThat(console.get("/?key=" + console.key()).statusCode()).isEqualTo(200);
            for (String path : List.of("/", "/console/state?reveal=true", "/console/state?key=" + "0".repeat(32))) {
                assertThat(console.get(path).statusCode()).as(path).isEqualTo(403);
            }
        }
    }

    @Tag("system")
    @Test
    void aForeignHostOrOriginIsRefused() throws IOException {
        try (Cardwire cardwire = read("", "--http-name=desk.example.org")) {
            StatusClient console = new StatusClient(cardwire);
            String own = "Host: localhost:1234";

            assertThat(ask(console, "GET /", own))
                    .startsWith("HTTP/1.1 200")
                    .contains("default-src 'none'", "no-store")
                    .doesNotContain("unsafe-");
            assertThat(ask(console, "GET /", "Host: desk.example.org")).startsWith("HTTP/1.1 200");
            assertThat(ask(console, "GET /console/state", own, "Origin: http://localhost:1234"))
                    .startsWith("HTTP/1.1 200");
            for (String request : List.of("GET /", "GET /console/state?reveal=true", "POST /console/press")) {
                assertThat(ask(console, request, "Host: example.net")).startsWith("HTTP/1.1 403");
                assertThat(ask(console, request, own, "Origin: http://example.net"))
                        .startsWith("HTTP/1.1 403");
                assertThat(ask(console, request, own, "Origin: http://localhost:1235"))
                        .startsWith("HTTP/1.1 403");
                assertThat(ask(console, request, own, "Origin: null")).startsWith("HTTP/1.1 403");
            }
            assertThat(ask(console, "GET /console/state", own, "Sec-Fetch-Site: cross-site"))
                    .startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void aTokenGuardsTheConsoleButNotTheProbes() throws IOException {
        try (Cardwire cardwire = read("", "--http-token=" + TOKEN)) {
            StatusClient console = new StatusClient(cardwire);
            String own = "Host: localhost";

            assertThat(console.get("/").statusCode()).isEqualTo(401);
            assertThat(ask(console, "GET /console/state", own, "Authorization: Bearer " + TOKEN + "x"))
                    .startsWith("HTTP/1.1 401");
            assertThat(ask(console, "GET /console/state", own, "Authorization: Basic !"))
                    .startsWith("HTTP/1.1 401");
            assertThat(ask(console, "GET /console/state", own, "Authorization: Bearer " + TOKEN))
                    .startsWith("HTTP/1.1 200");
            assertThat(console.get("/q/health/live").statusCode()).isEqualTo(200);
            assertThat(cardwire.errors()).noneMatch(line -> line.contains(TOKEN));
        }
        try (Cardwire cardwire = Cardwire.start("demo", "--http-port=0", "--http-token=short")) {
            assertThat(cardwire.failure(2)).contains("--http-token", "16");
        }
    }

    @Tag("system")
    @Test
    void aNameThatNoHostCanMatchIsRefused() throws IOException {
        try (Cardwire cardwire = Cardwire.start("demo", "--http-port=0", "--http-name=box.example:8080")) {
            assertThat(cardwire.failure(2)).contains("--http-name", "port");
        }
    }

    @Tag("system")
    @Test
    void itCanBeSwitchedOff() throws IOException {
        try (Cardwire cardwire = read("", "--no-console")) {
            StatusClient console = new StatusClient(cardwire);

            assertThat(console.get("/console/state").statusCode()).isEqualTo(404);
            assertThat(console.get("/q/health/live").statusCode()).isEqualTo(200);
        }
    }

    @Tag("system")
    @Test
    void onlyTheDemoHasButtons() throws IOException {
        try (Cardwire cardwire = Cardwire.start("read", "idgetter:sim?name=door", "--http-port=0")) {
            StatusClient console = new StatusClient(cardwire);

            assertThat(state(console).at("/readers/0/buttons").toString()).isEqualTo("[]");
            assertThat(ask(console, "POST /console/press?reader=door&button=Insert+eID", "Host: localhost"))
                    .startsWith("HTTP/1.1 404");
        }
    }

    @Tag("system")
    @Test
    void aBrowserThatNeverReadsHoldsUpNoCardAndOnlyTheLatestAreKept() throws IOException {
        try (Cardwire cardwire = read("");
                Socket stalled = new StatusClient(cardwire).connect()) {
            stalled.setReceiveBufferSize(1024);
            stalled.getOutputStream()
                    .write("GET /console/state HTTP/1.1\r\nHost: localhost\r\n\r\n"
                            .repeat(20)
                            .getBytes(UTF_8));
            for (int i = 1; i <= 500; i++) {
                reader.write(Manual.FACTORY_CARD);
            }
            cardwire.awaitOutput(500);

            JsonNode events = state(new StatusClient(cardwire)).get("events");
            assertThat(events).hasSize(50);
            assertThat(events.at("/0/number").asInt()).isEqualTo(500);
        }
    }

    @Tag("system")
    @Test
    void twoRoutesOnOneReaderShowEachCardOnce(@TempDir Path folder) throws IOException {
        String route = "- from: {uri: 'bdx118:" + reader.path() + "?layout=declared', steps: [{to: 'stream:out'}]}\n";
        Path file = Files.writeString(folder.resolve("routes.yaml"), route.repeat(2));
        try (Cardwire cardwire = Cardwire.start("run", file.toString(), "--http-port=0")) {
            cardwire.awaitOpen(reader.path());
            reader.write(Manual.FACTORY_CARD);
            cardwire.awaitOutput(2);

            assertThat(state(new StatusClient(cardwire)).get("events")).hasSize(1);
        }
    }
}
