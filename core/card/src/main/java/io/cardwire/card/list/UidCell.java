package io.cardwire.card.list;

import io.cardwire.card.CardNumbers;
import java.util.HexFormat;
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

    /** Scientific notation, decimals, or lost zeros in front. */
    private static final Pattern CHANGED =
            Pattern.compile("\\d[.,]\\d+E\\+?\\d+|\\dE\\+\\d+|\\d+[.,]00?|\\d{1,7}|\\d{13}");

    private static final String AMBIGUOUS =
            "uid is ambiguous, as a spreadsheet may have changed it as a number; enter it again with colons, as 04:A1:B2:C3";
    private static final String NO_UID =
            "uid is not 4, 7, 8 or 10 bytes in hex; write it as 'cardwire read' shows it, never in decimal";

    static UidCell parse(String cell) {
        if (cell.isEmpty()) {
            return EMPTY;
        }
        String upper = cell.toUpperCase(Locale.ROOT);
        String uid = hex(CardCell.unwrapped(upper.startsWith("'=\"") ? upper.substring(1) : upper));
        // Zeros at the end may stand for an exponent, or for lost digits.
        boolean rounded = CardNumbers.isDigits(cell, cell.length())
                && (cell.length() >= 16 ? cell.endsWith("0") : uid != null && cell.endsWith("000"));
        if (uid != null && !rounded) {
            return new UidCell(uid, null, false);
        }
        boolean changed = rounded || CHANGED.matcher(upper).matches();
        return PLACEHOLDER.matcher(cell).matches() ? EMPTY : new UidCell(null, changed ? AMBIGUOUS : NO_UID, changed);
    }

    /** Null unless the text is 4, 7, 8 or 10 bytes, with at most a space, a colon or a dash between two. */
    private static @Nullable String hex(String text) {
        char[] hex = new char[text.length()];
        int length = 0;
        boolean mayPause = false;
        for (int i = text.startsWith("0X") ? 2 : 0; i < text.length(); i++) {
            char c = text.charAt(i);
            boolean digit = HexFormat.isHexDigit(c);
            if (digit) {
                hex[length++] = c;
            } else if (!mayPause || (c != ':' && !CardCell.isSpaceOrDash(c))) {
                return null;
            }
            mayPause = digit && length % 2 == 0;
        }
        return mayPause && (length == 8 || length == 14 || length == 16 || length == 20)
                ? new String(hex, 0, length)
                : null;
    }
}
