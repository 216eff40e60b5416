package io.cardwire.card.text;

import io.cardwire.card.CardNumbers;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Writes CSV rows that a spreadsheet opens as text: it runs no cell, and rounds or shortens no card number. */
public final class SpreadsheetText {
    /** Starts a file in UTF-8, which Excel would otherwise take for Windows-1252. */
    public static final char BYTE_ORDER_MARK = '\uFEFF';

    /** Also inside a cell, where a spreadsheet that expects another separator would start a new one. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[,;\\t\\n])(?=[\\p{Zs}\"\\p{Cf}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n]]");

    /** Excel expects a semicolon where decimals have a comma, as in Belgium. */
    public enum Separator {
        COMMA,
        SEMICOLON
    }

    private SpreadsheetText() {}

    /** Without a line end. */
    public static String row(List<String> cells, Separator separator) {
        StringJoiner row = new StringJoiner(separator == Separator.COMMA ? "," : ";");
        cells.forEach(cell -> row.add(cell(cell)));
        return row.toString();
    }

    /** Most cells plainly need none of the patterns, which would take most of a long sheet's time. */
    private static String cell(String value) {
        boolean harmless = true;
        boolean needsQuotes = false;
        boolean atStart = true;
        for (int i = 0; i < value.length(); i++) {
            char c = value.charAt(i);
            harmless &= !Character.isISOControl(c) && (!atStart || c == ' ' || Character.isLetterOrDigit(c));
            atStart = c == ',' || c == ';' || (atStart && c == ' ');
            needsQuotes |= switch (c) {
                case ',', ';', '|', '"', '\t', '\n', '\r' -> true;
                default -> false;
            };
        }
        String text = harmless ? value : defused(value);
        return needsQuotes ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    private static String defused(String value) {
        String text = value.replace("\r\n", "\n").replace('\r', '\n');
        text = CONTROL.matcher(text)
                .replaceAll(control -> "<%02X>".formatted(control.group().codePointAt(0)));
        return FORMULA.matcher(text).replaceAll("$1'");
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
