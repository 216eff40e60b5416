package io.cardwire.outbox;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.camel.CardMessages;
import io.cardwire.device.ContextHealthCheck;
import io.cardwire.device.Exchanges;
import io.cardwire.outbox.internal.OutboxHealthCheck;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.tool.Outboxes.Share;
import java.time.Duration;
import java.util.List;
import java.util.function.IntConsumer;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.Suspendable;
import org.apache.camel.health.HealthCheck.Kind;
import org.apache.camel.health.HealthCheckResultBuilder;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.DefaultConsumer;
import org.apache.camel.util.ObjectHelper;
import org.jspecify.annotations.Nullable;

/**
 * Delivers an outbox's events to a route. An exchange that ends without an exception acknowledges its event.
 *
 * <p>To stop a route, Camel suspends its consumer, waits for the exchange in flight until the shutdown timeout, and
 * then stops the consumer. Only that last step interrupts the exchange.
 */
final class OutboxConsumer extends DefaultConsumer implements Suspendable {
    private static final long LAST_DELIVERIES_MILLIS = 1000;

    /** Camel looks at exchanges in flight only once a second, so a quick one is awaited here. */
    private static final Duration QUICK_EXCHANGE = Duration.ofMillis(200);

    private final OutboxEndpoint endpoint;
    private volatile @Nullable Share outbox;

    OutboxConsumer(OutboxEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
    }

    private void deliver(List<OutboxEvent> window, IntConsumer receipts) throws DeliveryException {
        OutboxEvent event = window.get(0);
        Exchange exchange = createExchange(false);
        try {
            CardMessages.fill(exchange.getIn(), event.card());
            exchange.getIn().setBody(OutboxBodies.body(event));
            Exchanges.process(getProcessor(), exchange);
            requireDelivered(exchange);
            receipts.accept(0);
        } finally {
            releaseExchange(exchange, false);
        }
    }

    private void requireDelivered(Exchange exchange) throws DeliveryException {
        Exception failure = exchange.getException();
        if (failure != null) {
            EventRefusedException refused = ObjectHelper.getException(EventRefusedException.class, failure);
            String reason = refused == null
                    ? endpoint.outboxes().refusalFor(failure)
                    : requireNonNullElse(refused.getMessage(), "refused");
            // The exception's message may quote the event, so only its type is passed on.
            String type = failure.getClass().getSimpleName();
            throw reason == null
                    ? DeliveryException.retry("route " + getRouteId() + " failed with " + type)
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
    protected void doInit() throws Exception {
        super.doInit();
        if (ContextHealthCheck.isEnabledFor(endpoint)) {
            setHealthCheck(new OutboxHealthCheck("consumer:" + getRouteId(), Kind.READINESS, this::inspect));
        }
    }

    private @Nullable String inspect(HealthCheckResultBuilder result) {
        result.detail("folder", endpoint.getFolder());
        Share held = outbox;
        if (held == null) {
            return "the route is not running";
        }
        OutboxStatus status = endpoint.outboxes().status(held.store());
        result.details(status.details());
        return status.problem();
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        if (outbox == null) {
            outbox = endpoint.acquire(this, consumer -> consumer::deliver);
        } else { // Camel may start a suspended consumer instead of resuming it
            doResume();
        }
    }

    @Override
    protected void doSuspend() {
        Share held = outbox;
        if (held != null) {
            if (endpoint.getCamelContext().isStopping()) {
                // Most of the timeout is left for the last exchange to end.
                requireNonNull(held.delivery())
                        .drain(Duration.ofMillis(Math.min(LAST_DELIVERIES_MILLIS, shutdownMillis() / 4)));
            }
            requireNonNull(held.delivery()).suspend(QUICK_EXCHANGE);
        }
    }

    @Override
    protected void doResume() {
        Share held = outbox;
        if (held != null) {
            requireNonNull(held.delivery()).resume();
        }
    }

    @Override
    protected void doStop() throws Exception {
        Share held = outbox;
        if (held != null) {
            // A route policy stops a consumer without suspending it first.
            requireNonNull(held.delivery()).suspend(Duration.ofMillis(shutdownMillis()));
            outbox = null;
            endpoint.outboxes().release(held, Duration.ZERO);
        }
        super.doStop();
    }

    private long shutdownMillis() {
        ShutdownStrategy shutdown = endpoint.getCamelContext().getShutdownStrategy();
        return shutdown.isTimeoutOccurred() ? 0 : shutdown.getTimeUnit().toMillis(shutdown.getTimeout());
    }
}
