package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.ErrorKind;

/**
 * ISO 7811 track 2. A character is four bits, lowest first, and odd parity. The LRC is the XOR of all other characters.
 *
 * <pre>
 * 000    11010     10101  10011  11111   00010   000      the digits "59"
 * zeros  start(B)  5      9      end(F)  LRC(8)  zeros
 * </pre>
 */
final class Track2 {
    private static final int START = 0xB;
    private static final int END = 0xF;
    private static final int WIDTH = 5;

    private Track2() {}

    static String of(String digits) {
        StringBuilder bits = new StringBuilder(character(START));
        digits.chars().forEach(digit -> bits.append(character(digit - '0')));
        return bits.append(character(END)).append(character(lrc(digits))).toString();
    }

    private static int lrc(CharSequence digits) {
        return digits.chars().reduce(START ^ END, (sum, digit) -> sum ^ (digit - '0'));
    }

    private static String character(int value) {
        return new StringBuilder(NumberText.padded(value, 2, 4))
                .reverse()
                .append(1 - Integer.bitCount(value) % 2)
                .toString();
    }

    /** Returns the digits. Trailing zeros are not trimmed first, since the LRC may end in some. */
    static String read(String bits) throws BadFrameException {
        int at = bits.indexOf('1');
        if (!bits.startsWith(character(START), at)) {
            throw BadFrameException.malformed(
                    "no start sentinel: noise, or the clock and data wires are swapped or loose");
        }
        StringBuilder digits = new StringBuilder();
        for (at += WIDTH; valueAt(bits, at) != END; at += WIDTH) {
            if (valueAt(bits, at) > 9) {
                throw BadFrameException.malformed("a character between the sentinels is no digit");
            }
            digits.append(valueAt(bits, at));
        }
        if (valueAt(bits, at + WIDTH) != lrc(digits)) {
            throw new BadFrameException(ErrorKind.CHECKSUM, "the LRC does not fit");
        }
        if (bits.indexOf('1', at + 2 * WIDTH) >= 0) {
            throw BadFrameException.malformed("wrong length: bits other than zeros follow the LRC");
        }
        return digits.toString();
    }

    private static int valueAt(String bits, int at) throws BadFrameException {
        if (at + WIDTH > bits.length()) {
            throw new BadFrameException(
                    ErrorKind.INCOMPLETE, "wrong length: the frame stops before its end sentinel and LRC");
        }
        int value = Integer.parseInt(
                new StringBuilder(bits.substring(at, at + 4)).reverse().toString(), 2);
        if (!bits.startsWith(character(value), at)) {
            throw new BadFrameException(ErrorKind.PARITY, "the parity of a character is wrong");
        }
        return value;
    }
}
