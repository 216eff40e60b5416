package io.cardwire.card.list;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Makes the parser's fields into rows of cells, without the spaces around them or invisible characters. */
final class CsvRows extends CsvCallbackHandler<List<String>> {
    /** Keeps a quote that is never closed from drawing the rest of a file into memory. */
    private static final int MAX_ROW_CHARS = 1 << 20;

    private List<String> cells = List.of();
    private long line = 1;
    private int chars;

    /** Its methods throw a {@link CsvParseException} at a stray quote, which would take in the rows behind it. */
    Iterator<List<String>> in(Reader text, char delimiter) {
        return CsvReader.builder()
                .fieldSeparator(delimiter)
                .trimWhitespacesAroundQuotes(true)
                .allowUnclosedQuote(false)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .maxBufferSize(MAX_ROW_CHARS)
                .build(this, text)
                .iterator();
    }

    /** Where the last row began, counted from 1. */
    long line() {
        return line;
    }

    @Override
    protected void beginRecord(long startingLine) {
        line = startingLine;
        chars = 0;
        cells = new ArrayList<>(cells.size());
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
        chars += length + 1;
        if (chars > MAX_ROW_CHARS) {
            throw new CsvParseException("the row does not end");
        }
        int end = offset;
        for (int i = offset; i < offset + length; i++) {
            char c = text[i];
            if (c != '\u001A' && c != '\u200B' && c != '\uFEFF') {
                text[end++] = c == '\u00A0' ? ' ' : c;
            }
        }
        cells.add(new String(text, offset, end - offset).strip());
    }

    @Override
    protected List<String> buildRecord() {
        return cells;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return cells.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {}

    @Override
    protected void setEmpty() {}
}
