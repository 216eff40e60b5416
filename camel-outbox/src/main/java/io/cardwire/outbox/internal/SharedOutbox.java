package io.cardwire.outbox.internal;

import java.time.Duration;
import org.apache.camel.spi.ExecutorServiceManager;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One folder's store, its users within a CamelContext, and the one delivery that keeps its order. */
final class SharedOutbox {
    private static final Logger LOG = LoggerFactory.getLogger(SharedOutbox.class);

    private final Store store;
    private final ExecutorServiceManager executors;
    private volatile @Nullable Courier courier;
    private @Nullable Object destination;
    private @Nullable Long statedSize;
    private int users;
    private int deliverers;

    SharedOutbox(Store store, ExecutorServiceManager executors) {
        this.store = store;
        this.executors = executors;
    }

    Store store() {
        return store;
    }

    synchronized void join(@Nullable Long maxBytes) {
        if (maxBytes != null) {
            if (statedSize != null && !statedSize.equals(maxBytes)) {
                throw new IllegalArgumentException(
                        "Outbox " + store.root() + " has another maxSize in another endpoint");
            }
            statedSize = maxBytes;
            store.setMaxBytes(maxBytes);
        }
        users++;
    }

    /** Returns whether that was the last user. */
    synchronized boolean leave() {
        long backlog = --users == 0 ? status().backlog() : 0;
        if (backlog > 0) {
            LOG.info("Outbox {} keeps {} events for the next start", store.root(), backlog);
        }
        return users == 0;
    }

    synchronized Courier startDelivery(Outboxes.Destination wanted) {
        Courier running = courier;
        if (running == null) {
            running = new Courier(
                    store, wanted.receiver().get(), task -> executors.newThread("Outbox " + store.root(), task));
            running.start();
            courier = running;
            destination = wanted.identity();
        } else if (!wanted.identity().equals(destination)) {
            throw new IllegalArgumentException(
                    "Outbox " + store.root() + " already delivers elsewhere; give each receiver its own folder");
        }
        deliverers++;
        return running;
    }

    synchronized boolean hasOneDeliverer() {
        return deliverers == 1;
    }

    synchronized void stopDelivery() {
        Courier running = courier;
        if (--deliverers == 0 && running != null) {
            running.stop();
            courier = null;
            destination = null;
        }
    }

    void drain(Duration timeout) throws InterruptedException {
        Courier running = courier;
        if (running != null) {
            running.drain(timeout);
        }
    }

    OutboxStatus status() {
        Courier running = courier;
        if (running == null) {
            return store.status(store.isEmpty() ? null : "no running route or target delivers from it", false);
        }
        boolean dead = running.isDead(); // first, so that a dead delivery always comes with its problem
        return store.status(running.problem(), dead);
    }
}
