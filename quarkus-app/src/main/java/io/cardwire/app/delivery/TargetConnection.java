package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.OutboxEvent;
import java.util.List;
import java.util.function.IntConsumer;

/** A client of one target. It is replaced after a failure, so no state outlives one. */
interface TargetConnection {
    /** Connects if need be, and returns once all are acknowledged. Gives the index of each that is to {@code receipts}. */
    void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception;

    /** May be called during {@link #send}, and makes it fail. */
    void close();
}
