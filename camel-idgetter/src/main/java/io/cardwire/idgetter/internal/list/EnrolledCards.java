package io.cardwire.idgetter.internal.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.idgetter.internal.protocol.CardId;
import io.cardwire.idgetter.internal.protocol.DecodedCard;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** One version of a card list, indexed by the code that each card gives in 26 bits. Not changed once loaded. */
public final class EnrolledCards {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final int NUMBER_BITS = 40;
    private static final long NUMBER_MASK = (1L << NUMBER_BITS) - 1;

    /** Each card's 26-bit code above its number. Sorted, so the cards that fit a frame of any format are neighbours. */
    private long[] keys = {};

    private int skippedRows;
    private int doubtfulRows;
    private final List<String> firstDoubts = new ArrayList<>();

    private EnrolledCards() {}

    /**
     * The other cards that give a card's code.
     *
     * @param first as many of them as were asked for
     */
    public record Others(int count, List<CardId> first) {}

    public static EnrolledCards load(Path file) throws IOException {
        return index(CardListFile.open(file), false);
    }

    /** The cards of the rows that are right. */
    public static EnrolledCards ofGoodRows(CardListFile list) throws IOException {
        return index(list, true);
    }

    private static EnrolledCards index(CardListFile list, boolean skipWrongRows) throws IOException {
        EnrolledCards cards = new EnrolledCards();
        LongStream.Builder listed = LongStream.builder();
        LongStream.Builder otherSpellings = LongStream.builder();
        java.util.function.Consumer<CardListFile.Row> add = row -> cards.add(row, listed, otherSpellings);
        if (skipWrongRows) {
            list.forEachRowEvenIfWrong(add);
        } else {
            list.forEachRow(add);
        }
        cards.keys = distinct(
                listed.build().sorted().toArray(),
                otherSpellings.build().sorted().toArray());
        if (cards.size() > MAX_CARDS) {
            throw new IOException(list.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        return cards;
    }

    private void add(CardListFile.Row row, LongStream.Builder listed, LongStream.Builder otherSpellings) {
        CardId card = row.card();
        if (row.doubt() != null && ++doubtfulRows <= MAX_NAMED_DOUBTS) {
            firstDoubts.add("line " + row.line() + ": " + (card == null ? "left out: " : "") + row.doubt());
        }
        if (card == null) {
            skippedRows++;
            return;
        }
        listed.add(key(card));
        if (card.canonical().number() != card.number()) {
            otherSpellings.add(key(card.canonical()));
        }
    }

    /** Each card once, also one that is listed with both {@code 00} and {@code 97}. */
    private static long[] distinct(long[] sorted, long[] otherSpellings) {
        int count = 0;
        for (long key : sorted) {
            if ((count == 0 || key != sorted[count - 1]) && Arrays.binarySearch(otherSpellings, key) < 0) {
                sorted[count++] = key;
            }
        }
        return Arrays.copyOf(sorted, count);
    }

    /** The code tells the card's type, so no two cards share a key. */
    private static long key(CardId card) {
        return WiegandCodes.of26(card).code() << NUMBER_BITS | card.number();
    }

    public int size() {
        return keys.length;
    }

    /** Rows without a number, or with a foreigner's or an ambiguous one. */
    public int skippedRows() {
        return skippedRows;
    }

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    public List<String> doubts() {
        List<String> doubts = new ArrayList<>(firstDoubts);
        if (doubtfulRows > firstDoubts.size()) {
            doubts.add("and " + (doubtfulRows - firstDoubts.size()) + " more rows; cardwire enrol names them all");
        }
        return doubts;
    }

    /** Gives the one enrolled card that fits what was read, or a warning. */
    public DecodedCard resolve(DecodedCard reading) {
        CardId card = reading.card();
        if (card == null) {
            long first = requireNonNull(reading.wiegand()).code() << NUMBER_BITS;
            return resolveAmong(first, first + NUMBER_MASK, reading);
        }
        boolean eid = card.type() == CardType.EID;
        long withoutCheckDigits = key(card) - card.number() % 100;
        if (reading.wiegand() != null) {
            return eid
                    ? resolveAmong(withoutCheckDigits, withoutCheckDigits + 99, reading)
                    : resolveAmong(key(card), key(card), reading);
        }
        CardId spelled00 = new CardId(card.type(), card.number() / 100 * 100);
        boolean listed =
                contains(card.canonical()) || (spelled00.canonical().equals(card.canonical()) && contains(spelled00));
        return listed ? reading : reading.doubted(Warning.UNKNOWN_CARD);
    }

    /** The cards that a frame of 26 or 42 bits does not tell from this enrolled one. */
    public Others sharingCodeWith(CardId card, int bits, int limit) {
        long first = key(card);
        long last = first;
        if (bits == 26) {
            first -= card.number();
            last = first + NUMBER_MASK;
        } else if (card.type() == CardType.EID) {
            first -= card.number() % 100;
            last = first + 99;
        }
        int from = indexFrom(first);
        int to = indexFrom(last + 1);
        List<CardId> others = new ArrayList<>();
        for (int i = from; i < to && others.size() < limit; i++) {
            CardId other = new CardId(card.type(), keys[i] & NUMBER_MASK);
            if (!other.canonical().equals(card.canonical())) {
                others.add(other);
            }
        }
        return new Others(to - from - 1, others);
    }

    private int indexFrom(long key) {
        int found = Arrays.binarySearch(keys, key);
        return found < 0 ? -found - 1 : found;
    }

    private boolean contains(CardId card) {
        return Arrays.binarySearch(keys, key(card)) >= 0;
    }

    private DecodedCard resolveAmong(long firstKey, long lastKey, DecodedCard reading) {
        int at = indexFrom(firstKey);
        if (at == keys.length || keys[at] > lastKey) {
            return reading.doubted(Warning.UNKNOWN_CARD);
        }
        if (at + 1 < keys.length && keys[at + 1] <= lastKey) {
            return reading.doubted(Warning.AMBIGUOUS_CARD);
        }
        return reading.resolvedTo(new CardId(reading.type(), keys[at] & NUMBER_MASK));
    }
}
