package io.cardwire.idgetter.internal.list;

import io.cardwire.card.CardType;
import io.cardwire.idgetter.internal.CardId;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** The cards in one version of a card list. It does not change once it is loaded. */
public final class CardList {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final List<CardType> TYPES = List.of(CardType.values());

    /** Each card's number and type as one long, sorted. */
    private final long[] keys;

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
        if (keys.length > MAX_CARDS) {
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
        if (row.doubt() != null && ++doubtfulRows <= MAX_NAMED_DOUBTS) {
            doubts.add("line " + row.line() + ": " + (card == null ? "left out: " : "") + row.doubt());
        }
        if (card == null) {
            skippedRows++;
        } else {
            listed.add(key(card));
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

    public Stream<CardId> stream() {
        return Arrays.stream(keys).mapToObj(CardList::card);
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
        return List.copyOf(doubts);
    }
}
