package io.cardwire.bdx118.internal.protocol.frames;

import java.util.HexFormat;

/** A run of bytes in which some places take any digit, any hex digit or any byte. */
final class BytePattern {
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

    private final char[] places;

    BytePattern(String places) {
        this.places = places.toCharArray();
    }

    int length() {
        return places.length;
    }

    Match at(byte[] input, int start) {
        for (int i = 0; i < places.length && start + i < input.length; i++) {
            if (!takes(places[i], input[start + i] & 0xFF)) {
                return Match.NO;
            }
        }
        return start + places.length > input.length ? Match.SO_FAR : Match.YES;
    }

    /** The first offset from this one at which the pattern may stand, but at most the last. */
    int skipTo(byte[] input, int from, int last) {
        int end = places.length == 0 || places[0] > 0xFF ? from : Math.min(last, input.length);
        int offset = from;
        while (offset < end && input[offset] != (byte) places[0]) {
            offset++;
        }
        return offset;
    }

    private static boolean takes(char place, int value) {
        if (place <= 0xFF) {
            return place == value;
        }
        return place == ANY.charAt(0)
                || (place == DIGIT.charAt(0) && value >= '0' && value <= '9')
                || (place == HEX.charAt(0) && HexFormat.isHexDigit(value));
    }
}
