package io.cardwire.card.list;

import io.cardwire.card.list.CardListFile.Row;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What a list's header says its columns mean, and a row read by that. */
public final class Columns {
    private static final String NUMBER = "cardnumber";
    private static final String UID = "uid";
    private static final String TYPE = "cardtype";
    private static final Limit REVERSED =
            Limit.unreadable("its period ends before it starts, so the row admits nobody; correct the dates", false);

    private final List<String> names;
    private final List<String> keys;
    private final int number;
    private final int type;
    private final int uid;
    /** A sheet may start with empty columns. */
    private final int firstNamed;

    private final List<LimitColumn> limits = new ArrayList<>();
    private final Map<Integer, LimitColumn.Meaning> meanings = new HashMap<>();
    private final List<String> unused = new ArrayList<>();

    Columns(List<String> names) {
        this.names = names;
        keys = names.stream().map(Columns::key).toList();
        number = keys.indexOf(NUMBER);
        type = keys.indexOf(TYPE);
        uid = keys.indexOf(UID);
        firstNamed = (int) names.stream().takeWhile(String::isEmpty).count();
        for (int i = 0; i < names.size(); i++) {
            LimitColumn limit = LimitColumn.of(i, names.get(i));
            if (limit != null) {
                limits.add(limit);
                meanings.put(i, limit.meaning);
            } else if (!namesTheCard(i) && !names.get(i).isEmpty()) {
                unused.add(names.get(i).replaceAll("[\\p{C}\\s]+", " "));
            }
        }
    }

    static boolean isHeader(List<String> cells) {
        return cells.stream().map(Columns::key).anyMatch(key -> key.equals(NUMBER) || key.equals(UID));
    }

    private static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    public List<String> names() {
        return names;
    }

    /** Where {@code cardNumber} is among a row's cells; -1 if nowhere. */
    public int number() {
        return number;
    }

    public int uid() {
        return uid;
    }

    /** The headings of the columns that have no effect. */
    public List<String> unused() {
        return unused;
    }

    /** -1 unless exactly one column has this heading. */
    int indexOf(String heading) {
        String key = key(heading);
        return !key.isEmpty() && Collections.frequency(keys, key) == 1 ? keys.indexOf(key) : -1;
    }

    boolean namesTheCard(int column) {
        return column == number || column == type || column == uid;
    }

    boolean namesTheCardTwice() {
        return Stream.of(NUMBER, TYPE, UID).anyMatch(key -> Collections.frequency(keys, key) > 1);
    }

    boolean isRepeatedIn(List<String> cells) {
        if (number >= 0) {
            return cell(cells, number).equals(names.get(number));
        }
        // Both headings have a u, which no UID has.
        String cell = cell(cells, uid);
        return (cell.indexOf('u') >= 0 || cell.indexOf('U') >= 0) && isHeader(List.of(cell));
    }

    boolean hasTheLimitsOf(Columns other) {
        return uid == other.uid && meanings.equals(other.meanings);
    }

    boolean isComment(List<String> cells) {
        return cell(cells, 0).startsWith("#") || cell(cells, firstNamed).startsWith("#");
    }

    Row row(long line, List<String> cells) {
        if (isComment(cells)) {
            return new Row(line, cells, true, CardCell.NO_CARD, UidCell.EMPTY, Limit.NONE, null);
        }
        try {
            if (hasTextFrom(names.size(), cells)) {
                throw new IllegalArgumentException(
                        "more cells than the header has columns; put quotes around a cell that holds the separator");
            }
            return new Row(line, cells, false, card(cells), badge(cells), limit(cells), null);
        } catch (IllegalArgumentException e) {
            return new Row(
                    line, cells, false, CardCell.NO_CARD, UidCell.EMPTY, Limit.NONE, String.valueOf(e.getMessage()));
        }
    }

    /** @throws IllegalArgumentException with the cause and the remedy */
    CardCell card(List<String> cells) {
        String text = cell(cells, number);
        return text.isEmpty() ? CardCell.NO_CARD : CardCell.parse(text, cell(cells, type));
    }

    UidCell badge(List<String> cells) {
        return UidCell.parse(cell(cells, uid));
    }

    private Limit limit(List<String> cells) {
        Limit all = Limit.NONE;
        for (int i = 0; i < limits.size(); i++) {
            LimitColumn column = limits.get(i);
            String cell = cell(cells, column.index);
            all = cell.isEmpty() ? all : all.and(column.read(cell));
        }
        return all.from() > all.until() ? all.and(REVERSED) : all;
    }

    static boolean hasTextFrom(int column, List<String> cells) {
        for (int i = column; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                return true;
            }
        }
        return false;
    }

    static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }
}
