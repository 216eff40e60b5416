package io.cardwire.outbox;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.CardBodies;
import io.cardwire.outbox.internal.Outboxes;
import java.io.IOException;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** Stores the body, a card event or its JSON, and returns when it is synced to disk. */
final class OutboxProducer extends DefaultProducer {
    private final OutboxEndpoint endpoint;
    private volatile Outboxes.@Nullable Lease outbox;

    OutboxProducer(OutboxEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) throws IOException, InterruptedException {
        Outboxes.Lease held = outbox;
        if (held == null) {
            throw new RejectedExecutionException("Outbox " + endpoint.getFolder() + ": the producer is stopped");
        }
        CamelContext context = endpoint.getCamelContext();
        for (CardEvent event : CardBodies.cards(exchange, exchange.getMessage().getBody())) {
            held.store().append(event, () -> endpoint.isBlockWhenFull() && isRunAllowed() && !context.isStopping());
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        String target = endpoint.getTarget();
        outbox = endpoint.lease(target == null ? null : endpoint.outboxes().target(target));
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
