package io.cardwire.card.list;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.CardValues;
import io.cardwire.card.list.CardListFile.Row;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one version of a card list, which all its readers share. They are held in arrays of numbers, as an object
 * for each would take several times the memory. Nothing changes once they are loaded.
 */
final class ListedRows {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final int MAX_HOLDER_CHARS = 1000;
    private static final int MAX_KNOWN_HOURS = 2000;

    // A card's key is its number, followed by three bits for its series: one of these types, a foreigner's or a
    // badge's.
    private static final CardType[] TYPES = {CardType.EID, CardType.SIS, CardType.XEID};
    private static final int FOREIGNER = 3;
    private static final int FOREIGNER_WITH_B = 4;
    /** Its number is the hash of its UID, which other UIDs may have too. */
    private static final int BADGE = 5;

    private static final int SERIES_BITS = 3;
    private static final int SERIES_MASK = (1 << SERIES_BITS) - 1;
    private static final int ROW_BITS = 20;
    private static final int ROW_MASK = (1 << ROW_BITS) - 1;

    /** For each row its card's key, followed by the row's index. Sorted, so a card's rows adjoin. */
    private final long[] rows;
    /** The places in {@link #rows} that stand for a card, so each card has one. */
    private final BitSet cards = new BitSet();
    /** The places of the cards that a blocked row in doubt may mean. */
    private final BitSet perhapsMeant = new BitSet();

    private final long[] limits;
    /** For each row an index in {@link #sharedHours}. */
    private final int[] hours;

    private final PackedColumn sharedHours = new PackedColumn();
    private final PackedColumn uids = new PackedColumn();
    private final Map<String, PackedColumn> holders = new HashMap<>();
    private final Map<ToLongFunction<CardId>, long[]> indexes = new ConcurrentHashMap<>();
    private final boolean hasUids;
    // A row that blocks a UID in doubt blocks all that it may mean.
    private boolean blocksUidsLikeNumbers;
    private boolean blocksAllUids;
    private int doubtCount;

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    final List<String> doubts = new ArrayList<>();

    final List<String> unusedColumns;
    final int size;
    int rowCount;
    /** Comments, and rows without a number or with an ambiguous one. */
    int skippedRows;

    /** @param evenIfWrong if not null, it is shown each row, and a wrong one is left out where it would fail the list */
    ListedRows(CardListFile file, Collection<String> holder, @Nullable Consumer<Row> evenIfWrong) throws IOException {
        hasUids = file.columns().uid() >= 0;
        Map<Integer, PackedColumn> copied = new HashMap<>();
        unusedColumns = new ArrayList<>(file.columns().unused());
        for (String heading : holder) {
            int column = file.column(heading);
            holders.put(heading, copied.computeIfAbsent(column, first -> new PackedColumn()));
            unusedColumns.remove(file.columns().names().get(column));
        }
        LongStream.Builder listed = LongStream.builder();
        LongStream.Builder listedLimits = LongStream.builder();
        IntStream.Builder listedHours = IntStream.builder();
        Map<String, Integer> known = new HashMap<>();
        List<CardCell.Span> perhapsBlocked = new ArrayList<>();
        file.forEachRow(evenIfWrong != null, row -> {
            addKeys(row, listed);
            copied.forEach((column, cells) -> cells.add(holdersCell(row, column)));
            listedLimits.add(row.limit().packed());
            if (known.size() > MAX_KNOWN_HOURS) {
                known.clear();
            }
            listedHours.add(known.computeIfAbsent(row.limit().hours(), sharedHours::add));
            if (row.limit().blocked()) {
                perhapsBlocked.addAll(row.number().mayMean());
                blocksUidsLikeNumbers |= row.badge().becameNumber();
                blocksAllUids |= row.badge().doubt() != null && !row.badge().becameNumber();
            }
            if (evenIfWrong != null) {
                evenIfWrong.accept(row);
            }
            rowCount++;
        });
        rows = listed.build().toArray();
        limits = listedLimits.build().toArray();
        hours = listedHours.build().toArray();
        uids.finish();
        sharedHours.finish();
        copied.values().forEach(PackedColumn::finish);

        Arrays.sort(rows);
        for (CardCell.Span span : perhapsBlocked) {
            perhapsMeant.set(placeOf(span.first() << SERIES_BITS), placeOf((span.last() + 1) << SERIES_BITS));
        }
        size = countCards();
        if (size > MAX_CARDS) {
            throw new IOException(file.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        if (doubtCount > MAX_NAMED_DOUBTS) {
            doubts.add("and " + (doubtCount - MAX_NAMED_DOUBTS) + " more; cardwire enrol names them all");
        }
    }

    private void addKeys(Row row, LongStream.Builder listed) {
        CardId card = row.card();
        String foreigner = row.number().foreigner();
        String uid = row.badge().uid();
        long key = card != null ? key(card) : foreigner != null ? foreignersKey(foreigner) : -1;
        if (key >= 0) {
            listed.add(key << ROW_BITS | rowCount);
        }
        if (uid != null) {
            listed.add(badgesKey(uid) << ROW_BITS | rowCount);
        }
        if (hasUids) {
            uids.add(uid == null ? "" : uid);
        }
        skippedRows += key < 0 && uid == null ? 1 : 0;

        boolean blocked = row.limit().blocked();
        String leftOut = blocked ? "left out: it blocks every card that it may mean: " : "left out: ";
        name(row, key < 0 ? leftOut : blocked ? "it blocks every card that it may mean: " : "", row.doubt());
        name(row, "", row.limit().fault());
        String ofBadge = blocked ? "it blocks every badge that it may mean: " : "no badge is admitted: ";
        name(row, ofBadge, row.badge().doubt());
    }

    private String holdersCell(Row row, int column) {
        String cell = row.cell(column);
        if (cell.length() > MAX_HOLDER_CHARS) {
            name(row, "", "a cell for holder is left out, as it has over " + MAX_HOLDER_CHARS + " characters");
            return "";
        }
        return cell;
    }

    private void name(Row row, String consequence, @Nullable String doubt) {
        if (doubt != null && ++doubtCount <= MAX_NAMED_DOUBTS) {
            doubts.add("line " + row.line() + ": " + consequence + doubt);
        }
    }

    /** Each once, also one that is listed with the check digits 00 and with 97. */
    private int countCards() {
        int count = 0;
        for (int from = 0, to = 0; from < rows.length; from = to) {
            long key = rows[from] >> ROW_BITS;
            while (to < rows.length && rows[to] >> ROW_BITS == key) {
                to++;
            }
            if ((key & SERIES_MASK) == BADGE && to - from > 1) {
                Set<String> different = new HashSet<>();
                IntStream.range(from, to).forEach(place -> different.add(uids.get(rowAt(place))));
                count += different.size();
            } else if ((key & SERIES_MASK) >= FOREIGNER) {
                count++;
            } else {
                long with00 = key(card(key).spelledWith00());
                cards.set(from, with00 == key || placeOf(with00) == placeOf(with00 + 1));
            }
        }
        return count + cards.cardinality();
    }

    private static long key(CardId card) {
        return card.number() << SERIES_BITS | (card.type() == TYPES[0] ? 0 : card.type() == TYPES[1] ? 1 : 2);
    }

    /** The B counts, since nothing says that the numbers with and without it are one series. */
    private static long foreignersKey(String number) {
        CardId digits = new CardId(CardType.EID, Long.parseLong(number.replace("B", "")));
        return digits.canonical().number() << SERIES_BITS | (number.startsWith("B") ? FOREIGNER_WITH_B : FOREIGNER);
    }

    private static long badgesKey(String uid) {
        return Integer.toUnsignedLong(uid.hashCode()) << SERIES_BITS | BADGE;
    }

    private static CardId card(long key) {
        return new CardId(TYPES[(int) (key & SERIES_MASK)], key >> SERIES_BITS);
    }

    /** Where this key's rows begin, or would. */
    private int placeOf(long key) {
        int found = Arrays.binarySearch(rows, key << ROW_BITS);
        return found < 0 ? -found - 1 : found;
    }

    private int rowAt(int place) {
        return (int) (rows[place] & ROW_MASK);
    }

    /** By their rows, in the file's order; empty if the card is not listed. */
    NavigableMap<Integer, Limit> limitsOf(CardId card) {
        return limitsAt(key(card.canonical()), key(card.spelledWith00()));
    }

    NavigableMap<Integer, Limit> limitsOf(CardValues read) {
        CardType type = read.cardType();
        String number = read.cardNumber();
        String uid = read.uid();
        // A UID can be cloned, so it never stands in for the number of a card that has one.
        if (type == CardType.OTHER && uid != null) {
            NavigableMap<Integer, Limit> own = limitsAt(badgesKey(uid));
            own.keySet().removeIf(row -> !uids.get(row).equals(uid));
            boolean perhapsBlocked = blocksAllUids || (blocksUidsLikeNumbers && uid.matches("\\d+(?:E\\d+)?"));
            own.replaceAll((row, limit) -> perhapsBlocked ? Limit.BLOCKED : limit(row));
            return own;
        }
        if (type == null || type == CardType.OTHER || number == null) {
            return limitsAt();
        }
        if (type == CardType.EID && !CardNumbers.isDigits(number, 12)) {
            return CardNumbers.isEid(number) ? limitsAt(foreignersKey(number)) : limitsAt();
        }
        boolean possible = type == CardType.EID
                || (CardNumbers.isDigits(number, 10) && Long.parseLong(number) <= CardId.MAX_32_BITS);
        return possible ? limitsOf(new CardId(type, Long.parseLong(number))) : limitsAt();
    }

    private NavigableMap<Integer, Limit> limitsAt(long... keys) {
        NavigableMap<Integer, Limit> own = new TreeMap<>();
        for (long key : keys) {
            for (int place = placeOf(key); place < rows.length && rows[place] >> ROW_BITS == key; place++) {
                own.put(rowAt(place), perhapsMeant.get(place) ? Limit.BLOCKED : limit(rowAt(place)));
            }
        }
        return own;
    }

    private Limit limit(int row) {
        return Limit.unpacked(limits[row], sharedHours.get(hours[row]));
    }

    boolean hasHolder(Collection<String> headings) {
        return holders.keySet().containsAll(headings);
    }

    String holder(String heading, int row) {
        return requireNonNull(holders.get(heading)).get(row);
    }

    long[] index(ToLongFunction<CardId> key) {
        return indexes.computeIfAbsent(key, absent -> {
            long[] index = new long[cards.cardinality()];
            for (int i = 0, place = -1; i < index.length; i++) {
                place = cards.nextSetBit(place + 1);
                index[i] = key.applyAsLong(card(rows[place] >> ROW_BITS));
            }
            Arrays.sort(index);
            return index;
        });
    }
}
