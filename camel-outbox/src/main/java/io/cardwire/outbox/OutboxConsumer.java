package io.cardwire.outbox;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.CardMessages;
import io.cardwire.outbox.internal.DeliveryException;
import io.cardwire.outbox.internal.Outboxes;
import io.cardwire.serial.internal.Exchanges;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;

/** Delivers an outbox's events to a route. An exchange that ends without an exception acknowledges its event. */
final class OutboxConsumer extends DefaultConsumer {
    private final OutboxEndpoint endpoint;
    private Outboxes.@Nullable Lease outbox;

    OutboxConsumer(OutboxEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    private void deliver(CardEvent event) throws DeliveryException {
        Exchange exchange = createExchange(false);
        try {
            CardMessages.fill(exchange.getIn(), event);
            Exchanges.process(getProcessor(), exchange);
            requireDelivered(exchange);
        } finally {
            releaseExchange(exchange, false);
        }
    }

    private void requireDelivered(Exchange exchange) throws DeliveryException {
        Exception failure = exchange.getException();
        if (failure != null) {
            String reason = endpoint.outboxes().refusalFor(failure);
            // The route's error handler has logged the text, which may quote the event.
            throw reason == null
                    ? DeliveryException.retry(
                            "route " + getRouteId() + " failed with "
                                    + failure.getClass().getSimpleName(),
                            endpoint.outboxes().retryAfterFor(failure))
                    : DeliveryException.refused(reason);
        }
        // Camel ends an exchange that is interrupted by a stop without an exception.
        if (exchange.isRollbackOnly()
                || exchange.isRollbackOnlyLast()
                || exchange.getExchangeExtension().isInterrupted()
                || Thread.currentThread().isInterrupted()) {
            throw DeliveryException.retry("route " + getRouteId() + " rolled back or was interrupted");
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        outbox = endpoint.lease(new Outboxes.Destination(this, () -> this::deliver));
    }

    @Override
    protected void doStop() throws Exception {
        Outboxes.Lease held = outbox;
        outbox = null;
        if (held != null) {
            held.release().close();
        }
        super.doStop();
    }
}
