package io.cardwire.pcsc.internal.slot;

import io.cardwire.pcsc.internal.service.PcscFault;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Tells other threads that something has been holding one thread up for longer than is usual. */
final class WaitTimer {
    private final long usualNanos;
    private volatile @Nullable Long since;

    interface Call<T> {
        T run() throws PcscFault;
    }

    WaitTimer() {
        this(3);
    }

    WaitTimer(long usualSeconds) {
        usualNanos = TimeUnit.SECONDS.toNanos(usualSeconds);
    }

    /** Runs the timer for as long as a call to PC/SC takes. */
    <T> T during(Call<T> call) throws PcscFault {
        start();
        try {
            return call.run();
        } finally {
            stop();
        }
    }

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
        return start != null && System.nanoTime() - start > usualNanos;
    }
}
