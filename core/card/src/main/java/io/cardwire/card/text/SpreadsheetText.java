package io.cardwire.card.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes CSV rows that a spreadsheet opens as text: it runs no cell, and rounds or shortens no card number. */
public final class SpreadsheetText {
    /** Starts a file in UTF-8, which Excel would otherwise take for Windows-1252. */
    public static final char BYTE_ORDER_MARK = '\uFEFF';

    /** Also inside a cell, where a spreadsheet that expects another separator would start a new one. */
    private static final Pattern FORMULA =
            Pattern.compile("(^|[,;\\t\\n])(?=[\\p{Zs}\"\\p{Cf}]*+[-=+@\\uFF0D\\uFF1D\\uFF0B\\uFF20])");

    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\\t\\n]]");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;|\"\\t\\n]");

    /** Excel expects a semicolon where decimals have a comma, as in Belgium. */
    public enum Separator {
        COMMA,
        SEMICOLON
    }

    private SpreadsheetText() {}

    /** Without a line end. */
    public static String row(List<String> cells, Separator separator) {
        return cells.stream()
                .map(SpreadsheetText::cell)
                .collect(Collectors.joining(separator == Separator.COMMA ? "," : ";"));
    }

    private static String cell(String value) {
        String text = value.replace("\r\n", "\n").replace('\r', '\n');
        text = CONTROL.matcher(text)
                .replaceAll(control -> "<%02X>".formatted(control.group().codePointAt(0)));
        text = FORMULA.matcher(text).replaceAll("$1'");
        return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
    }

    /**
     * A card's number as a card list takes it. Dashes make it text where a spreadsheet would round its twelve digits,
     * drop its leading zeros, or leave a foreigner's nine digits ambiguous.
     */
    public static String cardNumber(String number) {
        return number.replaceFirst("^(\\d{3})(\\d{7})(\\d\\d)$", "$1-$2-$3")
                .replaceFirst("^(\\d{7}|0\\d{7})(\\d\\d)$", "$1-$2");
    }

    /** A badge's UID as a card list takes it. Colons make it text where a spreadsheet would see a number. */
    public static String uid(String hex) {
        return hex.replaceAll("(..)(?!$)", "$1:");
    }
}
