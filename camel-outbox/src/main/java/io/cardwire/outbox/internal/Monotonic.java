package io.cardwire.outbox.internal;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Time that does not step when the box's clock is set. */
final class Monotonic {
    private Monotonic() {}

    static long millis() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    }

    /** Waits on a monitor that the caller holds, until the condition is true or the time is up. */
    static void await(Object monitor, BooleanSupplier condition, long timeoutMillis) throws InterruptedException {
        long start = millis();
        for (long left = timeoutMillis;
                left > 0 && !condition.getAsBoolean();
                left = timeoutMillis - (millis() - start)) {
            monitor.wait(left);
        }
    }
}
