package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.Receiver;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Gives each attempt a deadline. The clients run on other threads, because a name lookup or a socket read ignores
 * interrupts, and a peer that trickles its answer never trips a socket's timeout.
 */
final class TargetReceiver implements Receiver {
    private static final long GOODBYE_MILLIS = 200;

    private final String name;
    private final Supplier<TargetConnection> connections;
    private final Duration timeout;
    private final int window;
    private final ThreadPoolExecutor threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "cardwire-delivery");
                thread.setDaemon(true);
                return thread;
            });
    private @Nullable CompletableFuture<TargetConnection> connection;

    TargetReceiver(String name, Supplier<TargetConnection> connections, Duration timeout, int window) {
        this.name = name;
        this.connections = connections;
        this.timeout = timeout;
        this.window = window;
    }

    @Override
    public int window() {
        return window;
    }

    @Override
    public void deliver(List<OutboxEvent> events, IntConsumer receipts) throws DeliveryException {
        if (connection == null) {
            connection = CompletableFuture.supplyAsync(connections, threads);
        }
        CompletableFuture<TargetConnection> current = connection;
        Future<?> attempt = threads.submit(() -> {
            current.get().send(events, receipts);
            return null;
        });
        try {
            attempt.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
        } catch (ExecutionException | TimeoutException | InterruptedException e) { // only a stop interrupts
            DeliveryException failure = FailureCauses.of(e);
            if (!failure.isRefused() || events.size() > 1) { // the rest of a window may have been given up halfway
                attempt.cancel(true);
                disconnect(0);
            }
            throw failure.isRefused()
                    ? failure
                    : DeliveryException.retry(name + ": " + failure.getMessage(), failure.retryAfter());
        }
    }

    @Override
    public void close() {
        disconnect(GOODBYE_MILLIS);
        // No shutdown, because a client that is still being made needs a thread to be closed on.
        threads.setKeepAliveTime(1, TimeUnit.MILLISECONDS);
    }

    private void disconnect(long waitMillis) {
        CompletableFuture<TargetConnection> current = connection;
        connection = null;
        if (current != null) {
            current.thenAcceptAsync(TargetConnection::close, threads)
                    .exceptionally(neverOpened -> null)
                    .completeOnTimeout(null, waitMillis, TimeUnit.MILLISECONDS)
                    .join();
        }
    }
}
