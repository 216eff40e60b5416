package io.cardwire.outbox.spi;

import java.util.List;
import java.util.function.IntConsumer;

/** Where an outbox's events go. One thread calls it, and is interrupted when delivery stops. */
public interface Receiver {
    /**
     * Sends a window of events in order, and returns once one or more at its start are acknowledged. The others stay in
     * flight: the same objects begin the next call's window. After an exception none is in flight. A refusal need not
     * say which event is at fault.
     *
     * @param receipts is given the index of each event that is acknowledged, on any thread
     */
    void deliver(List<OutboxEvent> events, IntConsumer receipts) throws DeliveryException;

    /** The most events that it takes at once. */
    default int window() {
        return 1;
    }

    /**
     * Drops the connection, if there is one. This is called when delivery stops, and also after refusals: the next
     * {@link #deliver} must then connect again, so that a certificate that was renewed meanwhile is used.
     */
    default void close() {}
}
