package io.cardwire.idgetter.internal.protocol;

import java.util.HexFormat;
import java.util.Locale;

/** Numbers as ASCII text. */
final class NumberText {
    private NumberText() {}

    static String padded(long value, int radix, int width) {
        String digits = Long.toString(value, radix).toUpperCase(Locale.ROOT);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    /** @param radix 2, 10 or 16 */
    static boolean isDigits(String text, int radix) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < '0' || (c >= '0' + Math.min(radix, 10) && !(radix == 16 && HexFormat.isHexDigit(c)))) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
