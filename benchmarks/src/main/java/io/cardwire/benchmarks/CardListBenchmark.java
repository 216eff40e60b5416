package io.cardwire.benchmarks;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardList;
import io.cardwire.idgetter.internal.lookup.CardResolver;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** How long a card list with limits takes to load in a new JVM, and how long a decision takes. */
public final class CardListBenchmark {
    private static final double LOAD_TARGET_MILLIS = 1000;
    private static final double DECISION_TARGET_MICROS = 10;
    private static final int DECISIONS = 1_000_000;
    private static final List<String> DAYS = List.of("ma-vr", "za,zo", "Fri-Mon", "lun-sam", "");
    private static final DateTimeFormatter DAY_FIRST = DateTimeFormatter.ofPattern("d/MM/yyyy", Locale.ROOT);

    private CardListBenchmark() {}

    public static void main(String[] arguments) throws IOException {
        boolean met = measure(100_000, LOAD_TARGET_MILLIS);
        met &= measure(500_000, Double.MAX_VALUE);
        met &= measure(1000, LOAD_TARGET_MILLIS);
        System.exit(met ? 0 : 1);
    }

    static List<CardId> cards(int size) {
        return new Random(1)
                .longs(size, 5_900_000_000L, 6_000_000_000L)
                .mapToObj(CardId::eidWithCheckDigits)
                .toList();
    }

    static Path save(List<CardId> cards) throws IOException {
        Path file = Files.createTempFile("cards", ".csv");
        Random random = new Random(2);
        try (Writer out = Files.newBufferedWriter(file, Charset.forName("windows-1252"))) {
            out.write("name;cardNumber;cardType;from;until;days;hours;blocked\r\n");
            for (CardId card : cards) {
                LocalDate from = LocalDate.of(2024, 1, 1).plusDays(random.nextInt(1000));
                out.write(String.join(
                        ";",
                        "Zoë V" + Integer.toString(random.nextInt(Integer.MAX_VALUE), Character.MAX_RADIX),
                        card.digits().replaceFirst("(...)(.{7})", "$1-$2-"),
                        "eID",
                        DAY_FIRST.format(from),
                        DAY_FIRST.format(from.plusDays(random.nextInt(3650))),
                        DAYS.get(random.nextInt(DAYS.size())),
                        (6 + random.nextInt(6)) + ":30-12:00, " + (13 + random.nextInt(10)) + ":00-0"
                                + random.nextInt(6) + ":15",
                        random.nextInt(50) == 0 ? "ja\r\n" : "nee\r\n"));
            }
        }
        return file;
    }

    private static boolean measure(int size, double loadTargetMillis) throws IOException {
        List<CardId> cards = cards(size);
        Path file = save(cards);

        long start = System.nanoTime();
        Consumer<CardEvent.Builder> list = CardResolver.in(CardList.load(file));
        double loadMillis = (System.nanoTime() - start) / 1e6;
        Files.delete(file);

        System.out.printf(Locale.ROOT, "%,d cards: loaded in %.0f ms%n", size, loadMillis);
        boolean byNumber = decide("number", list, i -> cards.get(i % size).addTo(CardEvent.read()));
        boolean byCode =
                decide("Wiegand 26 code", list, i -> CardEvent.read().wiegand(WiegandCodes.of26(cards.get(i % size))));
        return loadMillis <= loadTargetMillis && byNumber && byCode;
    }

    /** A minute passes between cards, so the decisions span two years. */
    private static boolean decide(String by, Consumer<CardEvent.Builder> list, IntFunction<CardEvent.Builder> reads) {
        Instant first = Instant.parse("2026-01-01T00:00:00Z");
        int admitted = 0;
        long start = System.nanoTime();
        for (int i = 0; i < DECISIONS; i++) {
            CardEvent.Builder read = reads.apply(i).cardType(CardType.EID).time(first.plusSeconds(60L * i));
            list.accept(read);
            admitted += read.warnings().isEmpty() ? 1 : 0;
        }
        double micros = (System.nanoTime() - start) / 1e3 / DECISIONS;
        System.out.printf(
                Locale.ROOT,
                "  by %s: %.2f µs for a decision; %.0f %% admitted%n",
                by,
                micros,
                100.0 * admitted / DECISIONS);
        return micros < DECISION_TARGET_MICROS;
    }
}
