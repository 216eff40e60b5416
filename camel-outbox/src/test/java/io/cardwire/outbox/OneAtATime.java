package io.cardwire.outbox;

import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.Receiver;
import java.util.List;
import java.util.function.IntConsumer;

/** A receiver that acknowledges an event by returning. */
interface OneAtATime extends Receiver {
    void deliver(OutboxEvent event) throws DeliveryException;

    @Override
    default void deliver(List<OutboxEvent> events, IntConsumer receipts) throws DeliveryException {
        deliver(events.get(0));
        receipts.accept(0);
    }
}
