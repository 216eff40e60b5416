package io.cardwire.benchmarks;

import static java.util.stream.Collectors.joining;

import io.cardwire.card.CardType;
import io.cardwire.card.internal.list.CardId;
import io.cardwire.card.internal.list.CardList;
import io.cardwire.idgetter.internal.lookup.CardResolver;
import io.cardwire.idgetter.internal.protocol.DecodedCard;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/** How long a card list takes to load in a JVM that has just started, and whether a look-up depends on its size. */
public final class CardListBenchmark {
    private static final double LOAD_TARGET_MILLIS = 1000;
    private static final int LOOK_UPS = 1_000_000;

    private CardListBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        boolean met = measure(100_000) <= LOAD_TARGET_MILLIS;
        measure(1000);
        System.exit(met ? 0 : 1);
    }

    private static double measure(int size) throws IOException {
        List<CardId> cards = new Random(1)
                .longs(size, 590_000_000_000L, 600_000_000_000L)
                .mapToObj(number -> new CardId(CardType.EID, number))
                .toList();
        Path file = Files.createTempFile("cards", ".csv");
        Files.writeString(
                file,
                cards.stream()
                        .map(card ->
                                "Zoë Voorbeeld;" + card.digits().replaceFirst("(...)(.{7})", "$1-$2-") + ";eID\r\n")
                        .collect(joining("", "name;cardNumber;cardType\r\n", "")),
                Charset.forName("windows-1252"));

        long start = System.nanoTime();
        CardResolver list = new CardResolver(CardList.load(file));
        double loadMillis = (System.nanoTime() - start) / 1e6;
        Files.delete(file);

        start = System.nanoTime();
        long resolved = IntStream.range(0, LOOK_UPS)
                .mapToObj(i -> new DecodedCard(CardType.EID, null, WiegandCodes.of26(cards.get(i % size)), null))
                .filter(reading -> list.resolve(reading).card() != null)
                .count();
        System.out.printf(
                Locale.ROOT,
                "%,d cards: loaded in %.0f ms; %d ns for a look-up; %.1f %% share a Wiegand 26 code%n",
                size,
                loadMillis,
                (System.nanoTime() - start) / LOOK_UPS,
                100 - 100.0 * resolved / LOOK_UPS);
        return loadMillis;
    }
}
