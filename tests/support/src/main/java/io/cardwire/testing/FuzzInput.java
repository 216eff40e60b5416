package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Takes a fuzz target's choices from the front of its input. Past the end, every byte is 0. */
public final class FuzzInput {
    /** In {@link #bursts}, this byte and the next stand for a pause; twice, it stands for itself. */
    private static final int PAUSE = 0xFC;

    private static final int PAUSE_STEP_MILLIS = 20;

    /** Bytes that come together, after so many milliseconds of silence. */
    public record Burst(long pause, byte[] bytes) {}

    private final ByteArrayInputStream in;

    public FuzzInput(byte[] bytes) {
        in = new ByteArrayInputStream(bytes);
    }

    /** Builds a seed: an integer is one byte, and text is UTF-8. */
    public static byte[] seed(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Integer value) {
                out.write(value);
            } else {
                out.writeBytes(
                        part instanceof byte[] bytes ? bytes : part.toString().getBytes(UTF_8));
            }
        }
        return out.toByteArray();
    }

    public static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    /** The part of a seed that {@link #bursts} takes for a pause, of up to five seconds. */
    public static byte[] pause(int millis) {
        return seed(PAUSE, millis / PAUSE_STEP_MILLIS);
    }

    public boolean hasMore() {
        return in.available() > 0;
    }

    /** A number from 0 to below the bound, which is at most 256. */
    public int below(int bound) {
        return Math.max(0, in.read()) % bound;
    }

    public <T> T oneOf(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    public byte[] bytes(int length) {
        byte[] bytes = new byte[length];
        for (int i = 0; i < length; i++) {
            bytes[i] = (byte) below(256);
        }
        return bytes;
    }

    public byte[] rest() {
        return in.readAllBytes();
    }

    /** The rest, as traffic on a line. */
    public List<Burst> bursts() {
        List<Burst> bursts = new ArrayList<>();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        long pause = 0;
        while (hasMore()) {
            int value = below(256);
            int steps = value == PAUSE ? below(256) : PAUSE;
            if (steps == PAUSE) {
                bytes.write(value);
                continue;
            }
            if (bytes.size() > 0) {
                bursts.add(new Burst(pause, bytes.toByteArray()));
                bytes.reset();
                pause = 0;
            }
            pause += (long) steps * PAUSE_STEP_MILLIS;
        }
        if (bytes.size() > 0) {
            bursts.add(new Burst(pause, bytes.toByteArray()));
        }
        return bursts;
    }

    /** The bytes in pieces of at most this size. */
    public static List<byte[]> pieces(byte[] bytes, int size) {
        List<byte[]> pieces = new ArrayList<>();
        for (int from = 0; from < bytes.length; from += size) {
            pieces.add(Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + size)));
        }
        return pieces;
    }
}
