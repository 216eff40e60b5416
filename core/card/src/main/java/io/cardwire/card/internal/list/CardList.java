package io.cardwire.card.internal.list;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cards in one version of a card list. It does not change once it is loaded. */
public final class CardList {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final Pattern TWELVE_DIGITS = Pattern.compile("\\d{12}");
    private static final Pattern TEN_DIGITS = Pattern.compile("\\d{10}");
    private static final List<CardType> TYPES = List.of(CardType.values());

    /** Each card's number and type as one long, sorted. */
    private final long[] keys;

    private final Set<String> foreigners = new HashSet<>();
    private final List<String> doubts = new ArrayList<>();
    private int skippedRows;
    private int doubtfulRows;

    private CardList(CardListFile file, boolean evenIfWrong) throws IOException {
        LongStream.Builder listed = LongStream.builder();
        file.forEachRow(evenIfWrong, row -> add(row, listed));
        long[] sorted = listed.build().sorted().distinct().toArray();
        // A card that is listed with the check digits 00 and also with 97 counts once.
        keys = Arrays.stream(sorted)
                .filter(key -> key(card(key).spelledWith00()) == key
                        || !has(sorted, card(key).spelledWith00()))
                .toArray();
        if (size() > MAX_CARDS) {
            throw new IOException(file.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        if (doubtfulRows > MAX_NAMED_DOUBTS) {
            doubts.add("and " + (doubtfulRows - MAX_NAMED_DOUBTS) + " more rows; cardwire enrol names them all");
        }
    }

    public static CardList load(Path file) throws IOException {
        return new CardList(CardListFile.open(file), false);
    }

    /** Leaves out wrong rows, where {@link #load} would fail. */
    public static CardList ofGoodRows(CardListFile file) throws IOException {
        return new CardList(file, true);
    }

    private void add(CardListFile.Row row, LongStream.Builder listed) {
        CardId card = row.card();
        String foreigner = row.foreigner();
        if (row.doubt() != null && ++doubtfulRows <= MAX_NAMED_DOUBTS) {
            doubts.add("line " + row.line() + ": " + (card == null && foreigner == null ? "left out: " : "")
                    + row.doubt());
        }
        if (card != null) {
            listed.add(key(card));
        } else if (foreigner != null) {
            foreigners.add(canonical(foreigner));
        } else {
            skippedRows++;
        }
    }

    private static long key(CardId card) {
        return card.number() * TYPES.size() + TYPES.indexOf(card.type());
    }

    private static CardId card(long key) {
        return new CardId(TYPES.get((int) (key % TYPES.size())), key / TYPES.size());
    }

    private static boolean has(long[] sorted, CardId card) {
        return Arrays.binarySearch(sorted, key(card)) >= 0;
    }

    public boolean contains(CardId card) {
        return has(keys, card.canonical()) || has(keys, card.spelledWith00());
    }

    /** The read as it is if its card is listed, and else with the warning {@code unknownCard}. */
    public CardEvent check(CardEvent read) {
        CardType type = read.cardType();
        String number = read.cardNumber();
        return type != null && number != null && contains(type, number)
                ? read
                : read.toBuilder().warning(Warning.UNKNOWN_CARD).build();
    }

    private boolean contains(CardType type, String number) {
        if (type == CardType.EID) {
            return TWELVE_DIGITS.matcher(number).matches()
                    ? contains(new CardId(type, Long.parseLong(number)))
                    : CardNumbers.isEid(number) && foreigners.contains(canonical(number));
        }
        return type != CardType.OTHER
                && TEN_DIGITS.matcher(number).matches()
                && Long.parseLong(number) <= CardId.MAX_32_BITS
                && contains(new CardId(type, Long.parseLong(number)));
    }

    /** The B stays, since nothing says that the numbers with and without it are one series. */
    private static String canonical(String foreigner) {
        String digits = foreigner.replace("B", "");
        return (foreigner.equals(digits) ? "" : "B")
                + new CardId(CardType.EID, Long.parseLong(digits)).canonical().number();
    }

    /** Without the foreigners' cards, which have no IDGetter or Wiegand form. */
    public Stream<CardId> stream() {
        return Arrays.stream(keys).mapToObj(CardList::card);
    }

    public int size() {
        return keys.length + foreigners.size();
    }

    /** Rows without a number, or with an ambiguous one. */
    public int skippedRows() {
        return skippedRows;
    }

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }
}
