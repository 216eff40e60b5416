package io.cardwire.card.list;

import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A badge as read from its cell: {@code 04A1B2C3}, {@code 04:a1:b2:c3} or {@code 04 A1 B2 C3}.
 *
 * @param uid in upper-case hex; null if the cell is empty or in doubt
 * @param doubt why the cell names no badge, with the remedy but without its text
 * @param becameNumber whether a spreadsheet has taken the UID for a number, and changed it
 */
public record UidCell(@Nullable String uid, @Nullable String doubt, boolean becameNumber) {
    static final UidCell EMPTY = new UidCell(null, null, false);

    /** Empty, a dash or a word such as "none", and no run of hex letters. */
    private static final Pattern PLACEHOLDER = Pattern.compile("(?!.*\\p{XDigit}{2}.?\\p{XDigit}{2}.?\\p{XDigit})\\D*");

    /** Four or seven bytes that no spreadsheet takes for a number. The other patterns would slow a long list down. */
    private static final Pattern PLAIN = Pattern.compile(
            "(?i)(?=\\d*+[A-DF:])[\\dA-F]{2}(?:[\\dA-F]{6}|[\\dA-F]{12}|(?::[\\dA-F]{2}){3}|(?::[\\dA-F]{2}){6})");

    private static final Pattern WRAPPING = Pattern.compile("^'?(?:=\")?(?:0X)?|\"$");
    private static final Pattern SEPARATOR = Pattern.compile("[\\h:\\p{Pd}]");
    private static final Pattern BYTES = Pattern.compile("\\p{XDigit}{2}(?:" + SEPARATOR + "?\\p{XDigit}{2}){3,9}");
    private static final Pattern LENGTHS = Pattern.compile(".{8}|.{14}|.{16}|.{20}");
    /** Scientific notation, decimals, lost zeros in front, or zeros that stand for an exponent or for lost digits. */
    private static final Pattern CHANGED = Pattern.compile(
            "\\d[.,]\\d+E\\+?\\d+|\\dE\\+\\d+|\\d+[.,]00?|\\d{1,7}|\\d{13}|\\d{5}000|\\d{11}000|\\d{15,}0");

    static UidCell parse(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        if (PLAIN.matcher(cell).matches()) {
            return new UidCell(cell.replace(":", "").toUpperCase(Locale.ROOT), null, false);
        }
        if (PLACEHOLDER.matcher(cell).matches()) {
            return EMPTY;
        }
        String upper = cell.toUpperCase(Locale.ROOT);
        if (CHANGED.matcher(upper).matches()) {
            return new UidCell(
                    null,
                    "uid is ambiguous, as a spreadsheet may have changed it as a number; enter it again with colons,"
                            + " as 04:A1:B2:C3",
                    true);
        }
        String text = WRAPPING.matcher(upper).replaceAll("");
        String hex = SEPARATOR.matcher(text).replaceAll("");
        if (!BYTES.matcher(text).matches() || !LENGTHS.matcher(hex).matches()) {
            return new UidCell(
                    null,
                    "uid is not 4, 7, 8 or 10 bytes in hex; write it as 'cardwire read' shows it, never in decimal",
                    false);
        }
        return new UidCell(hex, null, false);
    }
}
