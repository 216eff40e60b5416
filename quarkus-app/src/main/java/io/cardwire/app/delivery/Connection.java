package io.cardwire.app.delivery;

import io.cardwire.card.CardEvent;
import org.jspecify.annotations.Nullable;

/** A client of one target. It is replaced after a failure, so no state outlives one. */
interface Connection {
    /** Connects if need be, and returns once the event is acknowledged. */
    void send(CardEvent event) throws Exception;

    /** Says what a failure that is particular to this protocol means, in words that hold no secret. */
    default @Nullable String explain(Throwable failure) {
        return null;
    }

    /** May be called during {@link #send}, and makes it fail. */
    void close();
}
