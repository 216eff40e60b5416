package io.cardwire.card.list;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.list.WatchedCardList.Lookup;
import io.cardwire.testing.CapturedLog;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashMap;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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
        list.check(read);
        return read.warnings().isEmpty();
    }

    private long watchers() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().contains(folder.toString()))
                .count();
    }

    @Test
    void usersShareOneLoadAndOneWatcherUntilTheLastCloses() throws IOException {
        Set<CardList> loads = ConcurrentHashMap.newKeySet();
        Lookup noting = list -> {
            loads.add(list);
            return list::check;
        };
        WatchedCardList first = WatchedCardList.open(save(ANNA), noting, ListTerms.PLAIN);
        try (WatchedCardList second = WatchedCardList.open(folder.resolve("./cards.csv"), noting, ListTerms.PLAIN)) {
            assertThat(watchers()).isEqualTo(1);
            first.close();
            save(BOB);

            await().until(() -> admits(second, BOB));
            assertThat(admits(second, ANNA)).isFalse();
            assertThat(loads).hasSize(2);
        }
        await().until(() -> watchers() == 0);
    }

    @Test
    void aNewUserGetsTheFileAsItIsNow() throws IOException {
        try (WatchedCardList first = WatchedCardList.open(save(ANNA), Lookup.BY_NUMBER, ListTerms.PLAIN);
                WatchedCardList second = WatchedCardList.open(save(BOB), Lookup.BY_NUMBER, ListTerms.PLAIN)) {
            assertThat(admits(second, ANNA)).isFalse();
            assertThatThrownBy(() -> WatchedCardList.open(save("5.9E+11"), Lookup.BY_NUMBER, ListTerms.PLAIN))
                    .hasMessageContaining("cards.csv, line 2");
            assertThat(admits(first, BOB)).isTrue();
        }
    }

    @Test
    void aMissingFileIsAProblemUntilItIsBack() throws IOException {
        try (WatchedCardList list = WatchedCardList.open(save(ANNA), Lookup.BY_NUMBER, ListTerms.PLAIN)) {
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
                WatchedCardList list = WatchedCardList.open(save(ANNA), hungry, ListTerms.PLAIN)) {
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
        assertThatThrownBy(() -> WatchedCardList.open(
                        save(ANNA),
                        list -> {
                            throw new StackOverflowError();
                        },
                        ListTerms.PLAIN))
                .hasMessageContaining("cards.csv: out of stack");
        assertThat(watchers()).isZero();
    }
}
