package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunIT {
    private static final String GREETING = """
            - from:
                uri: timer:%1$s?repeatCount=1&delay=0
                steps:
                  - setBody:
                      constant: "%1$s: Liège, 5 €"
                  - to: stream:out
            """;

    @TempDir
    Path folder;

    @Test
    void readsAFolderOfFilesHoweverTheyWereSaved() throws IOException {
        save("plain.yaml", GREETING.formatted("plain"), "UTF-8");
        save("bom.camel.yaml", "\uFEFF" + GREETING.formatted("bom"), "UTF-8");
        save("notepad.YML", "\uFEFF" + GREETING.formatted("notepad").replace("\n", "\r\n"), "UTF-16LE");
        save("big.yml", GREETING.formatted("big"), "UTF-16BE");
        save("ansi.yaml", GREETING.formatted("ansi"), "windows-1252");
        save("notes.txt", "not a route", "UTF-8");

        try (Cardwire cardwire = Cardwire.start("run", folder.toString())) {
            assertThat(cardwire.awaitOutput(5))
                    .containsExactlyInAnyOrderElementsOf(Stream.of("plain", "bom", "notepad", "big", "ansi")
                            .map(name -> name + ": Liège, 5 €")
                            .toList());
        }
    }

    @Test
    void routesCanUseTheListedComponentsAndPlaceholders() throws IOException {
        Files.write(Files.createDirectory(folder.resolve("captures")).resolve("card.bin"), Manual.FACTORY_CARD);
        save("routes.yaml", """
                - from:
                    uri: "file:{{inbox}}?noop=true&initialDelay=0"
                    steps:
                      - unmarshal:
                          custom: bdx118
                      - split:
                          simple: "${body}"
                          steps:
                            - to: seda:cards
                - from:
                    uri: seda:cards
                    steps:
                      - log: "{{site.name}} → ${body.eid.name} ${body.eid.birthDate} ${body.event}"
                      - convertBodyTo:
                          type: java.lang.String
                      - unmarshal:
                          json: {}
                      - to: direct:print
                - from:
                    uri: direct:print
                    steps:
                      - setBody:
                          simple: "${body[eid]}"
                      - marshal:
                          json: {}
                      - to: log:printed?showBody=false
                      - to: stream:out
                """, "UTF-8");
        ProcessBuilder command =
                Cardwire.command("run", "routes.yaml", "-Dinbox=captures").directory(folder.toFile());
        command.environment().put("SITE_NAME", "town hall");

        try (Cardwire cardwire = new Cardwire(command)) {
            assertThat(cardwire.awaitEvents(1)).containsExactly(Manual.FACTORY_EID);
            cardwire.signal("TERM");
            cardwire.finish();
            assertThat(cardwire.errors()).anyMatch(line -> line.endsWith("town hall → MEERT 1975-03-29 read"));
        }
    }

    @Tag("system")
    @Test
    void theVisitorLogExampleKeepsOnlyTheName() throws IOException {
        Path example = Cardwire.ROOT.resolve("examples/visitor-log.yaml");
        try (Pty reader = new Pty();
                Cardwire cardwire = new Cardwire(
                        Cardwire.command("run", example.toString(), "-Dreader=" + reader.path(), "--count=1")
                                .directory(folder.toFile()))) {
            cardwire.awaitOpen(reader.path());
            reader.write(Manual.FACTORY_CARD);

            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
            assertThat(cardwire.errors()).anyMatch(line -> line.endsWith("A visitor signed in at reception"));
        }
        try (Stream<Path> logs = Files.list(folder.resolve("visitors"))) {
            assertThat(Files.readAllLines(
                            logs.filter(Files::isRegularFile).findFirst().orElseThrow()))
                    .extracting(line -> Cardwire.parse(line).get("eid"))
                    .containsExactly(Cardwire.parse("{\"name\": \"MEERT\", \"givenNames\": \"CHRISTEL\"}"));
        }
    }

    @Test
    void aFileThatCannotBeWrittenIsLoggedOnceAndAgainWhenItCan() throws IOException {
        Path inTheWay = Files.createDirectories(folder.resolve("visitors/today.jsonl"));
        save("routes.yaml", """
                - from:
                    uri: idgetter:sim?simulationInterval=1h
                    steps:
                      - to: outbox:outbox
                - from:
                    uri: outbox:outbox
                    steps:
                      - to: stream:out
                      - to: file:visitors?fileName=today.jsonl&fileExist=Append
                """, "UTF-8");

        try (Cardwire cardwire =
                new Cardwire(Cardwire.command("run", "routes.yaml").directory(folder.toFile()))) {
            cardwire.awaitOutput(4);
            Files.delete(inTheWay);
            cardwire.awaitThat("the end", () -> cardwire.errors().toString().contains("delivers again"));

            assertThat(cardwire.errors())
                    .filteredOn(line -> line.contains(" ERROR "))
                    .singleElement()
                    .asString()
                    .contains("today.jsonl");
            assertThat(Files.readAllLines(inTheWay)).hasSize(1);
        }
    }

    @Tag("system")
    @Test
    void theVisitorLogExampleKeepsCardTextAsText() throws IOException {
        Path example = Cardwire.ROOT.resolve("examples/visitor-log.yaml");
        String name = "../${date:now}\"{{x}}=1+1";
        try (Pty reader = new Pty();
                Cardwire cardwire = new Cardwire(
                        Cardwire.command("run", example.toString(), "-Dreader=" + reader.path(), "--count=1")
                                .directory(folder.toFile()))) {
            cardwire.awaitOpen(reader.path());
            reader.write(Manual.bytes(new String(Manual.FACTORY_CARD, ISO_8859_1).replace("MEERT", name)));
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isZero();
        }
        try (Stream<Path> files = Files.walk(folder)) {
            List<Path> logs = files.filter(file -> Files.isRegularFile(file) && !file.endsWith("outbox/lock"))
                    .toList();
            assertThat(logs).singleElement().asString().matches(".*/visitors/[\\d-]{10}\\.jsonl");
            assertThat(Cardwire.parse(Files.readString(logs.get(0)))
                            .at("/eid/name")
                            .asText())
                    .isEqualTo(name);
        }
    }

    @Tag("system")
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            to: bdx118:sim?pseudonymSecret=hunter2: x  | mapping values are not allowed
            teleport: home                             | unknown step: teleport
            to: {uri: "log:x", colour: red}            | unknown key: colour
            to: nowhere:x?password=hunter2             | unknown component 'nowhere'
            to: log:x?colour=red                       | unknown option colour
            to: log:x?showBody=perhaps                 | showBody
            to: "log:{{missing}}"                      | missing
            unmarshal: {custom: bdx811}                | bdx811
            log: "${bodyy}"                            | bodyy
            setBody: {simple: "${bodyy}"}              | bodyy
            choice: {when: [{simple: "${bodyy}", steps: [{to: "log:x"}]}]} | bodyy
            """)
    void aBrokenFileGetsItsNameLineAndCause(String step, String cause) throws IOException {
        save("good.yaml", GREETING.formatted("good"), "UTF-8");
        Path broken = save("wrong.yaml", """
                - from:
                    uri: bdx118:sim
                    steps:
                      - to: stream:out
                      - filter:
                          constant: true
                          steps:
                            - %s
                """.formatted(step), "UTF-8");

        try (Cardwire cardwire = Cardwire.start("run", folder.toString())) {
            assertThat(cardwire.failure(1))
                    .startsWith("cardwire: " + broken + ":8: ")
                    .contains(cause)
                    .doesNotContain("hunter2");
        }
    }

    @Tag("system")
    @Test
    void saysThatAFileOfCommentsIsEmpty() throws IOException {
        Path file = save("empty.yaml", "\n  # nothing yet\n", "UTF-8");
        try (Cardwire cardwire = Cardwire.start("run", file.toString())) {
            assertThat(cardwire.failure(1)).isEqualTo("cardwire: " + file + ": the file is empty");
        }
    }

    @Tag("system")
    @Test
    void namesAFileThatExhaustsTheStack() throws IOException {
        Path file = save("deep.yaml", "[".repeat(200_000) + "]".repeat(200_000), "UTF-8");
        try (Cardwire cardwire = Cardwire.start("run", file.toString())) {
            assertThat(cardwire.failure(1)).contains("deep.yaml: ", "nested too deeply");
        }
    }

    @Tag("system")
    @Test
    void refusesAMixOfEncodings() throws IOException {
        Path file = save("mixed.yaml", GREETING.formatted("mixed"), "UTF-8");
        Files.writeString(file, "# café\n", ISO_8859_1, StandardOpenOption.APPEND);

        try (Cardwire cardwire = Cardwire.start("run", file.toString())) {
            assertThat(cardwire.failure(1)).contains("mixed.yaml: ", "UTF-8");
        }
    }

    @Tag("system")
    @Test
    void refusesTwoRoutesWithOneId() throws IOException {
        String route = "- route: {id: door, from: {uri: 'direct:%s', steps: [{to: 'log:x'}]}}";
        save("a.yaml", route.formatted("a"), "UTF-8");
        save("b.yaml", route.formatted("b"), "UTF-8");

        try (Cardwire cardwire = Cardwire.start("run", folder.toString())) {
            assertThat(cardwire.failure(1)).contains("door", "b.yaml");
        }
    }

    private Path save(String name, String text, String charset) throws IOException {
        return Files.writeString(folder.resolve(name), text, Charset.forName(charset));
    }
}
