package io.cardwire.card.list;

import io.cardwire.card.text.SavedText;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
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
    private static final Pattern INVISIBLE = Pattern.compile("[\\x1A\\u200B\\uFEFF]");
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
    }

    private record Header(int line, int start, char delimiter, Columns columns) {}

    private interface Source {
        InputStream open() throws IOException;
    }

    private final String name;
    private final Source source;
    private final Header header;

    /** The headings that were asked for, which a second header row must have in the same places. */
    private final Set<String> asked = new HashSet<>();

    private CardListFile(String name, Source source) throws IOException {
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
        if (!Files.isRegularFile(path)) {
            try (InputStream pipe = Files.newInputStream(path)) {
                return read(path.toString(), pipe);
            } catch (FileSystemException e) {
                throw unreadable(path.toString(), e);
            }
        }
        if (path.toFile().length() > MAX_FILE_BYTES) {
            throw tooLarge(path.toString(), MAX_FILE_BYTES, "leave out the columns that are not needed");
        }
        return new CardListFile(path.toString(), () -> Files.newInputStream(path));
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
        return new CardListFile(name, () -> new ByteArrayInputStream(bytes));
    }

    private static IOException tooLarge(String name, int maxBytes, String remedy) {
        return new IOException(name + ": larger than " + (maxBytes >> 20) + " MiB; " + remedy);
    }

    private static IOException unreadable(String name, IOException cause) {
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
        try (CSVParser parser = CSVParser.parse(csv, format(delimiter))) {
            return parser.stream().findFirst().map(CardListFile::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException notCsv) {
            return List.of();
        }
    }

    private static List<String> cells(CSVRecord record) {
        String[] cells = record.values();
        Arrays.setAll(cells, i -> trim(cells[i]));
        return Arrays.asList(cells);
    }

    private static CSVFormat format(char delimiter) {
        return CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(false)
                // Else a stray quote takes in every row up to the next quoted cell.
                .setTrailingData(false)
                .get();
    }

    private static String trim(String cell) {
        for (int i = 0; i < cell.length(); i++) {
            char c = cell.charAt(i);
            if (c == '\u00A0' || c == '\u001A' || c == '\u200B' || c == '\uFEFF') {
                return INVISIBLE
                        .matcher(cell)
                        .replaceAll("")
                        .replace('\u00A0', ' ')
                        .strip();
            }
        }
        return cell.strip();
    }

    /** The names of the columns. */
    public List<String> header() {
        return header.columns().names();
    }

    Columns columns() {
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

    /** Where {@code cardNumber} is among a row's cells; -1 if nowhere. */
    public int numberColumn() {
        return header.columns().number();
    }

    /** Where {@code uid} is among a row's cells; -1 if nowhere. */
    public int uidColumn() {
        return header.columns().uid();
    }

    /** Gives each row that is not empty. Unless {@code evenIfWrong}, it stops at a wrong one and names its line. */
    public void forEachRow(boolean evenIfWrong, Consumer<Row> rows) throws IOException {
        long line = header.line();
        String problem = null;
        try (Reader text = SavedText.open(source.open())) {
            RowLengthGuard guard = new RowLengthGuard(text);
            text.skip(header.start());
            CSVParser parser = CSVParser.parse(guard, format(header.delimiter()));
            int count = 0;
            for (CSVRecord record : parser) {
                guard.rowEnded();
                List<String> cells = cells(record);
                if (header.columns().isRepeatedIn(cells) || line == header.line()) {
                    problem = differenceFromHeader(cells);
                } else if (Columns.hasTextFrom(0, cells)) {
                    Row row = header.columns().row(line, cells);
                    problem = ++count > MAX_ROWS
                            ? "more than " + MAX_ROWS + " rows; split the list by site"
                            : evenIfWrong ? null : row.problem();
                    if (problem == null) {
                        rows.accept(row);
                    }
                }
                if (problem != null) {
                    break;
                }
                line = header.line() + parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            throw e.getCause() instanceof CSVException
                    ? fault(
                            line,
                            "a quoted cell is not closed properly, or the row is over 1 MiB; save the sheet as CSV again")
                    : unreadable(name, new IOException(e));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        if (problem != null) {
            throw fault(line, problem);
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
