package io.cardwire.card.internal.list;

import io.cardwire.card.internal.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A CSV file with a column {@code cardNumber} and perhaps {@code cardType}, below any title rows. */
public final class CardListFile {
    private static final int MAX_BYTES = 32 << 20;
    private static final int MAX_TITLE_LINES = 50;
    private static final int MAX_HEADER_CHARS = 1 << 16;
    private static final String DELIMITERS = ";\t,|";
    private static final Pattern LINE_END = Pattern.compile("\r\n|\r|\n");
    private static final String NUMBER = "cardnumber";
    private static final String TYPE = "cardtype";

    /**
     * @param card null if the row has no number, a foreigner's, an ambiguous one, or a problem
     * @param foreigner a foreigner's number as a reader gives it
     * @param problem what is wrong with the row, and the remedy
     * @param doubt why a row that does not spoil the list needs a look, and the remedy
     */
    public record Row(
            long line,
            List<String> cells,
            @Nullable CardId card,
            @Nullable String foreigner,
            @Nullable String problem,
            @Nullable String doubt) {}

    private record Header(int line, int start, char delimiter, List<String> names) {
        List<String> keys() {
            return names.stream().map(CardListFile::key).toList();
        }
    }

    private final String name;
    private final String text;
    private final Header header;

    private CardListFile(String name, String text) throws IOException {
        this.name = name;
        this.text = text;
        this.header = findHeader();
        refuseCardsAboveHeader();
    }

    /** Sorting a sheet together with its header can move cards above it, where they would be skipped as titles. */
    private void refuseCardsAboveHeader() throws IOException {
        List<String> lines = text.substring(0, header.start()).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            List<String> cells = firstRow(lines.get(i), header.delimiter());
            String type = cell(cells, header.keys().indexOf(TYPE));
            Row row = row(i + 1L, cells, cell(cells, numberColumn()), type);
            CardId card = row.card();
            // A title can look like a foreigner's doubtful number, and must not refuse the list.
            boolean mayBeTitle = cell(cells, numberColumn()).matches("(?s)\\W*(?:[bB].*|\\d{7}\\p{Pd}\\d\\d\\W*)");
            if (card == null ? row.doubt() != null && !mayBeTitle : card.hasValidCheckDigits()) {
                throw fault(i + 1L, "a card stands above the header row; move the header to the top");
            }
        }
    }

    /** @throws IOException with the file, the cause and the remedy in one line */
    public static CardListFile open(Path path) throws IOException {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(path)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (NoSuchFileException e) {
            throw new IOException(path + ": no such file");
        } catch (IOException e) {
            throw new IOException(path + ": cannot be read; it must be a file that this user may read");
        }
        return of(path.toString(), bytes);
    }

    /** As {@link #open}, from a pipe. */
    public static CardListFile read(String name, InputStream in) throws IOException {
        return of(name, in.readNBytes(MAX_BYTES + 1));
    }

    private static CardListFile of(String name, byte[] bytes) throws IOException {
        if (bytes.length > MAX_BYTES) {
            throw new IOException(
                    name + ": larger than " + (MAX_BYTES >> 20) + " MiB; leave out the columns that are not needed");
        }
        return new CardListFile(name, SavedText.decode(bytes));
    }

    private Header findHeader() throws IOException {
        Matcher lineEnd = LINE_END.matcher(text);
        int start = 0;
        for (int line = 1; line <= MAX_TITLE_LINES && start < text.length(); line++) {
            // Read past the end of the line, because a quoted heading may hold a line break.
            String onward = text.substring(start, Math.min(text.length(), start + MAX_HEADER_CHARS));
            Header best = null;
            for (int i = 0; i < DELIMITERS.length(); i++) {
                Header candidate =
                        new Header(line, start, DELIMITERS.charAt(i), firstRow(onward, DELIMITERS.charAt(i)));
                if (candidate.keys().contains(NUMBER)
                        && (best == null
                                || candidate.names().size() > best.names().size())) {
                    best = candidate;
                }
            }
            if (best != null) {
                if (Collections.frequency(best.keys(), NUMBER) > 1 || Collections.frequency(best.keys(), TYPE) > 1) {
                    throw fault(line, "cardNumber or cardType heads two columns; keep one");
                }
                return best;
            }
            start = lineEnd.find() ? lineEnd.end() : text.length();
        }
        throw new IOException(name + ": no header row with a column cardNumber; add one, and save the sheet as CSV");
    }

    private static List<String> firstRow(String csv, char delimiter) {
        try (CSVParser parser = CSVParser.parse(csv, format(delimiter))) {
            return parser.stream().findFirst().map(CardListFile::cells).orElse(List.of());
        } catch (IOException | UncheckedIOException notCsv) {
            return List.of();
        }
    }

    private static List<String> cells(CSVRecord record) {
        return record.stream().map(CardListFile::trim).toList();
    }

    private static boolean hasTextFrom(int column, List<String> cells) {
        for (int i = column; i < cells.size(); i++) {
            if (!cells.get(i).isEmpty()) {
                return true;
            }
        }
        return false;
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
        return cell.replace('\u00A0', ' ')
                .replace("\u001A", "")
                .replace("\u200B", "")
                .replace("\uFEFF", "")
                .strip();
    }

    private static String key(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]", "");
    }

    /** The names of the columns. */
    public List<String> header() {
        return header.names();
    }

    /** What messages call this list. */
    public String name() {
        return name;
    }

    /** Where {@code cardNumber} is among a row's cells. */
    public int numberColumn() {
        return header.keys().indexOf(NUMBER);
    }

    /** Gives each row that is not empty, wrong ones too. Stops only at a stray quote, because the rows after it cannot be told apart. */
    public void forEachRowEvenIfWrong(Consumer<Row> rows) throws IOException {
        forEachRow(true, rows);
    }

    /** Gives each row that is not empty. Unless {@code evenIfWrong}, it stops at a wrong one and names its line. */
    public void forEachRow(boolean evenIfWrong, Consumer<Row> rows) throws IOException {
        int numberColumn = numberColumn();
        int typeColumn = header.keys().indexOf(TYPE);
        String numberHeading = header.names().get(numberColumn);
        long line = header.line();
        try (CSVParser parser = CSVParser.parse(text.substring(header.start()), format(header.delimiter()))) {
            for (CSVRecord record : parser) {
                List<String> cells = cells(record);
                String number = cell(cells, numberColumn);
                if (hasTextFrom(0, cells) && !number.equals(numberHeading)) {
                    Row row = row(line, cells, number, cell(cells, typeColumn));
                    if (row.problem() != null && !evenIfWrong) {
                        throw fault(line, row.problem());
                    }
                    rows.accept(row);
                }
                line = header.line() + parser.getCurrentLineNumber();
            }
        } catch (UncheckedIOException e) {
            throw fault(line, "a quoted cell is not closed properly; save the sheet as CSV again");
        }
    }

    private Row row(long line, List<String> cells, String number, String type) {
        if (hasTextFrom(header.names().size(), cells)) {
            return new Row(
                    line,
                    cells,
                    null,
                    null,
                    "more cells than the header has columns; put quotes around a cell that holds the separator",
                    null);
        }
        try {
            CardCell read = number.isEmpty() ? CardCell.NO_CARD : CardCell.parse(number, type);
            return new Row(line, cells, read.card(), read.foreigner(), null, read.doubt());
        } catch (IllegalArgumentException e) {
            return new Row(line, cells, null, null, String.valueOf(e.getMessage()), null);
        }
    }

    private static String cell(List<String> cells, int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    private IOException fault(long line, String problem) {
        return new IOException(name + ", line " + line + ": " + problem);
    }
}
