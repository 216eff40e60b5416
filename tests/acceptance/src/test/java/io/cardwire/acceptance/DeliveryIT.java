package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.acceptance.WebServer.Request;
import io.cardwire.testing.Child;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code read --to} and {@code outbox}, against the JDK's HTTP server. */
class DeliveryIT {
    @TempDir
    Path folder;

    private Box box;
    private WebServer server;

    @BeforeEach
    void setUp() throws IOException {
        box = new Box(folder);
        server = new WebServer();
    }

    @AfterEach
    void tearDown() {
        server.close();
        box.close();
    }

    @Test
    void keepsReadsWhileTheServerIsDownAndPostsThemAtTheNextStart() throws IOException {
        String target = server.url().replace("//", "//box:hunter2%2F+@") + "?key=hunter2%26&httpMethod=GET";
        assertThat(box.readOne(target)).singleElement().asString().endsWith("connection refused");
        try (Cardwire status = Cardwire.start("outbox", "--outbox", box.outbox().toString())) {
            assertThat(status.awaitExit()).isZero();
            assertThat(status.output()).hasSize(4).contains("backlog:   1", "on disk:   4 KB", "set aside: 0");
        }

        server.start();
        assertThat(box.readOne(target)).isEmpty();

        assertThat(Box.codes(server.received())).containsExactly(1, 2);
        assertThat(box.pending()).isEmpty();
        Request request = server.requests().get(0);
        assertThat(request.line()).isEqualTo("POST /reads?key=hunter2%26&httpMethod=GET");
        assertThat(request.headers().get("Content-Type")).containsExactly("application/json");
        assertThat(request.headers().get("Authorization")).containsExactly("Basic Ym94Omh1bnRlcjIvKw==");
        assertThat(Cardwire.parse(request.body()).get("reader").asText()).isEqualTo("entrée");
    }

    @Tag("system")
    @Test
    void retriesAnswersAboutTheSetUpAndLogsEachOnce() throws IOException {
        server.answer(401, 401, 403, 404, 405, 200, 408, 429, 302, 307, 201, 500, 503, 202);
        server.start();
        box.set("TOKEN_FILE", Files.writeString(folder.resolve("token"), "hunter2\r\n", UTF_16));
        try (Cardwire cardwire = box.read(server.url(), "-v")) {
            box.swipe(3);
            cardwire.awaitThat("three reads", () -> server.received().size() == 3);

            assertThat(server.requests()).hasSize(14).allSatisfy(request -> {
                assertThat(request.line()).isEqualTo("POST /reads");
                assertThat(request.headers().get("Authorization")).containsExactly("Bearer hunter2");
            });
            assertThat(Box.codes(server.requests().stream()
                            .map(Request::body)
                            .distinct()
                            .toList()))
                    .containsExactly(1, 2, 3);
            assertThat(Box.warnings(cardwire)).hasSize(10).allMatch(line -> line.matches(".*: HTTP \\d{3}(;.*)?"));
            assertThat(cardwire.errors()).noneMatch(line -> line.contains("hunter2") || line.contains("wiegand\""));
        }
    }

    @Test
    void keepsReadsUntilAReceiptComesAndSendsTheHeadersOfEverySource() throws IOException {
        server.answer(WebServer.PAGE, WebServer.PAGE, WebServer.PAGE, 302, 200);
        server.start();
        Path settings = Files.writeString(folder.resolve("cardwire.properties"), """
                cardwire.target.header.file_key=hunter2-file
                cardwire.target.header.X-Both=overridden
                cardwire.target.acknowledged=302
                """);
        box.set("HEADER_X_API_KEY", "hunter2-variable");
        box.set("HEADER_X_BOTH", "hunter2-variable");
        box.set("HEADER_X_SITE", "overridden");

        try (Cardwire cardwire = box.read(
                server.url(), "-v", "--config=" + settings, "-Dcardwire.target.header.X-Site=hunter2-option")) {
            box.swipe(3);
            cardwire.awaitThat(
                    "an empty outbox",
                    () -> server.requests().size() == 6 && box.pending().isEmpty());

            assertThat(Box.codes(server.requests().stream().map(Request::body).toList()))
                    .containsExactly(1, 1, 1, 1, 2, 3);
            assertThat(Box.warnings(cardwire)).singleElement().asString().contains("a web page");
            assertThat(cardwire.errors()).noneMatch(line -> line.contains("hunter2"));
        }
        assertThat(server.requests().get(0).headers())
                .containsEntry("File_key", List.of("hunter2-file"))
                .containsEntry("X-api-key", List.of("hunter2-variable"))
                .containsEntry("X-both", List.of("hunter2-variable"))
                .containsEntry("X-site", List.of("hunter2-option"));
    }

    @Test
    void setsAsideWhatIsRefusedAndDeliversItAfterTheRepair() throws IOException {
        server.answer(413);
        server.answer(Collections.nCopies(1000, 400).toArray(Integer[]::new));
        server.start();
        try (Cardwire cardwire = box.read(server.url(), "--count=3")) {
            box.swipe(3);
            cardwire.finish();
        }
        JsonNode status = box.status();
        assertThat(status.get("backlog").asInt()).isZero();
        assertThat(status.get("setAside").asInt()).isEqualTo(3);
        assertThat(status.get("retrying").asInt()).isEqualTo(3);
        assertThat(status.get("reasons")).isEqualTo(Cardwire.parse("{\"http-400\":2,\"http-413\":1}"));

        try (WebServer repaired = new WebServer()) {
            repaired.start();
            try (Cardwire cardwire = box.read(repaired.url())) {
                cardwire.awaitThat("all reads", () -> repaired.received().size() == 3);
            }
            assertThat(Box.codes(repaired.received())).containsExactly(1, 2, 3);
        }
        assertThat(box.status("--requeue").get("setAside").asInt()).isZero();
    }

    @Tag("system")
    @Test
    void takesUpAPasswordThatWasRenewedInItsFile() throws IOException {
        Path password = Files.writeString(folder.resolve("password"), "old\n");
        box.set("USERNAME", "box");
        box.set("PASSWORD_FILE", password);
        server.answer(204, 401);
        server.start();
        try (Cardwire cardwire = box.read(server.url())) {
            box.swipe(1);
            cardwire.awaitThat("a read", () -> server.received().size() == 1);
            Files.writeString(password, "new\n");
            box.swipe(1);
            cardwire.awaitThat("another", () -> server.received().size() == 2);

            assertThat(server.requests())
                    .extracting(request -> request.headers().getFirst("Authorization"))
                    .startsWith("Basic Ym94Om9sZA==")
                    .endsWith("Basic Ym94Om5ldw==");
        }
    }

    @Tag("system")
    @Test
    void verifiesTheCertificateAndTheHostName() throws Exception {
        Identity identity = Identity.create(folder, "server");
        Identity client = Identity.create(folder, "client");
        try (WebServer secure = new WebServer(identity.serving(client))) {
            secure.start();
            assertThat(box.readOne(secure.url())).singleElement().asString().contains("certificate is not trusted");
            box.useTls(client, client);
            assertThat(box.readOne(secure.url())).singleElement().asString().contains("certificate is not trusted");
            box.useTls(identity, client);
            assertThat(box.readOne(secure.url().replace("127.0.0.1", "localhost")))
                    .singleElement()
                    .asString()
                    .contains("not for this host name");
            assertThat(secure.requests()).isEmpty();

            assertThat(box.readOne(secure.url())).isEmpty();
            assertThat(Box.codes(secure.received())).containsExactly(1, 2, 3, 4);
        }
    }

    @Tag("system")
    @Test
    void waitsAsLongAsTheServerAsks() throws IOException {
        server.answer(429);
        server.addHeader("Retry-After", "2");
        server.start();
        try (Cardwire cardwire = box.read(server.url())) {
            box.swipe(1);
            cardwire.awaitThat("the read", () -> !server.received().isEmpty());

            assertThat(Duration.ofNanos(server.requests().get(1).nanoTime()
                            - server.requests().get(0).nanoTime()))
                    .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
        }
    }

    @Tag("system")
    @Test
    void postsThroughTheProxyOfASettingsFile() throws IOException {
        server.start();
        Path settings = Files.writeString(folder.resolve("cardwire.properties"), """
                cardwire.target.proxy=%s
                cardwire.target.proxy-username=box
                cardwire.target.proxy-password=hunter2
                """.formatted(
                        server.url().replace("/reads", "")));
        try (Cardwire cardwire = box.read("http://127.0.0.1:1/reads", "--count=1", "--config=" + settings)) {
            box.swipe(1);
            cardwire.finish();
        }
        assertThat(server.requests()).singleElement().satisfies(request -> {
            assertThat(request.line()).isEqualTo("POST http://127.0.0.1:1/reads");
            assertThat(request.headers().get("Proxy-Authorization")).containsExactly("Basic Ym94Omh1bnRlcjI=");
        });
    }

    @Tag("system")
    @Test
    void reachesAHostWithAnUnderscore() throws Exception {
        Identity identity = Identity.create(folder, SiteBroker.NAME);
        try (WebServer secure = new WebServer(identity.serving(identity))) {
            secure.start();

            assertThat(SiteBroker.readOne(secure.url(), identity, folder)).isEmpty();
            assertThat(secure.requests().get(0).headers().getFirst("Host")).startsWith("site_broker:");
            assertThat(SiteBroker.readOne(secure.url().replace("https", "kafkas"), identity, folder))
                    .singleElement()
                    .asString()
                    .contains("host name with an underscore");
        }
    }

    @Tag("system")
    @Test
    void triesAgainWhenTheServerNeverAnswers() throws IOException {
        box.set("TIMEOUT", "2s");
        server.answer(WebServer.MUTE);
        server.start();
        try (Cardwire cardwire = box.read(server.url())) {
            box.swipe(1);
            cardwire.awaitThat("the read", () -> !server.received().isEmpty());

            assertThat(server.received()).containsOnly(server.requests().get(0).body());
            assertThat(Box.warnings(cardwire)).singleElement().asString().endsWith("no answer in time");
        }
    }

    @Tag("system")
    @ParameterizedTest
    @ValueSource(strings = {"https", "mqtt", "kafka"})
    void stopsWithoutWaitingForAMutePeer(String scheme) throws IOException {
        box.set("TIMEOUT", "10m");
        try (ServerSocket mute = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
                Cardwire cardwire = box.read(scheme + "://127.0.0.1:" + mute.getLocalPort() + "/reads")) {
            mute.setSoTimeout((int) Child.PATIENCE.toMillis());
            box.swipe(1);
            try (Socket attempt = mute.accept()) {
                assertThat(attempt.getInputStream().read()).isNotNegative();
                cardwire.signal("TERM");

                assertThat(cardwire.finish()).isEmpty();
                assertThat(box.pending()).hasSize(1);
            }
        }
    }

    @Test
    void refusesAFolderThatAnotherProcessUses() throws IOException {
        server.start();
        try (Cardwire first = box.read(server.url());
                Cardwire second = Cardwire.start(
                        "read",
                        "bdx118:sim",
                        "--to",
                        server.url(),
                        "--outbox",
                        box.outbox().toString())) {
            assertThat(second.failure(1)).contains(box.outbox().toString(), "in use by another process");

            box.swipe(1);
            first.awaitThat("a read", () -> server.received().size() == 1);
        }
    }

    @Tag("system")
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{to: {uri: 'outbox:FOLDER', parameters: {target: 'URL?key=hunter2'}}}]}",
                "[{to: 'outbox:FOLDER'}]}\n- from: {uri: 'outbox:FOLDER', steps: [{to: 'URL'}]}"
            })
    void servesYamlRoutesToo(String steps) throws IOException {
        server.answer(400);
        server.start();
        Path outbox = folder.resolve("outbox");
        Path routes = Files.writeString(
                folder.resolve("routes.yaml"),
                "- from: {uri: '" + box.readerUri() + "', steps: "
                        + steps.replace("FOLDER", outbox.toString()).replace("URL", server.url()));
        try (Cardwire cardwire = box.run("run", routes.toString(), "--count=3", "-v")) {
            box.swipe(3);
            cardwire.finish();

            assertThat(Box.codes(server.received())).contains(2, 3);
            assertThat(cardwire.errors()).anyMatch(line -> line.contains("event 1 is set aside (HTTP 400)"));
            assertThat(cardwire.errors()).noneMatch(line -> line.contains("hunter2"));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --to http://127.0.0.1:1/?key=hunter2                 | --to needs --outbox
            --outbox DIR                                         | --outbox needs --to
            --outbox DIR --to ftp://box:hunter2@127.0.0.1:1/     | a target is http(s)://
            --outbox DIR --to mqtt://box:hunter2/x@127.0.0.1/t   | write / as %2F
            --outbox DIR --to mqtt://box:hunter2@127.0.0.1:1/a/+ | needs a topic without + or #
            --outbox DIR --to mqtt://127.0.0.1:1/t?qos=0         | are clientId, keepAliveInterval,
            --outbox DIR --to kafka://127.0.0.1:1/t -Dcardwire.target.kafka.acks=0 | kafka.acks accepts only all
            --outbox DIR --to kafka://127.0.0.1:1                | a Kafka target needs a topic
            --outbox DIR --to http://127.0.0.1:1 --outbox-size 1 | --outbox-size accepts a size from 4KB
            --outbox DIR --to http://127.0.0.1:1 -Dcardwire.target.password=hunter2 | needs cardwire.target.username
            --outbox DIR --to mqtt://127.0.0.1:1/t -Dcardwire.target.ca-file=DIR.pem | use mqtts://
            --outbox DIR --to https://127.0.0.1:1 -Dcardwire.target.ca-file=DIR.pem | no such file
            """)
    void saysWhatIsWrongInOneLine(String options, String expected) throws IOException {
        String[] arguments = Stream.of(("read bdx118:sim " + options).split(" "))
                .map(word -> word.replace("DIR", folder.resolve("outbox").toString()))
                .toArray(String[]::new);
        try (Cardwire cardwire = Cardwire.start(arguments)) {
            assertThat(cardwire.failure(2)).contains(expected).doesNotContain("hunter2");
        }
    }

    @Test
    void saysThatAFolderIsNoOutbox() throws IOException {
        try (Cardwire cardwire = Cardwire.start("outbox", folder.toString(), "--requeue")) {
            assertThat(cardwire.failure(1)).endsWith("no outbox is there");
            assertThat(folder).isEmptyDirectory();
        }
    }
}
