package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.IdGetterSimulator;
import io.cardwire.outbox.internal.OutboxFolder;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What users stored with a release opens whole in every later one. */
class StoredFilesTest {
    private static final Path STORED = Path.of("src/test/resources/stored/aed2fc0");

    @RegisterExtension
    final Routes routes = new Routes();

    @Test
    void anOutboxDeliversEveryEventAsItWasStored(@TempDir Path folder) throws Exception {
        Path outbox = folder.resolve("outbox");
        List<String> stored = copyOutbox(outbox);
        assertThat(OutboxFolder.inspect(outbox).setAside()).isEqualTo(Map.of("http-400", 2L));
        assertThat(OutboxFolder.requeue(outbox)).isEqualTo(2);

        Routes.Inbox delivered = routes.from("outbox:" + outbox);

        assertThat(stored).hasSize(10);
        for (String json : stored) {
            assertThat(delivered.next(CardEvent.class).toJson()).isEqualTo(json);
        }
    }

    /** Returns the events' JSON, in the order of storing. */
    private static List<String> copyOutbox(Path copy) throws IOException {
        Path original = STORED.resolve("outbox");
        // Git keeps no empty folder.
        for (String place : List.of("pending", "aside", "requeued")) {
            Files.createDirectories(copy.resolve(place));
        }
        List<String> events = new ArrayList<>();
        try (Stream<Path> files = Files.find(original, 2, (path, attributes) -> attributes.isRegularFile())) {
            for (Path file :
                    files.sorted(Comparator.comparing(Path::getFileName)).toList()) {
                Files.copy(file, copy.resolve(original.relativize(file)));
                Files.readAllLines(file).stream().skip(1).forEach(events::add);
            }
        }
        return events;
    }

    @Test
    void thePresetsAreStillWhatWasSaved() throws IOException {
        assertThat(layout("factory")).isEqualTo(Bdx118Layout.factory());
        assertThat(layout("safe")).isEqualTo(Bdx118Layout.safe());
    }

    @Test
    void aSavedLayoutKeepsEveryValue() throws IOException {
        assertThat(layout("custom").toJson()).isEqualTo(savedLayout("custom").strip());
    }

    private static Bdx118Layout layout(String name) throws IOException {
        return Bdx118Layout.fromJson(savedLayout(name));
    }

    private static String savedLayout(String name) throws IOException {
        return Files.readString(STORED.resolve("layout-" + name + ".json"));
    }

    @ParameterizedTest
    @CsvSource({"WIEGAND26,wiegand26", "WIEGAND42,wiegand42"})
    void aCardListStillGivesEachCardItsNumber(IdGetterFormat format, String name) throws Exception {
        IdGetterSimulator reader = new IdGetterSimulator(format, IdGetterEncoding.BITS);
        routes.bind("reader", reader);
        Routes.Inbox reads = routes.from("idgetter:sim?simulator=#reader&format=%s&cards=%s"
                .formatted(name, STORED.resolve("cards-" + name + ".csv")));
        Map<String, CardType> listed = Map.of(
                "592123456732", CardType.EID,
                "591765432156", CardType.EID,
                "000460221275", CardType.EID,
                "1234567803", CardType.SIS,
                "0000424242", CardType.XEID);

        for (Map.Entry<String, CardType> card : listed.entrySet()) {
            reader.insert(CardEvent.read()
                    .cardType(card.getValue())
                    .cardNumber(card.getKey())
                    .build());
            reader.remove();

            assertThat(reads.next(CardEvent.class).cardNumber()).isEqualTo(card.getKey());
        }
    }
}
