package io.cardwire.outbox;

import io.cardwire.outbox.internal.SharedOutbox;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.tool.Outboxes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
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
    private static final long RETRY_MILLIS = 1000;

    private final OutboxEndpoint endpoint;

    // Guarded by this.
    private @Nullable SharedOutbox outbox;

    private @Nullable String loggedCause;
    private boolean running;

    OutboxProducer(OutboxEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    @Override
    public void process(Exchange exchange) throws IOException, InterruptedException {
        SharedOutbox held = open();
        CamelContext context = endpoint.getCamelContext();
        for (OutboxEvent event : OutboxBodies.events(exchange)) {
            held.store().append(event, () -> endpoint.isBlockWhenFull() && isRunAllowed() && !context.isStopping());
        }
    }

    private synchronized SharedOutbox open() throws IOException {
        if (!running) {
            throw new RejectedExecutionException("Outbox " + endpoint.getFolder() + ": the producer is stopped");
        }
        if (outbox == null) {
            String target = endpoint.getTarget();
            outbox = endpoint.acquire(
                    this, target == null ? null : endpoint.outboxes().target(target));
            endpoint.outboxes().forgetUnopened(this);
        }
        return outbox;
    }

    @Override
    protected synchronized void doStart() throws Exception {
        super.doStart();
        running = true;
        loggedCause = null;
        try {
            open();
        } catch (IOException | RuntimeException e) {
            if (!endpoint.isLazyStartProducer()) {
                running = false;
                throw e;
            }
            reportUnopened(e);
            endpoint.getCamelContext()
                    .getExecutorServiceManager()
                    .newThread("Outbox opener", this::keepOpening)
                    .start();
        }
    }

    private void reportUnopened(Throwable failure) {
        String cause = failure instanceof Error ? failure.toString() : String.valueOf(failure.getMessage());
        if (!cause.equals(loggedCause)) {
            LOG.warn("Outbox {} cannot be opened yet, and is tried every second: {}", endpoint.getFolder(), cause);
            loggedCause = cause;
        }
        String problem = "it cannot be opened, so events are not stored: " + cause;
        endpoint.outboxes().reportUnopened(this, new Outboxes.Unopened(Path.of(endpoint.getFolder()), problem));
    }

    /** Waiting frees the lock, and a stop ends the wait. */
    private synchronized void keepOpening() {
        while (running && outbox == null) {
            try {
                wait(RETRY_MILLIS);
                open();
                LOG.info("Outbox {} is open", endpoint.getFolder());
            } catch (IOException | InterruptedException | RuntimeException | Error e) { // only a stop ends the tries
                if (running) {
                    reportUnopened(e);
                }
            }
        }
    }

    @Override
    protected synchronized void doStop() throws Exception {
        running = false;
        notifyAll();
        endpoint.outboxes().forgetUnopened(this);
        SharedOutbox held = outbox;
        outbox = null;
        if (held != null) {
            try {
                held.drainIfLast(this, LAST_DELIVERIES);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                endpoint.outboxes().release(this, held);
            }
        }
        super.doStop();
    }
}
