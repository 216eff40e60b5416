package io.cardwire.outbox.spi;

import java.util.List;
import java.util.function.IntConsumer;

/** Where an outbox's events go. One thread calls it, and is interrupted when delivery stops. */
public interface Receiver {
    /** Returns only once the event is acknowledged. */
    void deliver(OutboxEvent event) throws DeliveryException;

    /** The most events that it takes at once. */
    default int window() {
        return 1;
    }

    /**
     * Sends the events in order, and returns only once all are acknowledged. A refusal need not say which one is at fault.
     *
     * @param receipts is given the index of each event that is acknowledged, on any thread
     */
    default void deliver(List<OutboxEvent> events, IntConsumer receipts) throws DeliveryException {
        for (int i = 0; i < events.size(); i++) {
            deliver(events.get(i));
            receipts.accept(i);
        }
    }

    /**
     * Drops the connection, if there is one. This is called when delivery stops, and also after refusals: the next
     * {@link #deliver} must then connect again, so that a certificate that was renewed meanwhile is used.
     */
    default void close() {}
}
