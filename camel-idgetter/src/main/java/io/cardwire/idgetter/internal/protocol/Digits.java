package io.cardwire.idgetter.internal.protocol;

import java.util.Locale;

/** Numbers as ASCII text. */
final class Digits {
    private Digits() {}

    static String padded(long value, int radix, int width) {
        String digits =
                radix == 10 ? Long.toString(value) : Long.toString(value, radix).toUpperCase(Locale.ROOT);
        return digits.length() >= width
                ? digits
                : "0".repeat(width - digits.length()).concat(digits);
    }

    /** The value of a range that {@link #areAll} has found to be decimal digits, at most 18. */
    static long decimal(String digits, int start, int end) {
        long value = 0;
        for (int i = start; i < end; i++) {
            value = 10 * value + (digits.charAt(i) - '0');
        }
        return value;
    }

    static boolean areAll(String text, int radix) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int value = c <= '9' ? c - '0' : c <= 'z' ? Character.digit(c, radix) : -1;
            if (value < 0 || value >= radix) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
