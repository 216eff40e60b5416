package io.cardwire.bdx118.internal.protocol.frames;

import java.util.HexFormat;

/** A run of bytes in which some places take any digit, any hex digit or any byte. */
record BytePattern(String places) {
    // Above 0xFF, so that no byte is mistaken for one of them.
    static final String DIGIT = "\u0100";
    static final String HEX = "\u0101";
    static final String ANY = "\u0102";

    enum Match {
        YES,
        NO,
        /** The input fits as far as it goes. */
        SO_FAR
    }

    int length() {
        return places.length();
    }

    Match at(CharSequence input, int start) {
        int left = input.length() - start;
        for (int i = 0; i < places.length(); i++) {
            if (i >= left) {
                return Match.SO_FAR;
            }
            if (!takes(places.charAt(i), input.charAt(start + i))) {
                return Match.NO;
            }
        }
        return left < 0 ? Match.SO_FAR : Match.YES;
    }

    /** The first offset from this one at which the pattern may stand, but at most the last. */
    int skipTo(CharSequence input, int from, int last) {
        char first = places.isEmpty() ? ANY.charAt(0) : places.charAt(0);
        int end = Math.min(last, input.length());
        int offset = from;
        while (offset < end && !takes(first, input.charAt(offset))) {
            offset++;
        }
        return offset;
    }

    private static boolean takes(char place, char value) {
        if (place <= 0xFF) {
            return place == value;
        }
        return place == ANY.charAt(0)
                || (place == DIGIT.charAt(0) && value >= '0' && value <= '9')
                || (place == HEX.charAt(0) && HexFormat.isHexDigit(value));
    }
}
