package io.cardwire.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ReadIT {
    @Test
    void waitsForAnAbsentReaderAndFollowsItsLinkAfterAReplug(@TempDir Path folder) throws IOException {
        Path link = folder.resolve("usb-reader");
        // The second terminal exists from the start, so that it cannot get the number of the first.
        try (Pty first = new Pty();
                Pty second = new Pty();
                Cardwire cardwire = Cardwire.start("read", "bdx118:" + link + "?layout=declared", "--count", "2")) {
            cardwire.awaitThat("a warning", () -> cardwire.errors().toString().contains(link.toString()));
            Files.createSymbolicLink(link, first.path());
            cardwire.awaitOpen(link);
            first.write(Manual.FACTORY_CARD);
            cardwire.awaitOutput(1);

            first.write(Manual.bytes("HALF\n\rA CARD\n\r"));
            Files.delete(link);
            first.close();
            Files.createSymbolicLink(link, second.path());
            cardwire.awaitOpen(link, 2);
            second.write(Manual.FACTORY_CARD);

            assertThat(cardwire.finish())
                    .extracting(event -> event.get("eid"))
                    .containsExactly(Manual.FACTORY_EID, Manual.FACTORY_EID);
        }
    }

    @Test
    void stopsAfterExactlyTheCountAndLogsErrorsThatAreNotRouted() throws IOException {
        try (Pty reader = new Pty();
                Cardwire cardwire = Cardwire.start(
                        "read", "bdx118:" + reader.path() + "?layout=declared&pseudonymSecret=hunter2", "--count=3")) {
            cardwire.awaitOpen(reader.path());
            assertThat(Descriptors.listening(cardwire)).isEmpty();

            reader.write(Manual.FACTORY_ERROR);
            reader.write(Manual.bytes(new String(Manual.FACTORY_CARD, ISO_8859_1).repeat(20)));

            assertThat(cardwire.finish()).hasSize(3).allMatch(event -> Manual.FACTORY_EID.equals(event.get("eid")));
            assertThat(cardwire.errors())
                    .allMatch(line -> line.matches("\\d{4}-.* (INFO|WARN) .*"))
                    .noneMatch(line -> line.contains("hunter2") || line.contains("MEERT"))
                    .filteredOn(line -> line.contains(" WARN "))
                    .hasSize(1);
        }
    }

    @Tag("system")
    @Test
    void failsWhenStoppedShortOfTheCount() throws IOException {
        try (Pty reader = new Pty();
                Cardwire cardwire = Cardwire.start("read", "bdx118:" + reader.path(), "--count=1")) {
            cardwire.awaitOpen(reader.path());
            cardwire.signal("TERM");

            assertThat(cardwire.awaitExit()).isEqualTo(1);
            assertThat(cardwire.errors()).endsWith("cardwire: stopped after 0 of 1 reads");
        }
    }

    @Tag("system")
    @ParameterizedTest
    @EnumSource
    void endsWhenNobodyReadsItsOutput(Entrance entrance, @TempDir Path folder) throws IOException {
        try (Child cardwire = new Child(entrance.command(folder, List.of("bdx118:sim?simulationInterval=50")), 1)) {
            assertThat(cardwire.awaitExit()).as("%s", cardwire).isEqualTo(1);
            assertThat(cardwire.errors()).endsWith("cardwire: cannot write to standard output");
        }
    }

    @Test
    void demoReadsFromAllSimulatedReaders() throws IOException {
        try (Cardwire cardwire = Cardwire.start("demo")) {
            cardwire.awaitThat(
                    "a read from each reader",
                    () -> Stream.of(
                                    "\"lobby\"",
                                    "\"gate\"",
                                    "\"turnstile\"",
                                    "\"door\"",
                                    "\"kiosk\"",
                                    "\"canteen\"",
                                    "\"desk\"")
                            .allMatch(cardwire.output().toString()::contains));
            cardwire.signal("TERM");

            assertThat(cardwire.finish())
                    .allMatch(event -> event.path("device").asText().equals("bdx118")
                            ? event.at("/eid/name").isTextual()
                            : event.has("cardNumber") || event.has("wiegand") || event.has("balance"));
            assertThat(cardwire.errors()).allMatch(line -> line.contains(" INFO "));
        }
    }
}
