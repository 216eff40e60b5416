package io.cardwire.card.camel;

import io.cardwire.card.CardEvent;

/** Bound in Camel's registry, it sees each reader's events after the privacy options, whether routed or not. */
public interface ReaderObserver {
    /** Mostly called on the thread that reads the port, so it must not wait. */
    void saw(ReaderConsumer consumer, CardEvent event);

    /** A chip is being read. Its read or error follows. */
    default void began(ReaderConsumer consumer) {}
}
