package io.cardwire.card.list;

import io.cardwire.card.CardEvent;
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
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** One version of a card list, on one reader's terms. It does not change once it is loaded. */
public final class CardList {
    final ListedRows rows;
    private final ListTerms terms;

    CardList(ListedRows rows, ListTerms terms) {
        this.rows = rows;
        this.terms = terms;
    }

    public static CardList load(Path file) throws IOException {
        return load(file, ListTerms.PLAIN);
    }

    public static CardList load(Path file, ListTerms terms) throws IOException {
        return new CardList(new ListedRows(CardListFile.open(file), terms.holder(), null), terms);
    }

    /** Leaves out wrong rows, where {@link #load} would fail, and shows each row on the way. */
    public static CardList ofGoodRows(CardListFile file, Consumer<CardListFile.Row> each) throws IOException {
        return new CardList(new ListedRows(file, List.of(), each), ListTerms.PLAIN);
    }

    /** The read, with its holder if the list admits its card at its time, and else with a warning. */
    public CardEvent.Builder check(CardEvent.Builder read) {
        return judge(rows.limitsOf(read), read);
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
        Predicate<Limit> admits = limit -> early ? limit.equals(Limit.NONE) : limit.admits(day, minute);
        for (Map.Entry<Integer, Limit> row : byRow.entrySet()) {
            if (admits.test(row.getValue())) {
                return terms.holder().isEmpty() ? read : read.holder(holderOf(row.getKey()));
            }
        }
        if (own.stream().anyMatch(limit -> early ? limit.coversEveryDay() : limit.covers(day))) {
            return read.warning(Warning.OUTSIDE_HOURS);
        }
        // Both, so that accepting a card outside its period does not lift its hours.
        if (own.stream().map(limit -> Limit.weekly(limit.days(), limit.hours())).noneMatch(admits)) {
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

    /** The sorted keys of the cards that have a Wiegand form. Callers with one function share them, and only read them. */
    public long[] index(ToLongFunction<CardId> key) {
        return rows.index(key);
    }

    public int size() {
        return rows.size;
    }
}
