package io.cardwire.outbox.internal;

import java.util.concurrent.TimeUnit;

/** Time that does not step when the box's clock is set. */
final class MonotonicClock {
    private MonotonicClock() {}

    static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }
}
