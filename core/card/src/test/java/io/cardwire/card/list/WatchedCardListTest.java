package io.cardwire.card.list;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.list.WatchedCardList.Lookup;
import io.cardwire.testing.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToLongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** All numbers are made up. */
class WatchedCardListTest {
    private static final String ANNA = "592123456732";
    private static final String BOB = "591765432156";

    @TempDir
    Path folder;

    private Path save(String number) throws IOException {
        Path next = Files.writeString(folder.resolve("next.csv"), "name,cardNumber\nX," + number);
        return Files.move(next, folder.resolve("cards.csv"), ATOMIC_MOVE);
    }

    private static boolean admits(WatchedCardList list, String number) {
        CardEvent.Builder read =
                CardEvent.read().cardType(CardType.EID).cardNumber(number).time(Instant.now());
        return list.check(read) && read.warnings().isEmpty();
    }

    private static WatchedCardList open(Path file, Lookup lookup, ListTerms terms) {
        return new WatchedCardList(file, null, lookup, terms).open();
    }

    @Test
    void readersThatAreSetUpTogetherLoadTheListOnceWhateverTheyCopy() throws IOException {
        Path file = Files.writeString(folder.resolve("cards.csv"), "name,team,note,cardNumber\nZoë,red,," + ANNA);
        try (CapturedLog log = new CapturedLog();
                WatchedCardList plain = new WatchedCardList(file, null, Lookup.BY_NUMBER, terms("UTC"));
                WatchedCardList team = new WatchedCardList(file, null, Lookup.BY_NUMBER, terms("UTC", "team"));
                WatchedCardList named = new WatchedCardList(file, null, Lookup.BY_NUMBER, terms("UTC", "name"));
                WatchedCardList wrong = new WatchedCardList(file, null, Lookup.BY_NUMBER, terms("UTC", "floor"))) {
            assertThat(atNineUtc(plain.open(), ANNA).holder()).isNull();
            assertThat(atNineUtc(team.open(), ANNA).holder()).isEqualTo(Map.of("team", "red"));
            assertThat(atNineUtc(named.open(), ANNA).holder()).isEqualTo(Map.of("name", "Zoë"));
            assertThat(log.text())
                    .containsOnlyOnce("has 1 cards")
                    .containsOnlyOnce("no effect")
                    .contains("no effect: note");
            assertThatThrownBy(wrong::open).hasMessageContaining("'floor'");
        }
    }

    private long watchers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains(folder.toString()))
                .count();
    }

    @Test
    void usersShareOneLoadAndOneWatcherUntilTheLastCloses() throws IOException {
        Set<long[]> loads = ConcurrentHashMap.newKeySet();
        ToLongFunction<CardId> key = CardId::number;
        Lookup noting = list -> {
            loads.add(list.index(key));
            return list::check;
        };
        WatchedCardList first = open(save(ANNA), noting, ListTerms.PLAIN);
        try (WatchedCardList second = open(folder.resolve("./cards.csv"), noting::in, terms("Asia/Tokyo"))) {
            assertThat(watchers()).isEqualTo(1);
            first.close();
            save(BOB);

            await().until(() -> admits(second, BOB));
            assertThat(admits(second, ANNA)).isFalse();
            assertThat(loads).hasSize(2);
        }
        await().until(() -> watchers() == 0);
    }

    private static ListTerms terms(String zone, String... holder) {
        return new ListTerms(ZoneId.of(zone), List.of(holder), Instant.MIN);
    }

    private static CardEvent.Builder atNineUtc(WatchedCardList list, String number) {
        CardEvent.Builder read =
                CardEvent.read().cardType(CardType.EID).cardNumber(number).time(Instant.parse("2030-06-15T09:00:00Z"));
        list.check(read);
        return read;
    }

    @Test
    void readersOfOneFileKeepTheirOwnZoneAndHolder() throws IOException {
        String rows = "name,team,hours,cardNumber\n" + "other,,,000000000197\n".repeat(40_000) + "Zoë,red,08:00-12:00,";
        Path file = Files.writeString(folder.resolve("cards.csv"), rows + ANNA);
        try (WatchedCardList plain = open(file, Lookup.BY_NUMBER, terms("UTC"));
                WatchedCardList named = open(file, Lookup.BY_NUMBER, terms("UTC", "name"));
                WatchedCardList team = open(file, Lookup.BY_NUMBER, terms("UTC", "team"));
                WatchedCardList east = open(file, Lookup.BY_NUMBER, terms("Asia/Tokyo"))) {
            assertThatThrownBy(() -> open(file, Lookup.BY_NUMBER, terms("UTC", "floor")))
                    .hasMessageContaining("one column called 'floor'");
            assertThat(atNineUtc(team, ANNA).holder()).isEqualTo(Map.of("team", "red"));

            Files.writeString(file, rows + BOB + "\n" + "other,,,000000000197\n".repeat(40_000));
            plain.open();
            assertThat(plain.inspect(new HashMap<>())).isNull();
            assertThat(atNineUtc(plain, BOB).warnings()).isEmpty();
            assertThat(atNineUtc(plain, BOB).holder()).isNull();
            assertThat(atNineUtc(named, BOB).holder()).isEqualTo(Map.of("name", "Zoë"));
            assertThat(atNineUtc(team, BOB).holder()).isEqualTo(Map.of("team", "red"));
            assertThat(atNineUtc(east, BOB).warnings()).containsExactly(Warning.OUTSIDE_HOURS);
            assertThat(atNineUtc(named, ANNA).warnings()).containsExactly(Warning.UNKNOWN_CARD);
        }
    }

    @Test
    void aColumnThatOneReaderNeedsRefusesTheFileUntilThatReaderStops() throws IOException {
        Path file = save(ANNA);
        try (WatchedCardList plain = open(file, Lookup.BY_NUMBER, ListTerms.PLAIN)) {
            try (WatchedCardList named = open(file, Lookup.BY_NUMBER, terms("UTC", "name"))) {
                Files.writeString(file, "cardNumber\n" + BOB);
                named.open();
                assertThat(plain.inspect(new HashMap<>())).contains("one column called 'name'");
                assertThat(List.of(admits(plain, ANNA), admits(named, ANNA), admits(named, BOB)))
                        .containsOnly(false);
            }
            await().until(() -> admits(plain, BOB));
        }
    }

    @Test
    void aNewUserGetsTheFileAsItIsNow() throws IOException {
        try (WatchedCardList first = open(save(ANNA), Lookup.BY_NUMBER, ListTerms.PLAIN);
                WatchedCardList second = open(save(BOB), Lookup.BY_NUMBER, ListTerms.PLAIN)) {
            assertThat(admits(second, ANNA)).isFalse();
            assertThatThrownBy(() -> open(save("5.9E+11"), Lookup.BY_NUMBER, ListTerms.PLAIN))
                    .hasMessageContaining("cards.csv, line 2");
            assertThat(admits(first, BOB)).isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"Cas,000000000197,\n", "\"Cas\" X,000000000197,\n"})
    void aStrayQuoteHidesNoOtherRowsBlock(String stray) throws IOException {
        String header = "name,cardNumber,blocked\n";
        String bob = "\"X, Bob\"," + BOB + ",\n";
        String blocked = "Anna," + ANNA + ",yes\n";
        for (String rows : List.of(blocked + stray + bob, bob + stray + blocked)) {
            Path file = Files.writeString(folder.resolve("cards.csv"), header + bob + "Anna," + ANNA);
            try (WatchedCardList list = open(file, Lookup.BY_NUMBER, ListTerms.PLAIN)) {
                Files.writeString(file, header + rows);
                list.open();

                assertThat(list.inspect(new HashMap<>())).contains("line 3: a quoted cell");
                assertThat(atNineUtc(list, ANNA).warnings()).containsExactly(Warning.BLOCKED);
                assertThat(admits(list, BOB)).isTrue();
            }
        }
    }

    @Test
    void aMissingFileIsAProblemUntilItIsBack() throws IOException {
        try (WatchedCardList list = open(save(ANNA), Lookup.BY_NUMBER, ListTerms.PLAIN)) {
            Files.delete(folder.resolve("cards.csv"));
            await().until(() -> list.inspect(new HashMap<>()) != null);
            assertThat(list.inspect(new HashMap<>())).contains("no such file");
            assertThat(admits(list, ANNA)).isTrue();

            save(BOB);
            await().until(() -> list.inspect(new HashMap<>()) == null);
            assertThat(admits(list, BOB)).isTrue();
        }
    }

    @Test
    void anErrorIsLoggedOnceAndTheSameFileIsTriedAgain() throws IOException {
        AtomicInteger failuresLeft = new AtomicInteger();
        Lookup hungry = list -> {
            if (failuresLeft.getAndDecrement() > 0) {
                throw new OutOfMemoryError();
            }
            return list::check;
        };
        try (CapturedLog log = new CapturedLog();
                WatchedCardList list = open(save(ANNA), hungry, ListTerms.PLAIN)) {
            failuresLeft.set(2);
            save(BOB);

            await().until(() -> list.inspect(new HashMap<>()) != null);
            assertThat(list.inspect(new HashMap<>())).contains("cards.csv: out of memory");
            assertThat(admits(list, ANNA)).isTrue();
            await().until(() -> list.inspect(new HashMap<>()) == null);
            assertThat(admits(list, ANNA)).isFalse();
            assertThat(log.text()).containsOnlyOnce("out of memory").containsOnlyOnce("have no effect: name");
        }
    }

    @Test
    void anErrorAtTheStartNamesTheFile() {
        assertThatThrownBy(() -> open(
                        save(ANNA),
                        list -> {
                            throw new StackOverflowError();
                        },
                        ListTerms.PLAIN))
                .hasMessageContaining("cards.csv: out of stack");
        assertThat(watchers()).isZero();
    }
}
