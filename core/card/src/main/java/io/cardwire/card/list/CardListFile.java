package io.cardwire.card.list;

import de.siegmar.fastcsv.reader.CsvParseException;
import io.cardwire.card.text.SavedText;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** A CSV file with a column {@code cardNumber} or {@code uid}, below any title rows. Each pass over its rows reads it anew. */
public final class CardListFile {
    private static final int MAX_FILE_BYTES = 128 << 20;
    private static final int MAX_PIPED_BYTES = 32 << 20;
    private static final int MAX_ROWS = 1_000_000;
    private static final int MAX_TITLE_LINES = 50;
    private static final int MAX_HEAD_CHARS = 1 << 17;
    private static final String DELIMITERS = ";\t,|";

    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");

    /**
     * @param comment whether it begins with {@code #}, and so says nothing
     * @param problem what is wrong with the row, and the remedy
     */
    public record Row(
            long line,
            List<String> cells,
            boolean comment,
            CardCell number,
            UidCell badge,
            Limit limit,
            @Nullable String problem) {
        /** Null if the row has no number, a foreigner's, an ambiguous one, or a problem. */
        public @Nullable CardId card() {
            return number.card();
        }

        /** Why a number that does not spoil the list needs a look, and the remedy. */
        public @Nullable String doubt() {
            return number.doubt();
        }

        /** Empty if the row has no such column. */
        public String cell(int column) {
            return Columns.cell(cells, column);
        }
    }

    private record Header(int line, int start, char delimiter, Columns columns) {}

    private interface Source {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Source source;
    private final Header header;
    private final boolean lineByLine;

    /** The headings that were asked for, which a second header row must have in the same places. */
    private final Set<String> asked = new HashSet<>();

    private CardListFile(String name, Source source, boolean lineByLine) throws IOException {
        this.lineByLine = lineByLine;
        this.name = name;
        this.source = source;
        String head = head();
        header = findHeader(head);
        if (header.columns().namesTheCardTwice()) {
            throw fault(header.line(), "cardNumber, cardType or uid heads two columns; keep one");
        }
        List<String> titles = head.substring(0, header.start()).lines().toList();
        for (int i = 0; i < titles.size(); i++) {
            if (holdsACard(firstRow(titles.get(i), header.delimiter()))) {
                throw fault(i + 1L, "a card stands above the header row; move the header to the top");
            }
        }
    }

    /** @throws IOException with the file, the cause and the remedy in one line */
    public static CardListFile open(Path path) throws IOException {
        return open(path.toString(), path);
    }

    static CardListFile open(String name, Path path) throws IOException {
        if (!Files.isRegularFile(path)) {
            try (InputStream pipe = Files.newInputStream(path)) {
                return read(name, pipe);
            } catch (FileSystemException e) {
                throw unreadable(name, e);
            }
        }
        if (path.toFile().length() > MAX_FILE_BYTES) {
            throw tooLarge(name, MAX_FILE_BYTES, "leave out the columns that are not needed");
        }
        return new CardListFile(name, () -> Files.newInputStream(path), false);
    }

    /** As {@link #open}, from a pipe. */
    public static CardListFile read(String name, InputStream in) throws IOException {
        byte[] bytes;
        try {
            bytes = in.readNBytes(MAX_PIPED_BYTES + 1);
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        if (bytes.length > MAX_PIPED_BYTES) {
            throw tooLarge(name, MAX_PIPED_BYTES, "save it as a file");
        }
        return new CardListFile(name, () -> new ByteArrayInputStream(bytes), false);
    }

    /** The same list with each line taken alone, so that a stray quote hides only its own. Rows are not numbered. */
    CardListFile lineByLine() throws IOException {
        return new CardListFile(name, source, true);
    }

    private static IOException tooLarge(String name, int maxBytes, String remedy) {
        return new IOException(name + ": larger than " + (maxBytes >> 20) + " MiB; " + remedy);
    }

    private static IOException unreadable(String name, Exception cause) {
        return new IOException(name
                + (cause instanceof NoSuchFileException
                        ? ": no such file"
                        : ": cannot be read; it must be a file that this user may read"));
    }

    /** What to tell a user of anything that was thrown while this list was read. It holds none of the list's text. */
    public static String explain(String name, Throwable failure) {
        if (failure instanceof IOException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof OutOfMemoryError) {
            return name + ": out of memory; give the program more, as with -Xmx512m, or split the list by site";
        }
        if (failure instanceof StackOverflowError) {
            return name + ": out of stack; look for a cell that is far too long, or raise -Xss";
        }
        return name + ": could not be loaded, because of " + failure.getClass().getName();
    }

    private String head() throws IOException {
        char[] head = new char[MAX_HEAD_CHARS];
        try (Reader text = SavedText.open(source.open())) {
            return new String(head, 0, IOUtils.read(text, head));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    /** A header may begin with {@code #} too, but only where there is no other. */
    private Header findHeader(String head) throws IOException {
        Matcher lineEnd = LINE_END.matcher(head);
        Header commented = null;
        int start = 0;
        for (int line = 1; line <= MAX_TITLE_LINES && start < head.length(); line++) {
            Header found = headerAt(head, line, start);
            if (found != null && !found.columns().isComment(found.columns().names())) {
                return found;
            }
            commented = commented == null ? found : commented;
            start = lineEnd.find() ? lineEnd.end() : head.length();
        }
        if (commented == null) {
            throw new IOException(
                    name + ": no header row with a column cardNumber or uid; add one, and save the sheet as CSV");
        }
        return commented;
    }

    private static @Nullable Header headerAt(String head, int line, int start) {
        // Read past the end of the line, because a quoted heading may hold a line break.
        String onward = head.substring(start);
        Header best = null;
        for (int i = 0; i < DELIMITERS.length(); i++) {
            List<String> cells = firstRow(onward, DELIMITERS.charAt(i));
            if (Columns.isHeader(cells)
                    && (best == null || cells.size() > best.columns().names().size())) {
                best = new Header(line, start, DELIMITERS.charAt(i), new Columns(cells));
            }
        }
        return best;
    }

    /** Sorting a sheet together with its header can move cards above it, where they would be skipped as titles. */
    private boolean holdsACard(List<String> title) {
        Columns columns = header.columns();
        if (!columns.isComment(title) && columns.badge(title).uid() != null) {
            return true;
        }
        try {
            CardCell number = columns.isComment(title) ? CardCell.NO_CARD : columns.card(title);
            CardId card = number.card();
            // A title can look like a foreigner's doubtful number, and must not refuse the list.
            boolean mayBeTitle =
                    Columns.cell(title, columns.number()).matches("(?s)\\W*(?:[bB].*|\\d{7}\\p{Pd}\\d\\d\\W*)");
            return card != null
                    ? card.hasValidCheckDigits()
                    : number.doubt() == null ? number.foreigner() != null : !mayBeTitle;
        } catch (IllegalArgumentException noCard) {
            return false;
        }
    }

    private static List<String> firstRow(String csv, char delimiter) {
        try {
            Iterator<List<String>> rows = new CsvRows().in(new StringReader(csv), delimiter);
            return rows.hasNext() ? rows.next() : List.of();
        } catch (CsvParseException notCsv) {
            return List.of();
        }
    }

    public Columns columns() {
        return header.columns();
    }

    char delimiter() {
        return header.delimiter();
    }

    /** Where this heading is among a row's cells. */
    int column(String heading) throws IOException {
        int column = columns().indexOf(heading);
        if (column < 0) {
            throw fault(
                    header.line(), "the header needs one column called '" + heading + "'; add it, or correct the name");
        }
        asked.add(heading);
        return column;
    }

    /** What messages call this list. */
    String name() {
        return name;
    }

    /** Gives each row that is not empty. Unless {@code evenIfWrong}, it stops at a wrong one and names its line. */
    public void forEachRow(boolean evenIfWrong, Consumer<Row> each) throws IOException {
        Columns columns = header.columns();
        CsvRows csv = new CsvRows();
        long above = header.line() - 1L;
        String problem = null;
        try (Reader text = SavedText.open(source.open())) {
            text.skip(header.start());
            Iterator<List<String>> rows = lineByLine
                    ? new BufferedReader(text)
                            .lines()
                            .map(line -> firstRow(line, delimiter()))
                            .iterator()
                    : csv.in(text, delimiter());
            int count = 0;
            for (boolean first = true; problem == null && rows.hasNext(); first = false) {
                List<String> cells = rows.next();
                if (first || columns.isRepeatedIn(cells)) {
                    problem = differenceFromHeader(cells);
                } else if (Columns.hasTextFrom(0, cells)) {
                    Row row = columns.row(above + csv.line(), cells);
                    problem = ++count > MAX_ROWS
                            ? "more than " + MAX_ROWS + " rows; split the list by site"
                            : evenIfWrong ? null : row.problem();
                    if (problem == null) {
                        each.accept(row);
                    }
                }
            }
        } catch (CsvParseException e) {
            if (e.getCause() instanceof Error outOfMemory) {
                throw outOfMemory;
            }
            problem = "a quoted cell is not closed properly, or the row is over 1 MiB; save the sheet as CSV again";
        } catch (IOException | UncheckedIOException e) {
            throw unreadable(name, e);
        }
        if (problem != null) {
            throw fault(above + csv.line(), problem);
        }
    }

    /** Lists that were joined each bring their header. */
    private @Nullable String differenceFromHeader(List<String> cells) {
        Columns columns = header.columns();
        Columns second = new Columns(cells);
        boolean same = columns.hasTheLimitsOf(second)
                && asked.stream().allMatch(heading -> second.indexOf(heading) == columns.indexOf(heading));
        return columns.isComment(cells) || same
                ? null
                : "a second header row has other limits than the first; give all rows the same columns";
    }

    private IOException fault(long line, String problem) {
        return new IOException(name + ", line " + line + ": " + problem);
    }
}
