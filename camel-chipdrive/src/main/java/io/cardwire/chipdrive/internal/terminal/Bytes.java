package io.cardwire.chipdrive.internal.terminal;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;

/** Bytes as the protocol sheet writes them. */
public final class Bytes {
    public static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Bytes() {}

    public static byte[] of(int... values) {
        byte[] bytes = new byte[values.length];
        for (int i = 0; i < values.length; i++) {
            bytes[i] = (byte) values[i];
        }
        return bytes;
    }

    public static byte[] join(byte[]... parts) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        Arrays.stream(parts).forEach(all::writeBytes);
        return all.toByteArray();
    }

    /** The inverse convention: each byte complemented, with its bits in reverse order. It is its own inverse. */
    public static byte[] inverted(byte[] bytes) {
        byte[] result = new byte[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            result[i] = (byte) (Integer.reverse(~bytes[i]) >>> 24);
        }
        return result;
    }
}
