package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The bytes that are not yet decoded, with the gaps between them. A <em>pause</em> is longer than the gap between two
 * fields, and a <em>stall</em> is longer than any gap inside a field.
 */
final class ReceivedBytes {
    /** Enough to see the longest trailer before an offset. */
    private static final int HISTORY = 2 * Locations.MAX_RUN + Checksum.DIGITS;

    /** The reader sends a field in one go, so a longer gap inside one means that two transmissions were joined. */
    private static final long STALL_MILLIS = 500;

    /** Replaced at each change, so that a scanner may keep what it has found in it. */
    private byte[] bytes = {};

    private BitSet pauses = new BitSet();
    private BitSet stalls = new BitSet();
    private long lastByteAt;
    private long pauseDeadline = Long.MAX_VALUE;

    void append(byte[] chunk, int length, long now, long pauseMillis) {
        pauses.set(bytes.length, now - lastByteAt >= pauseMillis);
        stalls.set(bytes.length, now - lastByteAt >= STALL_MILLIS);
        bytes = Arrays.copyOf(bytes, bytes.length + length);
        System.arraycopy(chunk, 0, bytes, bytes.length - length, length);
        lastByteAt = now;
        pauseDeadline = now + Math.max(pauseMillis, STALL_MILLIS);
    }

    byte[] bytes() {
        return bytes;
    }

    int length() {
        return bytes.length;
    }

    /** When the silence since the last byte counts as both a pause and a stall. */
    long pauseDeadline() {
        return pauseDeadline;
    }

    void silentUntil(long now) {
        if (now >= pauseDeadline) {
            pauseDeadline = Long.MAX_VALUE;
        }
    }

    long lastByteAt() {
        return lastByteAt;
    }

    /** Whether the line was quiet before this offset for longer than it is between fields. */
    boolean pausedAt(int offset) {
        return pauses.get(offset);
    }

    /** Whether it paused before any byte from the first offset up to and including the second. */
    boolean pausedIn(int from, int to) {
        return anyIn(pauses, from, to + 1);
    }

    boolean stalledBetween(int from, int to) {
        return anyIn(stalls, from + 1, to);
    }

    private static boolean anyIn(BitSet gaps, int from, int end) {
        int next = gaps.nextSetBit(from);
        return next >= 0 && next < end;
    }

    /** Forgets what lies well before the offset, and returns by how much all offsets have moved down. */
    int keepFrom(int offset) {
        int dropped = Math.max(0, offset - HISTORY);
        pauses = pauses.get(dropped, bytes.length + 1);
        stalls = stalls.get(dropped, bytes.length + 1);
        bytes = Arrays.copyOfRange(bytes, dropped, bytes.length);
        return dropped;
    }

    void clear() {
        bytes = new byte[0];
        pauses.clear();
        stalls.clear();
    }
}
