package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.OutboxEvent;
import java.util.List;
import java.util.function.IntConsumer;

/** A client of one target. It is replaced after a failure, so no state outlives one. */
interface TargetConnection {
    /** Connects if need be, and does what {@link io.cardwire.outbox.spi.Receiver#deliver} says. */
    void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception;

    /** May be called during {@link #send}, and makes it fail. */
    void close();
}
