package io.cardwire.card.list;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.temporal.ChronoField;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;

/** One version of a card list, on one reader's terms. It does not change once it is loaded. */
public final class CardList {
    private final ListedRows rows;
    private final ListTerms terms;

    CardList(ListedRows rows, ListTerms terms) {
        this.rows = rows;
        this.terms = terms;
    }

    public static CardList load(Path file) throws IOException {
        return load(file, ListTerms.PLAIN);
    }

    public static CardList load(Path file, ListTerms terms) throws IOException {
        return new CardList(new ListedRows(CardListFile.open(file), terms.holder(), false), terms);
    }

    /** Leaves out wrong rows, where {@link #load} would fail. */
    public static CardList ofGoodRows(CardListFile file) throws IOException {
        return new CardList(new ListedRows(file, List.of(), true), ListTerms.PLAIN);
    }

    /** The read, with its holder if the list admits its card at its time, and else with a warning. */
    public CardEvent.Builder check(CardEvent.Builder read) {
        // A UID can be cloned, so it never stands in for the number of a card that has one.
        String uid = read.cardType() == CardType.OTHER ? read.uid() : null;
        return judge(uid == null ? rows.limitsOf(read.cardType(), read.cardNumber()) : rows.limitsOfBadge(uid), read);
    }

    /** As {@link #check(CardEvent.Builder)}, for a card that the read may have come from. */
    public CardEvent.Builder check(CardId card, CardEvent.Builder read) {
        return judge(rows.limitsOf(card), read);
    }

    private CardEvent.Builder judge(NavigableMap<Integer, Limit> byRow, CardEvent.Builder read) {
        Collection<Limit> own = byRow.values();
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
        for (Map.Entry<Integer, Limit> row : byRow.entrySet()) {
            if (admits.test(row.getValue())) {
                return terms.holder().isEmpty() ? read : read.holder(holderOf(row.getKey()));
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

    private Map<String, String> holderOf(int row) {
        Map<String, String> holder = new LinkedHashMap<>();
        terms.holder().forEach(heading -> holder.put(heading, rows.holder(heading, row)));
        holder.values().removeIf(String::isEmpty);
        return holder;
    }

    /** Without badges and foreigners' cards, which have no IDGetter or Wiegand form. */
    public Stream<CardId> stream() {
        return rows.cards();
    }

    /** The keys of the cards in {@link #stream}, sorted. Callers with the same function share them, and only read them. */
    public long[] index(ToLongFunction<CardId> key) {
        return rows.index(key);
    }

    public int size() {
        return rows.size();
    }

    /** Comments, and rows without a number or with an ambiguous one. */
    public int skippedRows() {
        return rows.skippedRows();
    }

    /** The headings of the columns that have no effect. */
    public List<String> unusedColumns() {
        return rows.unusedColumns();
    }

    /** The first rows that need a look, each with its line and remedy, and then a count of the rest. */
    public List<String> doubts() {
        return rows.doubts();
    }
}
