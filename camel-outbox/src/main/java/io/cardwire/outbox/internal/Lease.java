package io.cardwire.outbox.internal;

import java.io.IOException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** One producer's or consumer's use of an outbox. */
public final class Lease {
    private final Outboxes outboxes;
    private final SharedOutbox outbox;
    private final @Nullable Courier courier;

    /** @param courier null if this user only stores */
    Lease(Outboxes outboxes, SharedOutbox outbox, @Nullable Courier courier) {
        this.outboxes = outboxes;
        this.outbox = outbox;
        this.courier = courier;
    }

    public Store store() {
        return outbox.store();
    }

    public OutboxStatus status() {
        return outbox.status();
    }

    /** If delivery ends with this lease and the receiver is answering, lets it go on for at most this long. */
    public void drainIfLast(Duration timeout) throws InterruptedException {
        if (courier != null && outbox.hasOneDeliverer()) {
            courier.drainIfAnswering(timeout);
        }
    }

    /** Begins no more deliveries, and waits at most this long for one that is under way. */
    public void suspend(Duration timeout) throws InterruptedException {
        if (courier != null) {
            courier.suspend(timeout);
        }
    }

    public void resume() {
        if (courier != null) {
            courier.resume();
        }
    }

    public void release() throws IOException {
        try {
            if (courier != null) {
                outbox.stopDelivery();
            }
        } finally {
            outboxes.leave(outbox);
        }
    }
}
