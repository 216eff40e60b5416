package io.cardwire.idgetter.internal.protocol;

import java.util.Locale;

/** Numbers as ASCII text. */
final class Digits {
    private Digits() {}

    static String padded(long value, int radix, int width) {
        String digits = Long.toString(value, radix).toUpperCase(Locale.ROOT);
        return "0".repeat(Math.max(0, width - digits.length())) + digits;
    }

    static boolean areAll(String text, int radix) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 'z' || Character.digit(text.charAt(i), radix) < 0) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
