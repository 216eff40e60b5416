package io.cardwire.app.probe;

import java.time.Instant;
import java.util.BitSet;

/**
 * Bytes that belong together in a trace.
 *
 * @param bytes one character for each byte
 * @param vouched the bytes that are known to hold no card data; all others are masked
 * @param note holds no card data
 */
public record TraceRow(Direction direction, Instant time, String bytes, BitSet vouched, String note) {
    public enum Direction {
        SENT,
        RECEIVED
    }

    public static TraceRow open(Direction direction, Instant time, String bytes, String note) {
        BitSet all = new BitSet();
        all.set(0, bytes.length());
        return new TraceRow(direction, time, bytes, all, note);
    }

    public static TraceRow masked(Instant time, String bytes, String note) {
        return new TraceRow(Direction.RECEIVED, time, bytes, new BitSet(), note);
    }

    /** Card data stays out of logs. */
    @Override
    public String toString() {
        return note;
    }
}
