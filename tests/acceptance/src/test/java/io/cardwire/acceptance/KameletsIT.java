package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KameletsIT {
    @TempDir
    Path folder;

    @Tag("system")
    @Test
    void anOptionThatComesFromTheEnvironmentIsPointedOut() throws IOException {
        Path route = Files.writeString(
                folder.resolve("route.yaml"),
                "- from: {uri: 'kamelet:idgetter-source?port=sim', steps: [to: 'stream:out']}");
        ProcessBuilder command = Cardwire.command("run", route.toString(), "--count=1");
        command.environment().put("EVENTS", "read,error");

        try (Cardwire cardwire = new Cardwire(command)) {
            assertThat(cardwire.finish()).hasSize(1);
            assertThat(cardwire.errors()).anyMatch(line -> line.contains("takes its option events from"));
        }
    }

    @Test
    void aSourceNeedsOnlyItsPortAndItsReadsAreCounted() throws IOException {
        save("routes.yaml", """
                - from:
                    uri: "kamelet:bdx118-source?port={{reader}}"
                    steps:
                      - to: kamelet:shout-action?word=hello
                """);
        save("shout-action.kamelet.yaml", """
                \uFEFFapiVersion: camel.apache.org/v1
                kind: Kamelet
                metadata:
                  name: shout-action
                spec:
                  definition:
                    required: [word]
                    properties:
                      word: {type: string}
                  template:
                    from:
                      uri: kamelet:source
                      steps:
                        - setBody: {simple: "{{word}} ${body.eid.name} à ${header.CamelCardType}"}
                        - to: stream:out
                """);
        try (Pty reader = new Pty();
                Cardwire cardwire = run("-Dreader=" + reader.path(), "-Dport=wrong", "-Dword=wrong", "--count=2")) {
            cardwire.awaitOpen(reader.path());
            for (int i = 0; i < 5; i++) {
                reader.write(Manual.FACTORY_CARD);
            }

            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            assertThat(cardwire.output()).containsExactly("hello MEERT à EID", "hello MEERT à EID");
        }
    }

    @Tag("system")
    @Test
    void textKeepsItsPlusSignsAndWhatIsLeftOutComesFromTheComponent() throws IOException {
        save("routes.yaml", """
                - from:
                    uri: kamelet:idgetter-source
                    parameters: {port: "sim:a", name: A+B, simulationInterval: 1h}
                    steps: [{to: "stream:out"}]
                - from: {uri: "kamelet:pcsc-source?readers=sim&simulationInterval=1h", steps: [{to: "stream:out"}]}
                """);
        try (Cardwire cardwire = run("-Dcamel.component.pcsc.name=desk")) {
            assertThat(cardwire.awaitEvents(2))
                    .extracting(event -> event.get("reader").asText())
                    .containsExactlyInAnyOrder("A+B", "desk");
        }
    }

    @Tag("system")
    @Test
    void aSecretKeepsItsCharactersOnTheWayToTheOutbox() throws IOException {
        save("routes.yaml", """
                - from:
                    uri: kamelet:bdx118-source
                    parameters: {port: "sim:a", layout: apply, fields: "name,nationalNumber", simulationInterval: 1h,
                                 pseudonymSecret: "{{key}}"}
                    steps:
                      - to: kamelet:outbox-sink?folder=outbox
                - from:
                    uri: outbox:outbox
                    steps:
                      - to: stream:out
                - from:
                    uri: "bdx118:sim:b?layout=apply&fields=name,nationalNumber&simulationInterval=1h&pseudonymSecret=RAW({{key}})"
                    steps:
                      - to: stream:out
                """);
        try (Cardwire cardwire = run("-Dkey=hunter2+a/b&c%20==", "-v")) {
            List<JsonNode> events = cardwire.awaitEvents(2);

            assertThat(events.get(0).at("/eid/pseudonym").asText()).hasSize(64);
            assertThat(events.get(1).get("eid")).isEqualTo(events.get(0).get("eid"));
            assertThat(cardwire.errors()).noneMatch(line -> line.contains("hunter2") || line.contains("c%20"));
        }
    }

    @Tag("system")
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            idgetter-source?port=sim&rejecton=unknownCard           | unknown option rejecton
            idgetter-source?port=sim&format=morse                   | wiegand26
            bdx118-source?port=sim&pseudonymSecret=x&hunter2=y      | RAW
            bdx118-source?pseudonymSecret=hunter2                   | port
            bdx811-source?port=sim                                  | bdx811-source
            """)
    void aWrongKameletIsOneLine(String kamelet, String cause) throws IOException {
        save("routes.yaml", "- from: {uri: 'kamelet:" + kamelet + "', steps: [{to: 'stream:out'}]}");
        try (Cardwire cardwire = run()) {
            assertThat(cardwire.failure(1)).contains("routes.yaml", cause).doesNotContain("hunter2");
        }
    }

    @Tag("system")
    @Test
    void settingsReachAllRoutesOrOneAndAnyNameWillDo() throws IOException {
        String odd = "Hall \"A\" / <b>, #1: 50% + 1";
        save("routes.yaml", """
                - from: {uri: 'kamelet:idgetter-source/front', steps: [{to: 'stream:out'}]}
                - from: {uri: 'kamelet:idgetter-source/back?port=sim:b', steps: [{to: 'stream:out'}]}
                """);
        ProcessBuilder command = Cardwire.command(
                "run",
                ".",
                "--http-port=0",
                "-Dcamel.kamelet.idgetter-source.simulation-interval=1h",
                "-Dcamel.kamelet.idgetter-source.front.port=sim:a",
                "-Dcamel.kamelet.idgetter-source.front.name=" + odd);
        command.environment().put("CAMEL_KAMELET_IDGETTER_SOURCE_BACK_NAME", "yard");
        try (Cardwire cardwire = new Cardwire(command.directory(folder.toFile()))) {
            assertThat(cardwire.awaitEvents(2))
                    .extracting(event -> event.get("reader").asText())
                    .containsExactlyInAnyOrder(odd, "yard");
            StatusClient status = new StatusClient(cardwire);
            assertThat(status.check(odd).get("status").asText()).isEqualTo("UP");
            assertThat(status.metric("cardwire_link_up{reader=\"" + odd.replace("\"", "\\\"") + "\"}"))
                    .isOne();
        }
        try (Cardwire cardwire = run(
                "-Dcamel.kamelet.idgetter-source.port=sim", "-Dcamel.kamelet.idgetter-source.frnt.cards=staff.csv")) {
            assertThat(cardwire.failure(1)).contains("unknown option frnt.cards");
        }
    }

    @Test
    void theDoorExampleOpensOnlyForAListedCard() throws IOException {
        Path examples = Cardwire.ROOT.resolve("examples");
        try (Pty reader = new Pty();
                Pty relay = new Pty();
                Cardwire cardwire = Cardwire.start(
                        "run",
                        examples.resolve("door-allow-list.yaml").toString(),
                        "-Dreader=" + reader.path(),
                        "-Drelay=" + relay.path(),
                        "-Dallowed=" + examples.resolve("allowed-cards.csv"),
                        "--count=1")) {
            cardwire.awaitOpen(reader.path());
            cardwire.awaitOpen(relay.path());
            reader.write(Manual.bytes("02001111111111\r\nnoise\r\n02001525354555\r\n"));

            assertThat(HexFormat.of().formatHex(relay.input().readNBytes(12))).isEqualTo("a00100a1a00101a2a00100a1");
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            assertThat(cardwire.errors().stream().filter(line -> line.contains(" WARN ")))
                    .satisfiesExactly(
                            unlisted -> assertThat(unlisted).contains("unknownCard"),
                            noise -> assertThat(noise).contains("gave no read"));
        }
    }

    private void save(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private Cardwire run(String... options) throws IOException {
        String[] arguments =
                Stream.concat(Stream.of("run", "."), Stream.of(options)).toArray(String[]::new);
        return new Cardwire(Cardwire.command(arguments).directory(folder.toFile()));
    }
}
