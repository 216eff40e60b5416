package io.cardwire.card.apps.eid;

import io.cardwire.device.Bytes;
import java.math.BigInteger;
import java.util.Arrays;

/**
 * The head of a DER sequence, such as a certificate, a key or an ECDSA signature. On a card, zeros may follow it.
 *
 * <pre>
 * 30 65 ...          2 + 0x65 bytes
 * 30 81 88 ...       3 + 0x88 bytes
 * 30 82 03 44 ...    4 + 0x344 bytes
 * </pre>
 */
final class Der {
    static final int INTEGER = 0x02;
    static final int OCTETS = 0x04;

    private static final int SEQUENCE = 0x30;
    private static final int LONG_FORM = 0x80;

    private Der() {}

    /** The length that the sequence states, its head included; 0 if the bytes do not start as one under 64 KiB. */
    static int length(byte[] bytes) {
        if (bytes.length < 2 || bytes[0] != SEQUENCE) {
            return 0;
        }
        int first = Byte.toUnsignedInt(bytes[1]);
        if (first < LONG_FORM) {
            return 2 + first;
        }
        int head = 2 + first - LONG_FORM;
        if (head == 2 || head > 4 || head > bytes.length) {
            return 0;
        }
        return head + new BigInteger(1, bytes, 2, head - 2).intValue();
    }

    /** What follows the head of a well-formed value. */
    static byte[] content(byte[] value) {
        int head = 2 + Math.max(0, Byte.toUnsignedInt(value[1]) - LONG_FORM);
        return Arrays.copyOfRange(value, head, value.length);
    }

    /** A value of less than 256 bytes. */
    static byte[] of(int tag, byte[] content) {
        int size = content.length;
        return Bytes.join(size < LONG_FORM ? Bytes.of(tag, size) : Bytes.of(tag, LONG_FORM + 1, size), content);
    }

    static byte[] sequence(byte[]... values) {
        return of(SEQUENCE, Bytes.join(values));
    }

    /** The sequence without what follows it. */
    static byte[] cut(byte[] bytes) {
        return Arrays.copyOf(bytes, Math.min(length(bytes), bytes.length));
    }
}
