package io.cardwire.card.list;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cards in one version of a card list, and their limits. It does not change once it is loaded. */
public final class CardList {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;

    private static final Pattern TWELVE_DIGITS = Pattern.compile("\\d{12}");
    private static final Pattern TEN_DIGITS = Pattern.compile("\\d{10}");

    // A card's key is its number, followed by three bits for its series: one of these types, or a foreigner's.
    private static final List<CardType> TYPES = List.of(CardType.EID, CardType.SIS, CardType.XEID);
    private static final int FOREIGNER = 3;
    private static final int FOREIGNER_WITH_B = 4;
    private static final int SERIES_BITS = 3;
    private static final int SERIES_MASK = (1 << SERIES_BITS) - 1;
    private static final int ROW_BITS = 20;
    private static final int ROW_MASK = (1 << ROW_BITS) - 1;

    /** For each row its card's key, followed by its index in {@link #limits}. Sorted, so a card's rows adjoin. */
    private final long[] rows;

    /** Apart from the rest of each row's limit, since they may all differ while the rest is shared. */
    private final long[] periods;

    private final List<Limit> limits = new ArrayList<>();
    private final Badges badges = new Badges();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> unusedColumns;

    private final int size;
    private int skippedRows;
    private int doubtCount;

    private CardList(CardListFile file, boolean evenIfWrong) throws IOException {
        LongStream.Builder listed = LongStream.builder();
        LongStream.Builder listedPeriods = LongStream.builder();
        Map<Limit, Limit> shared = new HashMap<>();
        List<CardCell.Span> perhapsBlocked = new ArrayList<>();
        file.forEachRow(evenIfWrong, row -> {
            Long key = keyOf(row);
            String blocks = row.limit().blocked() ? "it blocks every card that it may mean: " : "";
            name(row, (key == null ? "left out: " : "") + blocks, row.doubt());
            name(row, "", row.limit().fault());
            name(
                    row,
                    blocks.isEmpty() ? "no badge is admitted: " : "it blocks every badge that it may mean: ",
                    row.badge().doubt());
            badges.add(row.badge(), row.limit());
            if (key == null) {
                skippedRows += row.badge().uid() == null ? 1 : 0;
            } else {
                listed.add(key << ROW_BITS | limits.size());
                listedPeriods.add(row.limit().period());
                limits.add(shared.computeIfAbsent(row.limit().during(Limit.NONE.period()), Function.identity()));
            }
            if (row.limit().blocked()) {
                perhapsBlocked.addAll(row.number().mayMean());
            }
        });
        rows = listed.build().toArray();
        periods = listedPeriods.build().toArray();
        Arrays.sort(rows);
        block(perhapsBlocked);
        unusedColumns = file.unusedColumns();
        size = (int) keys().count() + badges.size();
        if (size > MAX_CARDS) {
            throw new IOException(file.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        if (doubtCount > MAX_NAMED_DOUBTS) {
            doubts.add("and " + (doubtCount - MAX_NAMED_DOUBTS) + " more; cardwire enrol names them all");
        }
    }

    public static CardList load(Path file) throws IOException {
        return new CardList(CardListFile.open(file), false);
    }

    /** Leaves out wrong rows, where {@link #load} would fail. */
    public static CardList ofGoodRows(CardListFile file) throws IOException {
        return new CardList(file, true);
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

    private void block(List<CardCell.Span> numbers) {
        BitSet blocked = new BitSet();
        for (CardCell.Span span : numbers) {
            blocked.set(indexFrom(span.first() << SERIES_BITS), indexFrom((span.last() + 1) << SERIES_BITS));
        }
        blocked.stream().forEach(index -> limits.set((int) (rows[index] & ROW_MASK), Limit.BLOCKED));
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

    private int indexFrom(long key) {
        int found = Arrays.binarySearch(rows, key << ROW_BITS);
        return found < 0 ? -found - 1 : found;
    }

    private IntStream rowsOf(long key) {
        return IntStream.range(indexFrom(key), indexFrom(key + 1));
    }

    private IntStream rowsOf(CardId card) {
        long with97 = key(card.canonical());
        long with00 = key(card.spelledWith00());
        return with97 == with00 ? rowsOf(with97) : IntStream.concat(rowsOf(with00), rowsOf(with97));
    }

    private IntStream rowsOf(@Nullable CardType type, @Nullable String number) {
        if (type == null || type == CardType.OTHER || number == null) {
            return IntStream.empty();
        }
        if (type == CardType.EID && !TWELVE_DIGITS.matcher(number).matches()) {
            return CardNumbers.isEid(number) ? rowsOf(foreignersKey(number)) : IntStream.empty();
        }
        boolean possible = type == CardType.EID
                || (TEN_DIGITS.matcher(number).matches() && Long.parseLong(number) <= CardId.MAX_32_BITS);
        return possible ? rowsOf(new CardId(type, Long.parseLong(number))) : IntStream.empty();
    }

    /** The read, with a warning if the list does not admit its card at its time. */
    public CardEvent.Builder check(CardEvent.Builder read) {
        // A UID can be cloned, so it never stands in for the number of a card that has one.
        String uid = read.cardType() == CardType.OTHER ? read.uid() : null;
        List<Limit> own = uid == null ? limitsOf(rowsOf(read.cardType(), read.cardNumber())) : badges.limitsOf(uid);
        Warning refusal = refusal(own, read.time());
        return refusal == null ? read : read.warning(refusal);
    }

    /** Why the list does not admit this card at this time; null if it does. */
    public @Nullable Warning refusal(CardId card, Instant time) {
        return refusal(limitsOf(rowsOf(card)), time);
    }

    private List<Limit> limitsOf(IntStream cardsRows) {
        return cardsRows
                .map(index -> (int) (rows[index] & ROW_MASK))
                .mapToObj(row -> limits.get(row).during(periods[row]))
                .toList();
    }

    private static @Nullable Warning refusal(List<Limit> own, Instant time) {
        if (own.isEmpty()) {
            return Warning.UNKNOWN_CARD;
        }
        if (own.stream().anyMatch(Limit::blocked)) {
            return Warning.BLOCKED;
        }
        long day = LocalDate.ofInstant(time, Eid.BELGIUM).toEpochDay();
        return own.stream().anyMatch(limit -> limit.covers(day)) ? null : Warning.OUTSIDE_PERIOD;
    }

    /** Each card once, also one that is listed with the check digits 00 and with 97. */
    private LongStream keys() {
        return IntStream.range(0, rows.length)
                .filter(i -> i == 0 || rows[i] >> ROW_BITS != rows[i - 1] >> ROW_BITS)
                .mapToLong(i -> rows[i] >> ROW_BITS)
                .filter(key -> {
                    long with00 = isForeigners(key) ? key : key(card(key).spelledWith00());
                    return with00 == key || rowsOf(with00).count() == 0;
                });
    }

    /** Without badges and foreigners' cards, which have no IDGetter or Wiegand form. */
    public Stream<CardId> stream() {
        return keys().filter(key -> !isForeigners(key)).mapToObj(CardList::card);
    }

    public int size() {
        return size;
    }

    /** Comments, and rows without a number or with an ambiguous one. */
    public int skippedRows() {
        return skippedRows;
    }

    /** The headings of the columns that have no effect. */
    List<String> unusedColumns() {
        return unusedColumns;
    }

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }
}
