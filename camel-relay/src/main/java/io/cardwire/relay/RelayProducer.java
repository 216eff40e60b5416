package io.cardwire.relay;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import java.time.Duration;
import java.time.Instant;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** Asks for a pulse if the body is a read, and leaves the message as it is. It never waits for the port. */
final class RelayProducer extends DefaultProducer {
    /** Whoever presented an older read may have gone. */
    private static final Duration FRESH = Duration.ofSeconds(3);

    private final RelayEndpoint endpoint;
    private volatile @Nullable Relay relay;

    RelayProducer(RelayEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) {
        // Nothing is converted: JSON without a time would pass for a read of this moment.
        if (!(exchange.getMessage().getBody() instanceof CardEvent event)) {
            throw new IllegalArgumentException(
                    "relay: opens only for a reader's own event; put it before the step that changes the body");
        }
        if (event.event() == EventType.READ) {
            Duration age = Duration.between(event.time(), Instant.now()).abs();
            requireNonNull(relay, "the relay is stopped")
                    .pulse(Duration.ofMillis(endpoint.getConfiguration().getHold()), FRESH.minus(age));
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        relay = component().acquire(endpoint.port(), endpoint.contact());
    }

    @Override
    protected void doStop() throws Exception {
        Relay held = relay;
        relay = null;
        if (held != null) {
            component().release(held);
        }
        super.doStop();
    }

    private RelayComponent component() {
        return (RelayComponent) endpoint.getComponent();
    }
}
