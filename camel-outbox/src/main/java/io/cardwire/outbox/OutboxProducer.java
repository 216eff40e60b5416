package io.cardwire.outbox;

import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.tool.Outboxes.Share;
import io.cardwire.outbox.tool.Outboxes.Unopened;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.spi.ExecutorServiceManager;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores the body, a card event or its JSON, and returns when it is synced to disk.
 *
 * <p>It opens its outbox at start even with {@code lazyStartProducer}, since a backlog must not wait for the next card.
 * That option only keeps a failure to open from failing the start.
 */
final class OutboxProducer extends DefaultProducer {
    private static final Logger LOG = LoggerFactory.getLogger(OutboxProducer.class);
    private static final Duration LAST_DELIVERIES = Duration.ofSeconds(1);

    private final OutboxEndpoint endpoint;

    // Guarded by this.
    private @Nullable Share outbox;
    private boolean running;

    OutboxProducer(OutboxEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) throws IOException, InterruptedException {
        Share held = open();
        CamelContext context = endpoint.getCamelContext();
        for (OutboxEvent event : OutboxBodies.events(exchange)) {
            held.store().append(event, () -> endpoint.isBlockWhenFull() && isRunAllowed() && !context.isStopping());
        }
    }

    private synchronized Share open() throws IOException {
        if (!running) {
            throw new RejectedExecutionException("Outbox " + endpoint.getFolder() + ": the producer is stopped");
        }
        if (outbox == null) {
            outbox = endpoint.acquire(endpoint.getTarget(), endpoint.outboxes()::receiver);
            if (endpoint.outboxes().forgetUnopened(this)) {
                LOG.info("Outbox {} is open", endpoint.getFolder());
            }
        }
        return outbox;
    }

    @Override
    protected synchronized void doStart() throws Exception {
        super.doStart();
        running = true;
        if (endpoint.isLazyStartProducer()) {
            keepOpening();
        } else {
            open();
        }
    }

    /** Only a stop ends the tries. */
    private synchronized void keepOpening() {
        try {
            if (running) {
                open();
            }
        } catch (IOException | RuntimeException | Error e) {
            String cause = e instanceof Error ? e.toString() : e.getMessage();
            String problem = "it cannot be opened, so events are not stored: " + cause;
            if (endpoint.outboxes().reportUnopened(this, new Unopened(Path.of(endpoint.getFolder()), problem))) {
                LOG.warn("Outbox {} cannot be opened yet, and is tried every second: {}", endpoint.getFolder(), cause);
            }
            ExecutorServiceManager threads = endpoint.getCamelContext().getExecutorServiceManager();
            Thread next = threads.newThread("Outbox opener", this::keepOpening);
            CompletableFuture.delayedExecutor(1, TimeUnit.SECONDS, Runnable::run)
                    .execute(next::start);
        }
    }

    @Override
    protected synchronized void doStop() throws Exception {
        running = false;
        endpoint.outboxes().forgetUnopened(this);
        Share held = outbox;
        outbox = null;
        if (held != null) {

            endpoint.outboxes().release(held, LAST_DELIVERIES);
        }
        super.doStop();
    }
}
