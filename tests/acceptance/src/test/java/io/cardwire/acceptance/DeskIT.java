package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.testing.Child;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The desk's server, as seen on a socket. */
class DeskIT {
    private static final String SITE = "https://hotel.example";
    private static final String FROM_SITE = "Host: 127.0.0.1\r\nOrigin: " + SITE;
    private static final CardEvent ANNA = SampleCards.eids().get(0);

    private static final class Page implements AutoCloseable {
        private final Socket socket;
        private final BufferedReader lines;

        Page(StatusClient server, String request, String headers) throws IOException {
            this(server, request + " HTTP/1.1\r\n" + headers);
        }

        Page(StatusClient server, String head) throws IOException {
            socket = server.connect();
            socket.setSoTimeout((int) Child.PATIENCE.toMillis());
            socket.getOutputStream().write((head + "\r\n\r\n").getBytes(UTF_8));
            lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        }

        Page(StatusClient server) throws IOException {
            this(server, "GET /cards", FROM_SITE);
        }

        /** All that comes up to the line with this text, or up to the end. */
        String upTo(String text) throws IOException {
            StringBuilder all = new StringBuilder();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                if (all.append(line).append('\n').indexOf(text, all.length() - line.length() - 1) >= 0) {
                    break;
                }
            }
            return all.toString();
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }

    private static String ask(StatusClient server, String request, String headers) throws IOException {
        try (Page page = new Page(server, request, headers)) {
            return page.upTo("\"state\":\"");
        }
    }

    private static String state(String name) {
        return "data: {\"state\":\"" + name + "\"";
    }

    @Test
    void aListedSiteGetsTheCardWhileItIsInAndNoOtherEver() throws IOException {
        try (Desk desk = new Desk("HTTPS://Hotel.example:443/", "&omit=street");
                Page first = new Page(desk.server)) {
            assertThat(first.upTo(state("noCard")))
                    .contains("text/event-stream", "Access-Control-Allow-Origin: " + SITE + "\n", "Vary: Origin")
                    .contains("event: state\n" + state("noCard"));

            desk.insert(ANNA);
            assertThat(first.upTo(state("card")))
                    .containsSubsequence(state("reading"), "\"event\":\"read\"", "Voorbeeld", "\"signature\":\"valid\"")
                    .doesNotContain("Proefstraat", "nationalNumber");
            try (Page late = new Page(desk.server)) {
                assertThat(late.upTo("Voorbeeld")).containsSubsequence(state("card"), "Voorbeeld");
            }
            for (String headers : List.of(
                    "Host: 127.0.0.1\r\nOrigin: https://other.example",
                    "Host: 127.0.0.1\r\nOrigin: https://other.example",
                    "Host: 127.0.0.1\r\nOrigin: https://hotel.example.other.example",
                    "Host: 127.0.0.1\r\nOrigin: http://hotel.example",
                    "Host: 127.0.0.1\r\nOrigin: null",
                    "Host: 127.0.0.1",
                    "Host: hotel.example\r\nOrigin: " + SITE)) {
                assertThat(ask(desk.server, "GET /cards", headers))
                        .startsWith("HTTP/1.1 403")
                        .doesNotContain("Access-Control", "Voorbeeld");
            }

            desk.terminal.remove();
            assertThat(first.upTo(state("noCard"))).contains("\"event\":\"removed\"");
            try (Page later = new Page(desk.server)) {
                later.upTo(state("noCard"));
                desk.insert(SampleCards.eids().get(1));
                assertThat(later.upTo("Exemple")).contains("Exemple").doesNotContain("Voorbeeld");
            }
            assertThat(ask(desk.server, "OPTIONS /cards", FROM_SITE))
                    .startsWith("HTTP/1.1 204")
                    .contains("Access-Control-Allow-Private-Network: true", "Allow-Origin: " + SITE);
            assertThat(desk.server.get("/console/state").statusCode()).isEqualTo(404);
            assertThat(desk.program.output()).isEmpty();
            assertThat(desk.program.toString())
                    .containsOnlyOnce("--origin https://other.example")
                    .doesNotContain("Voorbeeld", ANNA.cardNumber());
        }
    }

    @Test
    void aProxyThatSpeaksHttp10GetsTheCardsToo() throws IOException {
        try (Desk desk = new Desk(SITE, "");
                Page page = new Page(desk.server, "GET /cards HTTP/1.0\r\n" + FROM_SITE)) {
            page.upTo(state("noCard"));
            desk.insert(ANNA);
            assertThat(page.upTo(state("card"))).contains("Voorbeeld");
            assertThat(desk.program.toString()).doesNotContain("ERROR");
        }
    }

    @Tag("system")
    @Test
    void aCardIsForgottenWithItsReaderAndStreamsHaveALimit() throws IOException {
        List<Page> pages = new ArrayList<>();
        try (Desk desk = new Desk(SITE, "")) {
            desk.insert(ANNA);
            for (int i = 0; i < 32; i++) {
                pages.add(new Page(desk.server));
                assertThat(pages.get(i).upTo("Voorbeeld")).contains("Voorbeeld");
            }
            assertThat(ask(desk.server, "GET /cards", FROM_SITE)).startsWith("HTTP/1.1 503");

            desk.cable.close();
            assertThat(pages.get(0).upTo(state("noReader"))).contains("\"problem\":");
            pages.remove(1).close();
            await().until(() -> ask(desk.server, "GET /cards", FROM_SITE).contains(state("noReader")));
            try (Page late = new Page(desk.server)) {
                late.upTo(state("noReader"));
                desk.program.close();
                assertThat(late.upTo("Voorbeeld")).doesNotContain("Voorbeeld");
            }
        } finally {
            for (Page page : pages) {
                page.close();
            }
        }
    }

    @Tag("system")
    @Test
    void aReaderThatCannotTellOfARemovalReplaysNothingAndAStalledPageHoldsUpNobody() throws IOException {
        try (Cable cable = new Cable();
                Cardwire program =
                        Cardwire.start("desk", "--origin", SITE, "--http-port=0", "idgetter:" + cable.port())) {
            StatusClient server = new StatusClient(program);
            program.awaitOpen(cable.port());
            try (Page stalled = new Page(server);
                    Page live = new Page(server)) {
                stalled.upTo(state("noCard"));
                live.upTo(state("noCard"));
                // More than the sockets' buffers and the stream's own hold.
                for (int batch = 0; batch < 400; batch++) {
                    cable.pty.output().write("00592123456732\r\n".repeat(100).getBytes(UTF_8));
                    for (int card = 0; card < 100; card++) {
                        assertThat(live.upTo("592123456732")).contains("592123456732");
                    }
                }
                try (Page late = new Page(server)) {
                    assertThat(late.upTo("\"state\":\"")).contains(state("noCard"));
                    cable.pty.output().write("00591765432156\r\n".getBytes(UTF_8));
                    assertThat(late.upTo("591765432156"))
                            .contains("591765432156")
                            .doesNotContain("592123456732");
                }
                assertThat(stalled.upTo("591765432156").contains("591765432156"))
                        .isFalse();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"*", "https://*.hotel.example", "hotel.example", "https://hotel.example/desk", "null", ""})
    void onlyOneWholeSiteIsAnOrigin(String origin) throws IOException {
        try (Cardwire cardwire = Cardwire.withoutEngine("desk", "--origin", origin)) {
            assertThat(cardwire.failure(2)).contains("--origin", "https://hotel.example");
        }
    }
}
