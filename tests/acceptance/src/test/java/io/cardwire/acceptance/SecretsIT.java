package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A secret is used exactly as written, or the program does not start; and no part of it shows. */
class SecretsIT {
    /** All that Camel, Quarkus or picocli would change. */
    private static final String KEY = "#Kop4+a b%41%25$$c\\$d)&Staart9z\\";

    /** The same without an ampersand, for where it is spelt out in a URI. */
    private static final String SPELT = "Kop4+a b%41%25$$c\\$d)Staart9z\\";

    private static final String SETTINGS = """
            camel.component.bdx118.layout=apply
            camel.component.bdx118.fields=name,nationalNumber
            camel.component.bdx118.simulation-interval=1h
            in.file=%s
            referring=${THE_KEY}
            whole.uri=bdx118:sim:whole?name=whole&pseudonymSecret={{in.file}}
            camel.kamelet.bdx118-source.gate.pseudonymSecret=${THE_KEY}
            """.formatted(KEY.replace("\\", "\\\\"));

    private static final String ROUTES =
            """
            - from: {uri: 'bdx118:sim:plain?name=plain', PRINT}
            - from: {uri: 'bdx118:sim:file?name=file&pseudonymSecret={{in.file}}', PRINT}
            - from: {uri: 'bdx118:sim:line?name=line&pseudonymSecret=RAW({{on.line}})', PRINT}
            - from: {uri: 'bdx118:sim:variable?name=variable&pseudonymSecret={{the.key}}', PRINT}
            - from: {uri: 'bdx118:sim:env?name=env&pseudonymSecret=RAW({{env:THE_KEY}})', PRINT}
            - from: {uri: 'bdx118:sim:referring', parameters: {name: referring, pseudonymSecret: '{{referring}}'}, PRINT}
            - from: {uri: '{{whole.uri}}', PRINT}
            - from: {uri: 'kamelet:bdx118-source?port=sim:kamelet&name=kamelet&pseudonymSecret={{in.file}}', PRINT}
            - from: {uri: 'kamelet:bdx118-source/gate?port=sim:gate&name=gate', PRINT}
            - from: {uri: 'bdx118:sim:a?name=spelt-uri&pseudonymSecret=SPELT', PRINT}
            - from: {uri: 'bdx118:sim:b?name=spelt-raw&pseudonymSecret=RAW(SPELT)', PRINT}
            - from: {uri: 'bdx118:sim:c', parameters: {name: spelt-yaml, pseudonymSecret: 'SPELT!'}, PRINT}
            - from: {uri: 'kamelet:bdx118-source', parameters: {port: 'sim:d', name: spelt-kamelet, pseudonymSecret: 'SPELT'}, PRINT}
            """.replace("PRINT", "steps: [{to: 'stream:out'}]").replace("SPELT", SPELT);

    @TempDir
    Path folder;

    @Test
    void everySourceGivesTheKeyAsWritten() throws Exception {
        Files.writeString(folder.resolve("routes.yaml"), ROUTES);
        try (Cardwire cardwire = start(SETTINGS, Map.of(), "run", "routes.yaml", "-v", "-Don.line=" + KEY)) {
            Map<String, JsonNode> cards = new HashMap<>();
            cardwire.awaitEvents((int) ROUTES.lines().count())
                    .forEach(event -> cards.put(event.get("reader").asText(), event.get("eid")));
            String number = cards.remove("plain").get("nationalNumber").asText();

            for (Map.Entry<String, JsonNode> card : cards.entrySet()) {
                String reader = card.getKey();
                String key = reader.equals("spelt-yaml") ? SPELT + "!" : reader.startsWith("spelt") ? SPELT : KEY;
                assertThat(card.getValue().path("pseudonym").asText())
                        .as(reader)
                        .isEqualTo(pseudonym(key, number));
            }
            assertThat(cardwire.errors().toString()).doesNotContain("Kop4", "Staart9z");
        }
    }

    @Tag("system")
    @Test
    void theEnvironmentSetsAComponentsKey() throws Exception {
        Map<String, String> environment = Map.of(
                "CAMEL_COMPONENT_BDX118_PSEUDONYM_SECRET", "${THE_KEY}",
                "CAMEL_COMPONENT_BDX118_REPEAT_WINDOW", "1s",
                "CAMEL_DATAFORMAT_BDX118_PSEUDONYM_SECRET", KEY);
        String spelt = "bdx118:sim:b?name=b&pseudonymSecret={{in.file}}";
        try (Cardwire cardwire = start(SETTINGS, environment, "read", "bdx118:sim:a", spelt, "--count=2")) {
            List<JsonNode> events = cardwire.finish();

            assertThat(events.get(0).at("/eid/pseudonym").asText()).hasSize(64);
            assertThat(events.get(0).get("eid")).isEqualTo(events.get(1).get("eid"));
        }
    }

    @Tag("system")
    @Test
    void aTargetsCredentialsAndTheConsolesTokenStayAsWritten() throws IOException {
        String token = "made-up-$$-token-0123456789";
        try (WebServer receiver = new WebServer()) {
            receiver.start();
            Files.writeString(folder.resolve("routes.yaml"), """
                    - from:
                        uri: idgetter:sim
                        steps: [{to: 'kamelet:outbox-sink?folder=outbox&target={{receiver}}'}]
                    """);
            String settings = "cardwire.target.token=%s\ncardwire.http-token=%<s\nreceiver=%s?a=%%25+b&c"
                    .formatted(token, receiver.url());
            try (Cardwire cardwire = start(settings, Map.of(), "run", "routes.yaml", "--http-port=0")) {
                StatusClient console = new StatusClient(cardwire);
                cardwire.awaitThat("a delivery", () -> !receiver.requests().isEmpty());

                WebServer.Request delivery = receiver.requests().get(0);
                assertThat(delivery.line()).endsWith("?a=%25+b&c");
                assertThat(delivery.headers().getFirst("Authorization")).isEqualTo("Bearer " + token);
                assertThat(console.get("/?key=" + token).statusCode()).isEqualTo(200);
            }
        }
    }

    @Tag("system")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            site.secret=Kop4${UNSET}                               | ?pseudonymSecret=RAW({{site.secret}}) | not resolved
            site.secret=Kop4{{Staart9z                             | ?pseudonymSecret={{site.secret}}      | {{site.secret}}
            site.secret=Kop4\\Staart9z                             | ?pseudonymSecret={{site.secret}}      | box.properties:1: write a backslash twice
            camel.component.bdx118.pseudonym-secret=Kop4${UNSET}   | ''                                    | pseudonym-secret holds
            camel.component.bdx118.pseudonym-secret=               | ''                                    | pseudonym-secret is empty
            cardwire.target.password=Kop4${UNSET}                  | ''                                    | cardwire.target.password holds
            cardwire.target.header.X-Key=Kop4${UNSET}              | ''                                    | cardwire.target.header.X-Key holds
            cardwire.readers=bdx118:sim?pseudonymSecret=Kop4 Staart9z |                                    | cardwire.readers[0]
            ''                                                     | ?pseudonymSecret=Kop4&Staart9z        | RAW
            ''                                                     | ?pseudonymSecret=Kop4&Staart9z=&&x    | RAW
            ''                                                     | ?pseudonymSecret=RAW(Kop4)&Staart9z)  | RAW
            ''                                                     | ?pseudonymSecrte=Kop4&Staart9z        | unknown option pseudonymSecrte
            ''                                                     | ?pseudonymSecret=Kop4{{Staart9z}}     | placeholder
            ''                                                     | ?pseudonymSecret=Kop4&Staart9ztoken   | RAW
            ''                                                     | ?cards=https://[::1]/?a=Kop4&Staart9z | RAW
            ''                                                     | ?cardsToken=Kop4&Staart9z             | RAW
            site.secret=Kop4&Staart9z                              | ?pseudonymSecret={{site.secret}}&omt=x | unknown option omt
            """)
    void whatCannotBeUsedAsWrittenStopsTheStart(String setting, String query, String cause) throws IOException {
        try (Cardwire cardwire = query == null
                ? start(setting, Map.of(), "read")
                : start(setting, Map.of(), "read", "bdx118:sim" + query)) {
            assertThat(cardwire.failure(2)).contains(cause).doesNotContain("Kop4", "Staart9z");
        }
    }

    @Test
    void aMisspeltOptionIsNamedWithoutItsValue() throws IOException {
        try (Cardwire cardwire = Cardwire.withoutEngine("demo", "--http-tokn=Kop4")) {
            assertThat(cardwire.failure(2)).contains("--http-tokn").doesNotContain("Kop4");
        }
    }

    private Cardwire start(String settings, Map<String, String> environment, String... arguments) throws IOException {
        Files.writeString(folder.resolve("box.properties"), settings);
        ProcessBuilder command = Cardwire.command(arguments).directory(folder.toFile());
        command.environment().putAll(Map.of("CARDWIRE_CONFIG", "box.properties", "THE_KEY", KEY, "LOOP", "${LOOP}"));
        command.environment().putAll(environment);
        return new Cardwire(command);
    }

    private static String pseudonym(String key, String number) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
        return HexFormat.of().formatHex(mac.doFinal(number.getBytes(UTF_8)));
    }
}
