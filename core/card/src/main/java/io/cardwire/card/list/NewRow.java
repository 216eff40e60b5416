package io.cardwire.card.list;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.SYNC;
import static java.util.stream.Collectors.joining;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.text.SavedText;
import io.cardwire.card.text.SpreadsheetText;
import io.cardwire.card.text.SpreadsheetText.Separator;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Adds a card to a list's file. All that the file holds stays, byte for byte. */
public final class NewRow {
    private final Path file;
    private final Map<String, String> otherCells;

    /**
     * @param otherCells by their headings
     * @throws IOException if the list cannot take these cells
     */
    public NewRow(Path file, Map<String, String> otherCells) throws IOException {
        this.file = file;
        this.otherCells = otherCells;
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException(file + ": cannot be added to; it must be a file, not a folder or a pipe");
        }
        cells(CardListFile.open(file));
    }

    private List<String> cells(CardListFile list) throws IOException {
        List<String> cells =
                new ArrayList<>(Collections.nCopies(list.columns().names().size(), ""));
        for (Map.Entry<String, String> cell : otherCells.entrySet()) {
            int column = list.column(cell.getKey());
            if (list.columns().namesTheCard(column)) {
                throw new IOException("the column " + cell.getKey() + " is filled from the card; leave it out");
            }
            cells.set(column, cell.getValue().strip());
        }
        CardListFile.Row row = list.columns().row(0, cells);
        String fault = row.problem() == null ? row.limit().fault() : row.problem();
        if (fault != null) {
            throw new IOException(file + ": in the new row, " + fault);
        }
        return cells;
    }

    /** False if the card has a row that has not lapsed. A reader sees the old file or the new, and never a part. */
    public boolean add(CardEvent card) throws IOException {
        Path target = file.toRealPath();
        Path next = target.resolveSibling(target.getFileName() + ".new");
        try {
            Files.copy(target, next, COPY_ATTRIBUTES); // also keeps a second writer out
        } catch (FileAlreadyExistsException e) {
            throw new IOException(next + " exists, so another card is being added; if not, delete it", e);
        }
        boolean added = false;
        try {
            append(next, line(CardListFile.open(target), card));
            if (isNeeded(new ListedRows(CardListFile.open(file.toString(), next), List.of(), null), card)) {
                Files.move(next, target, ATOMIC_MOVE);
                added = true;
            }
        } finally {
            if (!added) {
                Files.delete(next);
            }
        }
        return added;
    }

    /** Judges the list with the new row at its end. */
    private boolean isNeeded(ListedRows list, CardEvent card) throws IOException {
        Map<Integer, Limit> earlier = list.limitsOf(card);
        Limit added = earlier.remove(list.rowCount - 1);
        long today = LocalDate.now(Eid.BELGIUM).toEpochDay();
        if (earlier.values().stream().anyMatch(row -> row.blocked() || row.until() >= today)) {
            return false;
        }
        if (added == null) {
            throw new IOException(file + ": the new row would not name the card; add it by hand");
        }
        // A renewal must not lift a limit by saying nothing of it.
        for (Limit lapsed : earlier.values()) {
            if (added.until() < today
                    || added.until() == Limit.FOR_EVER
                    || (lapsed.limitsHours() && !added.limitsHours())
                    || (lapsed.days() != Limit.EVERY_DAY && added.days() == Limit.EVERY_DAY)) {
                throw new IOException(file + ": the card's row lapsed after " + LocalDate.ofEpochDay(lapsed.until())
                        + "; to renew it, --set a new last day, and its days and hours if it had any");
            }
        }
        return true;
    }

    private String line(CardListFile list, CardEvent card) throws IOException {
        List<String> cells = cells(list);
        CardType type = card.cardType();
        String number = card.cardNumber();
        String uid = card.uid();
        if (type == CardType.OTHER && uid != null) {
            cells.set(list.column("uid"), SpreadsheetText.uid(uid));
        } else if (type != null && type != CardType.OTHER && number != null) {
            cells.set(list.column("cardNumber"), type == CardType.EID ? SpreadsheetText.cardNumber(number) : number);
            if (type != CardType.EID || list.columns().indexOf("cardType") >= 0) {
                cells.set(list.column("cardType"), type.toString());
            }
        } else {
            throw new IOException("the reader gave no whole cardNumber or uid; use another reader or format");
        }
        return cells.stream()
                .map(cell -> SpreadsheetText.row(List.of(cell), Separator.COMMA))
                .collect(joining(String.valueOf(list.delimiter())));
    }

    private void append(Path copy, String line) throws IOException {
        byte[] bytes = Files.readAllBytes(copy);
        Charset charset = SavedText.charsetOf(bytes);
        if (!charset.newEncoder().canEncode(line)) {
            throw new IOException(
                    file + ": its encoding, " + charset + ", lacks a letter of the row; save it as UTF-8");
        }
        String text = SavedText.decode(bytes);
        String end = text.contains("\r\n") ? "\r\n" : text.contains("\r") ? "\r" : "\n";
        String start = text.endsWith("\n") || text.endsWith("\r") ? "" : end;
        Files.writeString(copy, start + line + end, charset, APPEND, SYNC);
    }
}
