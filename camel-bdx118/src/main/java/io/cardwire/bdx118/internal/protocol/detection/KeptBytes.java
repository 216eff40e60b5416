package io.cardwire.bdx118.internal.protocol.detection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The bytes since the last read, up to 4 kB, for when the layout turns out to be another. They never start mid-card. */
final class KeptBytes {
    private static final int MAX_BYTES = 4096;
    private static final long BURST_GAP_MILLIS = 1500;

    /** @param startMayBeMissed whether it was under way when the port opened */
    record Chunk(byte[] bytes, long time, boolean startMayBeMissed) {}

    private final List<Chunk> chunks = new ArrayList<>();
    private int size;
    private boolean reported;

    void add(byte[] bytes, int length, long now, boolean midCard, boolean startMayBeMissed) {
        if (chunks.isEmpty() && midCard) {
            return;
        }
        if (!midCard && (chunks.isEmpty() || now - chunks.get(chunks.size() - 1).time() >= BURST_GAP_MILLIS)) {
            clear();
        }
        size = Math.min(size + length, MAX_BYTES + 1);
        if (size <= MAX_BYTES) {
            chunks.add(new Chunk(Arrays.copyOf(bytes, length), now, startMayBeMissed));
        }
    }

    List<Chunk> chunks() {
        return List.copyOf(chunks);
    }

    void errorWasReported() {
        reported = true;
    }

    boolean wasReported() {
        return reported;
    }

    void clear() {
        chunks.clear();
        size = 0;
        reported = false;
    }
}
