package io.cardwire.card.list;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cards in one version of a card list, and their limits. It does not change once it is loaded. */
public final class CardList {
    private static final int MAX_CARDS = 500_000;
    private static final int MAX_NAMED_DOUBTS = 20;
    private static final int MAX_HOLDER_CHARS = 1000;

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

    private final ListTerms terms;
    private final List<Limit> limits = new ArrayList<>();
    private final Badges badges = new Badges();
    private final List<String> doubts = new ArrayList<>();
    private final List<String> unusedColumns;

    private final int size;
    private int skippedRows;
    private int doubtCount;

    private CardList(CardListFile file, ListTerms terms, boolean evenIfWrong) throws IOException {
        this.terms = terms;
        List<Integer> copied = new ArrayList<>();
        unusedColumns = new ArrayList<>(file.columns().unused());
        for (String heading : terms.holder()) {
            int column = file.column(heading);
            copied.add(column);
            unusedColumns.remove(file.header().get(column));
        }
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
            Limit limit = copied.isEmpty() ? row.limit() : row.limit().heldBy(cells(row, copied));
            badges.add(row.badge(), limit);
            if (key == null) {
                skippedRows += row.badge().uid() == null ? 1 : 0;
            } else {
                listed.add(key << ROW_BITS | limits.size());
                listedPeriods.add(limit.period());
                limits.add(shared.computeIfAbsent(limit.during(Limit.NONE.period()), Function.identity()));
            }
            if (row.limit().blocked()) {
                perhapsBlocked.addAll(row.number().mayMean());
            }
        });
        rows = listed.build().toArray();
        periods = listedPeriods.build().toArray();
        Arrays.sort(rows);
        block(perhapsBlocked);
        size = (int) keys().count() + badges.size();
        if (size > MAX_CARDS) {
            throw new IOException(file.name() + ": more than " + MAX_CARDS + " cards; split the list by site");
        }
        if (doubtCount > MAX_NAMED_DOUBTS) {
            doubts.add("and " + (doubtCount - MAX_NAMED_DOUBTS) + " more; cardwire enrol names them all");
        }
    }

    public static CardList load(Path file) throws IOException {
        return load(file, ListTerms.PLAIN);
    }

    public static CardList load(Path file, ListTerms terms) throws IOException {
        return new CardList(CardListFile.open(file), terms, false);
    }

    /** Leaves out wrong rows, where {@link #load} would fail. */
    public static CardList ofGoodRows(CardListFile file) throws IOException {
        return ofGoodRows(file, ListTerms.PLAIN);
    }

    static CardList ofGoodRows(CardListFile file, ListTerms terms) throws IOException {
        return new CardList(file, terms, true);
    }

    private List<String> cells(CardListFile.Row row, List<Integer> columns) {
        List<String> cells = new ArrayList<>();
        for (int column : columns) {
            String cell = Columns.cell(row.cells(), column);
            if (cell.length() > MAX_HOLDER_CHARS) {
                name(row, "", "a cell for holder is left out, as it has over " + MAX_HOLDER_CHARS + " characters");
                cell = "";
            }
            cells.add(cell);
        }
        return List.copyOf(cells);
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

    /** The read, with its holder if the list admits its card at its time, and else with a warning. */
    public CardEvent.Builder check(CardEvent.Builder read) {
        // A UID can be cloned, so it never stands in for the number of a card that has one.
        String uid = read.cardType() == CardType.OTHER ? read.uid() : null;
        List<Limit> own = uid == null ? limitsOf(rowsOf(read.cardType(), read.cardNumber())) : badges.limitsOf(uid);
        return judge(own, read);
    }

    /** As {@link #check(CardEvent.Builder)}, for a card that the read may have come from. */
    public CardEvent.Builder check(CardId card, CardEvent.Builder read) {
        return judge(limitsOf(rowsOf(card)), read);
    }

    private List<Limit> limitsOf(IntStream cardsRows) {
        return cardsRows
                .map(index -> (int) (rows[index] & ROW_MASK))
                .sorted()
                .mapToObj(row -> limits.get(row).during(periods[row]))
                .toList();
    }

    private CardEvent.Builder judge(List<Limit> own, CardEvent.Builder read) {
        if (own.isEmpty()) {
            return read.warning(Warning.UNKNOWN_CARD);
        }
        if (own.stream().anyMatch(Limit::blocked)) {
            return read.warning(Warning.BLOCKED);
        }
        LocalDateTime now = LocalDateTime.ofInstant(read.time(), terms.zone());
        long day = now.toLocalDate().toEpochDay();
        int minute = now.get(ChronoField.MINUTE_OF_DAY);
        boolean early = read.time().isBefore(terms.earliest());
        Predicate<Limit> admits = limit -> early ? limit.needsNoClock() : limit.admits(day, minute);
        for (Limit limit : own) {
            if (admits.test(limit)) {
                return terms.holder().isEmpty() ? read : read.holder(holderOf(limit));
            }
        }
        if (own.stream().anyMatch(limit -> early ? limit.coversEveryDay() : limit.covers(day))) {
            return read.warning(Warning.OUTSIDE_HOURS);
        }
        // Both, so that accepting a card outside its period does not lift its hours.
        if (own.stream().map(limit -> Limit.weekly(limit.schedule())).noneMatch(admits)) {
            read.warning(Warning.OUTSIDE_HOURS);
        }
        return read.warning(Warning.OUTSIDE_PERIOD);
    }

    private Map<String, String> holderOf(Limit limit) {
        Map<String, String> holder = new LinkedHashMap<>();
        for (int i = 0; i < terms.holder().size(); i++) {
            holder.put(terms.holder().get(i), limit.holder().get(i));
        }
        holder.values().removeIf(String::isEmpty);
        return holder;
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
    public List<String> unusedColumns() {
        return List.copyOf(unusedColumns);
    }

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    public List<String> doubts() {
        return List.copyOf(doubts);
    }
}
