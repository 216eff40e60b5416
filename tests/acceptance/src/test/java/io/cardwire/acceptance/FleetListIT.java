package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.cardwire.device.file.Sha256;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FleetListIT {
    private static final byte[] LIST = "cardNumber\n592-1234567-32\n".getBytes(UTF_8);

    @TempDir
    Path folder;

    @Test
    void fetchesOverHttpsFromAPrivateAuthorityAndStartsFromTheCopy() throws IOException, GeneralSecurityException {
        Identity identity = Identity.create(folder, "server");
        Set<String> requests = ConcurrentHashMap.newKeySet();
        HttpsServer server = HttpsServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.setHttpsConfigurator(new HttpsConfigurator(identity.serving(identity)));
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI() + " "
                    + exchange.getRequestHeaders().getFirst("Authorization"));
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().write(LIST);
            exchange.close();
        });
        Files.writeString(folder.resolve("routes.yaml"), """
                - from:
                    uri: "idgetter:sim:a?name=door&cards={{list}}&cardsCache=copy.csv&cardsToken={{key}}&cardsCaFile=%1$s"
                    steps: [to: "log:door?level=OFF"]
                - from:
                    uri: "kamelet:idgetter-source?port=sim:b&name=gate&cards=RAW(%2$s)&cardsCache=copy.csv&cardsToken={{key}}&cardsCaFile=%1$s"
                    steps: [to: "log:gate?level=OFF"]
                - from:
                    uri: "idgetter:sim:c?name=wary&cards={{list}}&cardsCache=wary.csv"
                    steps: [to: "log:wary?level=OFF"]
                """.formatted(identity.certificate(), url(server)));

        server.start();
        try {
            runAndCheck(url(server), false);
        } finally {
            server.stop(0);
        }
        assertThat(requests).containsExactly("/staff.csv?sig=hunter2%2B&v=hunter2 Bearer hunter3+/=");
        runAndCheck(url(server), true);
    }

    private static String url(HttpsServer server) {
        return "https://127.0.0.1:" + server.getAddress().getPort() + "/staff.csv?sig=hunter2%2B&v=hunter2";
    }

    private void runAndCheck(String url, boolean offline) throws IOException {
        ProcessBuilder command = Cardwire.command("run", "routes.yaml", "--http-port=0", "--verbose");
        command.environment().put("LIST", url);
        command.environment().put("KEY", "hunter3+/=");
        try (Cardwire cardwire = new Cardwire(command.directory(folder.toFile()))) {
            StatusClient status = new StatusClient(cardwire);
            cardwire.awaitThat(
                    "the routes",
                    () -> status.check("routes").path("status").asText().equals("UP"));
            for (String reader : List.of("door", "gate")) {
                cardwire.awaitThat(
                        "the list",
                        () -> status.check(reader).path("status").asText().equals("UP"));
                String labels = "reader=\"" + reader + "\"}";
                String digest = Sha256.of(folder.resolve("copy.csv"));
                assertThat(status.metric("cardwire_card_list_info{digest=\"" + digest + "\"," + labels))
                        .isOne();
                assertThat(status.metric("cardwire_card_list_cards{" + labels)).isOne();
                assertThat(status.metric("cardwire_card_list_age_seconds{" + labels))
                        .isBetween(0.0, 600.0);
                assertThat(status.check(reader).get("data").has("cardListFetchProblem"))
                        .isEqualTo(offline);
            }
            assertThat(status.check("wary").at("/data/problem").asText())
                    .contains("nobody is admitted", offline ? "refused" : "cardsCaFile");

            String version = status.check("routes").at("/data/version").asText();
            assertThat(status.metric("cardwire_build_info{version=\"" + version + "\"}"))
                    .isOne();
            assertThat(cardwire.errors() + status.get("/q/health").body()).doesNotContain("hunter");
        }
    }
}
