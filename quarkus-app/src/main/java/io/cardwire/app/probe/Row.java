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
record Row(Direction direction, Instant time, String bytes, BitSet vouched, String note) {
    enum Direction {
        SENT,
        RECEIVED
    }

    static Row open(Direction direction, Instant time, String bytes, String note) {
        BitSet all = new BitSet();
        all.set(0, bytes.length());
        return new Row(direction, time, bytes, all, note);
    }

    static Row masked(Instant time, String bytes, String note) {
        return new Row(Direction.RECEIVED, time, bytes, new BitSet(), note);
    }

    /** Card data stays out of logs. */
    @Override
    public String toString() {
        return note;
    }
}
