package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.Wiegand;

/**
 * A Wiegand frame: even parity over the code's first half, the code, and odd parity over its second half.
 *
 * <pre>
 * 1  000100101101  011010000111  1      the code 0x12D687: facility 18, card 54919
 *    five ones     six ones
 * </pre>
 */
final class WiegandBits {
    private WiegandBits() {}

    static String of(Wiegand wiegand) {
        int half = wiegand.bits() / 2 - 1;
        int even = Long.bitCount(wiegand.code() >> half) % 2;
        int odd = 1 - Long.bitCount(wiegand.code() % (1L << half)) % 2;
        return even + NumberText.padded(wiegand.code(), 2, 2 * half) + odd;
    }

    /** @param bits 26 or 42 of them */
    static Wiegand read(String bits) throws BadFrameException {
        Wiegand wiegand = new Wiegand(bits.length(), Long.parseLong(bits, 1, bits.length() - 1, 2));
        String expected = of(wiegand);
        boolean evenFails = bits.charAt(0) != expected.charAt(0);
        boolean oddFails = bits.charAt(bits.length() - 1) != expected.charAt(bits.length() - 1);
        if (evenFails && oddFails) {
            throw new BadFrameException(ErrorKind.PARITY, "both parity bits are wrong: D0 and D1 may be swapped");
        }
        if (evenFails || oddFails) {
            throw new BadFrameException(
                    ErrorKind.PARITY, "the " + (evenFails ? "first" : "last") + " parity bit is wrong");
        }
        return wiegand;
    }
}
