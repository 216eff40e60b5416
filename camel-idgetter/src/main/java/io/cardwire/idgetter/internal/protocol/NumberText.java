package io.cardwire.idgetter.internal.protocol;

import java.util.Locale;

/** Numbers as ASCII text. */
final class NumberText {
    private NumberText() {}

    static String padded(long value, int radix, int width) {
        String digits =
                radix == 10 ? Long.toString(value) : Long.toString(value, radix).toUpperCase(Locale.ROOT);
        return digits.length() >= width
                ? digits
                : "0".repeat(width - digits.length()).concat(digits);
    }

    /** The value of up to 18 decimal digits; -1 if the text holds anything else. */
    static long decimal(String text) {
        long value = 0;
        for (int i = 0; i < text.length(); i++) {
            int digit = text.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = 10 * value + digit;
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
