package io.cardwire.bdx118.internal.protocol.detection;

import io.cardwire.bdx118.internal.protocol.detection.LayoutFollower.TimedBytes;
import java.util.ArrayList;
import java.util.List;

/**
 * Up to 4 kB of the bytes since the last read, to decode again by another layout. They never start in mid-card.
 */
final class KeptBytes {
    private static final int MAX_BYTES = 4096;
    private static final long BURST_GAP_MILLIS = 1500;

    private final List<TimedBytes> chunks = new ArrayList<>();
    private int size;
    private boolean reported;

    void add(TimedBytes chunk, boolean midCard) {
        if (chunks.isEmpty() && midCard) {
            return;
        }
        if (!midCard
                && (chunks.isEmpty()
                        || chunk.time() - chunks.get(chunks.size() - 1).time() >= BURST_GAP_MILLIS)) {
            clear();
        }
        size = Math.min(size + chunk.bytes().length, MAX_BYTES + 1);
        if (size <= MAX_BYTES) {
            chunks.add(chunk);
        }
    }

    List<TimedBytes> chunks() {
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
