package io.cardwire.idgetter.tool;

import io.cardwire.card.CardType;
import io.cardwire.card.Wiegand;
import io.cardwire.card.list.CardId;
import io.cardwire.card.list.CardList;
import io.cardwire.card.list.CardListFile;
import io.cardwire.card.list.CardListFile.Row;
import io.cardwire.card.text.SpreadsheetText;
import io.cardwire.idgetter.internal.lookup.CardResolver;
import io.cardwire.idgetter.internal.protocol.WiegandCodes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A card list with four columns added. No row is left out. */
public final class Enrolment {
    private static final List<String> ADDED = List.of("code", "facility", "card", "collision");
    private static final int MAX_NAMED = 10;

    private final CardListFile list;
    private final int bits;
    private final CardResolver cards;
    private final int numberColumn;

    private final int[] ownColumns;

    /** Reads the whole list, so that one that is refused leaves no half result. */
    public Enrolment(CardListFile list, int bits) throws IOException {
        this.list = list;
        this.bits = bits;
        BitSet filled = new BitSet();
        cards = new CardResolver(CardList.ofGoodRows(list, row -> {
            for (int column = 0; column < row.cells().size(); column++) {
                if (!row.cell(column).isEmpty()) {
                    filled.set(column);
                }
            }
        }));
        numberColumn = list.columns().number();
        List<String> header = list.columns().names();
        BitSet stale = addedBefore(header.stream().map(Enrolment::lowerCase).toList());

        ownColumns = IntStream.range(0, header.size())
                .filter(column -> !header.get(column).isEmpty() || filled.get(column))
                .filter(column -> !stale.get(column))
                .toArray();
    }

    /** The columns of an earlier enrolment. One that may be the list's own is not among them. */
    private static BitSet addedBefore(List<String> headings) {
        BitSet added = new BitSet();
        int together = Collections.lastIndexOfSubList(headings, ADDED);
        if (together >= 0) {
            added.set(together, together + ADDED.size());
        } else if (headings.containsAll(ADDED)) {
            ADDED.stream()
                    .filter(heading -> Collections.frequency(headings, heading) == 1)
                    .forEach(heading -> added.set(headings.indexOf(heading)));
        }
        return added;
    }

    private static String lowerCase(String heading) {
        return heading.toLowerCase(Locale.ROOT);
    }

    public void write(Consumer<List<String>> sheet, Findings findings) throws IOException {
        List<String> header = new ArrayList<>();
        for (int column : ownColumns) {
            String heading = list.columns().names().get(column);
            header.add(ADDED.contains(lowerCase(heading)) ? heading + " (list)" : heading);
        }
        header.addAll(ADDED);
        sheet.accept(header);
        list.forEachRow(true, row -> sheet.accept(cells(row, findings)));
    }

    private List<String> cells(Row row, Findings findings) {
        CardId card = row.card();
        String uid = row.badge().uid();
        List<String> cells = new ArrayList<>(ownColumns.length + ADDED.size());
        for (int column : ownColumns) {
            if (uid != null && column == list.columns().uid()) {
                cells.add(SpreadsheetText.uid(uid));
            } else {
                cells.add(card != null && column == numberColumn ? printed(card) : row.cell(column));
            }
        }
        if (row.comment() && !cells.get(0).startsWith("#")) { // its # stood in a column that is made anew
            cells.set(0, "#" + cells.get(0));
        }
        findings.ofCell(row, row.limit().fault());
        findings.ofCell(row, row.badge().doubt());
        if (card == null) {
            findings.withoutCode(row, !row.cell(numberColumn).isEmpty());
            cells.addAll(Collections.nCopies(ADDED.size(), ""));
            // Cells beyond the header stay beyond it, so that a shifted row is not taken for a good one next time.
            row.cells().stream()
                    .skip(list.columns().names().size())
                    .filter(cell -> !cell.isEmpty())
                    .forEach(cells::add);
            return cells;
        }
        Wiegand wiegand = bits == 26 ? WiegandCodes.of26(card) : WiegandCodes.of42(card);
        List<CardId> sharing = bits == 26 ? cards.giving26(card.type(), wiegand) : cards.giving42(card);
        findings.withCode(row, card, wiegand, sharing.size() > 1);
        cells.add(Long.toString(wiegand.code()));
        cells.add(Objects.toString(wiegand.facility(), ""));
        cells.add(Objects.toString(wiegand.card(), ""));
        cells.add(sharing.size() > 1 ? others(card, sharing) : "");
        return cells;
    }

    /** A spreadsheet would round an eID's twelve bare digits. Of other numbers it drops only zeros, which a list restores. */
    private static String printed(CardId card) {
        return card.type() == CardType.EID ? SpreadsheetText.cardNumber(card.digits()) : card.digits();
    }

    private static String others(CardId card, List<CardId> sharing) {
        int unnamed = sharing.size() - 1 - MAX_NAMED;
        return sharing.stream()
                .filter(other -> !other.canonical().equals(card.canonical()))
                .limit(MAX_NAMED)
                .map(other -> other.type() + " " + printed(other))
                .collect(Collectors.joining(" / ", "", unnamed > 0 ? " and " + unnamed + " more" : ""));
    }
}
