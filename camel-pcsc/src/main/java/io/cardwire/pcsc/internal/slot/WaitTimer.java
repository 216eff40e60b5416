package io.cardwire.pcsc.internal.slot;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells other threads that something has been holding one thread up for longer than is usual. */
final class WaitTimer {
    private static final long USUAL_NANOS = TimeUnit.SECONDS.toNanos(3);

    private volatile @Nullable Long since;

    /** Does nothing if it is running. */
    void start() {
        if (since == null) {
            since = System.nanoTime();
        }
    }

    void stop() {
        since = null;
    }

    boolean isOverdue() {
        Long start = since;
        return start != null && System.nanoTime() - start > USUAL_NANOS;
    }
}
