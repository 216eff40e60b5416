package io.cardwire.idgetter.internal.protocol;

import java.util.Locale;

/** Numbers as ASCII text. */
final class NumberText {
    private NumberText() {}

    static String padded(long value, int radix, int width) {
        String digits = Long.toString(value, radix).toUpperCase(Locale.ROOT);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    static boolean isDigits(String text, int radix) {
        return !text.isEmpty() && text.chars().allMatch(c -> c <= 'z' && Character.digit(c, radix) >= 0);
    }
}
