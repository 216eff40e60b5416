package io.cardwire.outbox.internal;

import io.cardwire.card.CardEvent;

/** Where an outbox's events go. One thread calls it, and is interrupted when delivery stops. */
public interface Receiver {
    /** Returns only once the event is acknowledged. */
    void deliver(CardEvent event) throws DeliveryException;

    default void close() {}
}
