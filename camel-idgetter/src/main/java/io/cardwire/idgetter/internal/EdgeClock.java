package io.cardwire.idgetter.internal;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Time stamps for the edges that we write: each frame starts a second after the one before. */
public final class EdgeClock {
    private final AtomicLong seconds = new AtomicLong();

    public long nextFrame() {
        return TimeUnit.SECONDS.toNanos(seconds.incrementAndGet());
    }
}
