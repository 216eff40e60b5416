package io.cardwire.card.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one version of a card list, which all its readers share. They are held in arrays of numbers, as an object
 * for each would take several times the memory. Nothing changes once they are loaded.
 */
final class ListedRows {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final int MAX_HOLDER_CHARS = 1000;

    // A card's key is its number, followed by three bits for its series: one of these types, or a foreigner's.
    private static final List<CardType> TYPES = List.of(CardType.EID, CardType.SIS, CardType.XEID);
    private static final int FOREIGNER = 3;
    private static final int FOREIGNER_WITH_B = 4;
    private static final int SERIES_BITS = 3;
    private static final int SERIES_MASK = (1 << SERIES_BITS) - 1;
    static final int ROW_BITS = 20;
    static final int ROW_MASK = (1 << ROW_BITS) - 1;

    /** For each row its card's key, followed by the row's index. Sorted, so a card's rows adjoin. */
    private final long[] rows;
    /** The places in {@link #rows} of the cards that a blocked row in doubt may mean. */
    private final BitSet perhapsMeant = new BitSet();
    /** Apart from the rest of each row's limit, since they may all differ while the rest is shared. */
    private final long[] periods;
    /** For each row an index in {@link #sharedLimits}. */
    private final int[] limits;

    private final List<Limit> sharedLimits = new ArrayList<>();
    private final Map<String, PackedColumn> holders = new HashMap<>();
    private final Map<ToLongFunction<CardId>, long[]> indexes = new ConcurrentHashMap<>();
    private final Badges badges = new Badges();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> unusedColumns;
    private final int size;
    private int nextRow;
    private int skippedRows;
    private int doubtCount;

    ListedRows(CardListFile file, List<String> holder, boolean evenIfWrong) throws IOException {
        Map<Integer, PackedColumn> copied = new HashMap<>();
        unusedColumns = new ArrayList<>(file.columns().unused());
        for (String heading : holder) {
            int column = file.column(heading);
            holders.put(heading, copied.computeIfAbsent(column, first -> new PackedColumn()));
            unusedColumns.remove(file.header().get(column));
        }
        LongStream.Builder listed = LongStream.builder();
        LongStream.Builder listedPeriods = LongStream.builder();
        IntStream.Builder listedLimits = IntStream.builder();

        Map<Limit, Integer> shared = new HashMap<>();
        List<CardCell.Span> perhapsBlocked = new ArrayList<>();
        file.forEachRow(evenIfWrong, row -> {
            Long key = keyOf(row);
            nameDoubts(row, key == null);
            copied.forEach((column, cells) -> cells.add(holdersCell(row, column)));
            if (file.uidColumn() >= 0) {
                badges.add(row.badge(), row.limit().blocked(), nextRow);
            }
            listedPeriods.add(row.limit().period());
            listedLimits.add(shared.computeIfAbsent(row.limit().during(Limit.NONE.period()), limit -> {
                sharedLimits.add(limit);
                return sharedLimits.size() - 1;
            }));
            if (key == null) {
                skippedRows += row.badge().uid() == null ? 1 : 0;
            } else {
                listed.add(key << ROW_BITS | nextRow);
            }
            if (row.limit().blocked()) {
                perhapsBlocked.addAll(row.number().mayMean());
            }
            nextRow++;
        });
        rows = listed.build().toArray();
        periods = listedPeriods.build().toArray();
        limits = listedLimits.build().toArray();

        copied.values().forEach(PackedColumn::finish);
        Arrays.sort(rows);
        for (CardCell.Span span : perhapsBlocked) {
            perhapsMeant.set(
                    indexFrom(rows, span.first() << SERIES_BITS), indexFrom(rows, (span.last() + 1) << SERIES_BITS));
        }
        size = (int) keys().count() + badges.finish();
        if (size > MAX_CARDS) {
            throw new IOException(file.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        if (doubtCount > MAX_NAMED_DOUBTS) {
            doubts.add("and " + (doubtCount - MAX_NAMED_DOUBTS) + " more; cardwire enrol names them all");
        }
    }

    private void nameDoubts(CardListFile.Row row, boolean leftOut) {
        boolean blocked = row.limit().blocked();
        if (row.doubt() != null) {
            name(
                    row,
                    (leftOut ? "left out: " : "") + (blocked ? "it blocks every card that it may mean: " : ""),
                    row.doubt());
        }
        name(row, "", row.limit().fault());
        name(
                row,
                blocked ? "it blocks every badge that it may mean: " : "no badge is admitted: ",
                row.badge().doubt());
    }

    private String holdersCell(CardListFile.Row row, int column) {
        String cell = Columns.cell(row.cells(), column);
        if (cell.length() > MAX_HOLDER_CHARS) {
            name(row, "", "a cell for holder is left out, as it has over " + MAX_HOLDER_CHARS + " characters");
            return "";
        }
        return cell;
    }

    private void name(CardListFile.Row row, String consequence, @Nullable String doubt) {
        if (doubt != null && ++doubtCount <= MAX_NAMED_DOUBTS) {
            doubts.add("line " + row.line() + ": " + consequence + doubt);
        }
    }

    private static @Nullable Long keyOf(CardListFile.Row row) {
        CardId card = row.card();
        if (card != null) {
            return key(card);
        }
        String foreigner = row.number().foreigner();
        return foreigner == null ? null : foreignersKey(foreigner);
    }

    private static long key(CardId card) {
        return card.number() << SERIES_BITS | TYPES.indexOf(card.type());
    }

    /** The B counts, since nothing says that the numbers with and without it are one series. */
    private static long foreignersKey(String number) {
        CardId digits = new CardId(CardType.EID, Long.parseLong(number.replace("B", "")));
        return digits.canonical().number() << SERIES_BITS | (number.startsWith("B") ? FOREIGNER_WITH_B : FOREIGNER);
    }

    private static boolean isForeigners(long key) {
        return (key & SERIES_MASK) >= FOREIGNER;
    }

    private static CardId card(long key) {
        return new CardId(TYPES.get((int) (key & SERIES_MASK)), key >> SERIES_BITS);
    }

    /** Where this key's rows begin among sorted ones, or would. */
    static int indexFrom(long[] rows, long key) {
        int found = Arrays.binarySearch(rows, key << ROW_BITS);
        return found < 0 ? -found - 1 : found;
    }

    private IntStream placesOf(long key) {
        return IntStream.range(indexFrom(rows, key), indexFrom(rows, key + 1));
    }

    /** By their rows, in the file's order; empty if the card is not listed. */
    NavigableMap<Integer, Limit> limitsOf(CardId card) {
        long with97 = key(card.canonical());
        long with00 = key(card.spelledWith00());
        return limitsAt(with97 == with00 ? placesOf(with97) : IntStream.concat(placesOf(with00), placesOf(with97)));
    }

    NavigableMap<Integer, Limit> limitsOf(@Nullable CardType type, @Nullable String number) {
        if (type == null || type == CardType.OTHER || number == null) {
            return new TreeMap<>();
        }
        if (type == CardType.EID && !CardNumbers.isDigits(number, 12)) {
            return CardNumbers.isEid(number) ? limitsAt(placesOf(foreignersKey(number))) : new TreeMap<>();
        }
        boolean possible = type == CardType.EID
                || (CardNumbers.isDigits(number, 10) && Long.parseLong(number) <= CardId.MAX_32_BITS);
        return possible ? limitsOf(new CardId(type, Long.parseLong(number))) : new TreeMap<>();
    }

    NavigableMap<Integer, Limit> limitsOfBadge(String uid) {
        NavigableMap<Integer, Limit> own = new TreeMap<>();
        badges.rowsOf(uid).forEach(row -> own.put(row, badges.perhapsBlocked(uid) ? Limit.BLOCKED : limit(row)));
        return own;
    }

    private NavigableMap<Integer, Limit> limitsAt(IntStream places) {
        NavigableMap<Integer, Limit> own = new TreeMap<>();
        places.forEach(place -> {
            int row = (int) (rows[place] & ROW_MASK);
            own.put(row, perhapsMeant.get(place) ? Limit.BLOCKED : limit(row));
        });
        return own;
    }

    private Limit limit(int row) {
        return sharedLimits.get(limits[row]).during(periods[row]);
    }

    boolean hasHolder(List<String> headings) {
        return holders.keySet().containsAll(headings);
    }

    String holder(String heading, int row) {
        return requireNonNull(holders.get(heading)).get(row);
    }

    /** Each card once, also one that is listed with the check digits 00 and with 97. */
    private LongStream keys() {
        return IntStream.range(0, rows.length)
                .filter(i -> i == 0 || rows[i] >> ROW_BITS != rows[i - 1] >> ROW_BITS)
                .mapToLong(i -> rows[i] >> ROW_BITS)
                .filter(key -> {
                    long with00 = isForeigners(key) ? key : key(card(key).spelledWith00());
                    return with00 == key || placesOf(with00).count() == 0;
                });
    }

    Stream<CardId> cards() {
        return keys().filter(key -> !isForeigners(key)).mapToObj(ListedRows::card);
    }

    long[] index(ToLongFunction<CardId> key) {
        return indexes.computeIfAbsent(key, absent -> {
            long[] index = cards().mapToLong(key).toArray();
            Arrays.sort(index);
            return index;
        });
    }

    int size() {
        return size;
    }

    int skippedRows() {
        return skippedRows;
    }

    List<String> unusedColumns() {
        return List.copyOf(unusedColumns);
    }

    List<String> doubts() {
        return List.copyOf(doubts);
    }
}
