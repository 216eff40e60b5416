package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.ErrorKind;
import java.util.List;
import java.util.stream.IntStream;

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
    /** By value. */
    private static final List<String> CHARACTERS =
            IntStream.range(0, 16).mapToObj(Track2::character).toList();

    private Track2() {}

    static String of(String digits) {
        StringBuilder bits = new StringBuilder(CHARACTERS.get(START));
        int lrc = START ^ END;
        for (int i = 0; i < digits.length(); i++) {
            bits.append(CHARACTERS.get(digits.charAt(i) - '0'));
            lrc ^= digits.charAt(i) - '0';
        }
        return bits.append(CHARACTERS.get(END)).append(CHARACTERS.get(lrc)).toString();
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
        if (!bits.startsWith(CHARACTERS.get(START), at)) {
            throw BadFrameException.malformed(
                    "no start sentinel: noise, or the clock and data wires are swapped or loose");
        }
        StringBuilder digits = new StringBuilder();
        int lrc = START ^ END;
        at += WIDTH;
        for (int value = valueAt(bits, at); value != END; value = valueAt(bits, at)) {
            if (value > 9) {
                throw BadFrameException.malformed("a character between the sentinels is no digit");
            }
            digits.append((char) ('0' + value));
            lrc ^= value;
            at += WIDTH;
        }
        if (valueAt(bits, at + WIDTH) != lrc) {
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
        int value = 0;
        for (int bit = 0; bit < WIDTH; bit++) {
            value |= (bits.charAt(at + bit) - '0') << bit;
        }
        if (Integer.bitCount(value) % 2 == 0) {
            throw new BadFrameException(ErrorKind.PARITY, "the parity of a character is wrong");
        }
        return value & 0xF;
    }
}
