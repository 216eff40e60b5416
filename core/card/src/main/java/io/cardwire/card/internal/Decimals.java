package io.cardwire.card.internal;

/** Reads decimal numbers strictly. {@code Long.parseLong} would also take a sign, and the digits of other scripts. */
public final class Decimals {
    private Decimals() {}

    /** The value of up to 18 ASCII digits; -1 if the text holds anything else. */
    public static long parse(String text) {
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
}
