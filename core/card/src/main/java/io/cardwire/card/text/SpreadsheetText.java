package io.cardwire.card.text;

import io.cardwire.card.CardNumbers;
import io.cardwire.device.Bytes;
import java.util.HexFormat;
import java.util.List;

/** Writes CSV rows that a spreadsheet opens as text: it runs no cell, and rounds or shortens no card number. */
public final class SpreadsheetText {
    /** Starts a file in UTF-8, which Excel would otherwise take for Windows-1252. */
    public static final char BYTE_ORDER_MARK = '\uFEFF';

    private static final String FORMULA_SIGNS = "-=+@\uFF0D\uFF1D\uFF0B\uFF20";

    /** Excel expects a semicolon where decimals have a comma, as in Belgium. */
    public enum Separator {
        COMMA,
        SEMICOLON
    }

    private SpreadsheetText() {}

    /** Without a line end. */
    public static String row(List<String> cells, Separator separator) {
        StringBuilder row = new StringBuilder();
        for (int i = 0; i < cells.size(); i++) {
            if (i > 0) {
                row.append(separator == Separator.COMMA ? ',' : ';');
            }
            addCell(row, cells.get(i));
        }
        return row.toString();
    }

    private static void addCell(StringBuilder row, String value) {
        String text =
                value.indexOf('\r') < 0 ? value : value.replace("\r\n", "\n").replace('\r', '\n');
        int start = row.length();
        boolean needsQuotes = false;
        // Also inside a cell, where a spreadsheet that expects another separator would start a new one.
        boolean mayStartCell = true;
        for (int i = 0; i < text.length(); i++) {
            if (mayStartCell && startsFormula(text, i)) {
                row.append('\'');
            }
            char c = text.charAt(i);
            mayStartCell = c == ',' || c == ';' || c == '\t' || c == '\n';
            needsQuotes |= mayStartCell || c == '|' || c == '"';
            if (c == '"') {
                row.append("\"\"");
            } else if (Character.isISOControl(c) && !mayStartCell) {
                row.append('<').append(Bytes.HEX.toHexDigits((byte) c)).append('>');
            } else {
                row.append(c);
            }
        }
        if (needsQuotes) {
            row.insert(start, '"').append('"');
        }
    }

    /** A spreadsheet may pass over spaces, quotes and invisible marks. */
    private static boolean startsFormula(String text, int from) {
        for (int i = from; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int c = text.codePointAt(i);
            if (c != '"'
                    && Character.getType(c) != Character.SPACE_SEPARATOR
                    && Character.getType(c) != Character.FORMAT) {
                return FORMULA_SIGNS.indexOf(c) >= 0;
            }
        }
        return false;
    }

    /**
     * A card's number as a card list takes it. Dashes make it text where a spreadsheet would round its twelve digits,
     * drop its leading zeros, or leave a foreigner's nine digits ambiguous.
     */
    public static String cardNumber(String number) {
        if (CardNumbers.isDigits(number, 12)) {
            return number.substring(0, 3) + "-" + number.substring(3, 10) + "-" + number.substring(10);
        }
        boolean dashed =
                CardNumbers.isDigits(number, 9) || (number.startsWith("0") && CardNumbers.isDigits(number, 10));
        return dashed
                ? new StringBuilder(number).insert(number.length() - 2, '-').toString()
                : number;
    }

    /** A badge's UID as a card list takes it. Colons make it text where a spreadsheet would see a number. */
    public static String uid(String hex) {
        return HexFormat.ofDelimiter(":")
                .withUpperCase()
                .formatHex(HexFormat.of().parseHex(hex));
    }
}
