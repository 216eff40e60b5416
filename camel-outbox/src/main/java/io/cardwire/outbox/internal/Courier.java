package io.cardwire.outbox.internal;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a store's events to a receiver, one at a time and in order, until each is acknowledged or refused. */
public final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final long FIRST_DELAY_MILLIS = 50;
    private static final long LONGEST_DELAY_MILLIS = 5000;
    private static final long REFRESH_MILLIS = 1000;
    private static final long POLL_MILLIS = 10;
    private static final int MAX_LOGGED_CAUSES = 8;
    private static final Duration LAST_CALL = Duration.ofSeconds(1);
    private static final long STOP_MILLIS = 300;

    private final Store store;
    private final Receiver receiver;
    private final Thread thread;
    private final Set<String> loggedCauses = new HashSet<>();
    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable String problem;
    private volatile boolean stopped;
    private long askedMillis;

    /** @param threads makes the unstarted thread to deliver on */
    public Courier(Store store, Receiver receiver, ThreadFactory threads) {
        this.store = store;
        this.receiver = receiver;
        thread = threads.newThread(this::run);
    }

    public void start() {
        thread.start();
    }

    /** Why the last attempt failed, if it did. */
    public @Nullable String problem() {
        return problem;
    }

    static long delayAfter(long previous) {
        return Math.min(Math.max(2 * previous, FIRST_DELAY_MILLIS), LONGEST_DELAY_MILLIS);
    }

    private void run() {
        long delay = 0;
        long refreshed = System.nanoTime();
        try {
            while (!stopped) {
                boolean refresh = System.nanoTime() - refreshed >= TimeUnit.MILLISECONDS.toNanos(REFRESH_MILLIS);
                refreshed = refresh ? System.nanoTime() : refreshed;
                String cause = attempt(refresh);
                if (cause != null && !stopped) {
                    failed(cause);
                }
                delay = cause == null ? 0 : delayAfter(delay);
                TimeUnit.MILLISECONDS.sleep(stopped ? 0 : Math.max(delay, askedMillis));
                askedMillis = 0;
            }
        } catch (InterruptedException e) {
            LOG.debug("Delivery from {} is stopped", store.root(), e);
        } finally {
            receiver.close();
        }
    }

    /** Returns why it failed, or null. */
    private @Nullable String attempt(boolean refresh) throws InterruptedException {
        try {
            if (refresh) {
                store.refresh();
                if (store.isEmpty()) {
                    // What failed was set aside or deleted, and no delivery will come to say so.
                    problem = null;
                    loggedCauses.clear();
                }
            }
            Store.Stored next = store.next(REFRESH_MILLIS);
            return next == null ? null : deliver(next);
        } catch (IOException e) {
            return PrivateFiles.explain(e);
        } catch (RuntimeException | Error e) {
            // Only its type: nothing vouches that its text is free of secrets.
            return "delivery failed unexpectedly with " + e.getClass().getName();
        }
    }

    private @Nullable String deliver(Store.Stored next) throws IOException {
        try {
            receiver.deliver(next.event());
            store.acknowledge(next.sequence());
        } catch (DeliveryException e) {
            String cause = String.valueOf(e.getMessage());
            if (!e.isRefused()) {
                // A receiver may have been interrupted by something other than a stop.
                Thread.interrupted();
                askedMillis = e.retryAfter().toMillis();
                return cause;
            }
            store.setAside(next.sequence(), cause);
        }
        if (problem != null) {
            LOG.info("Outbox {} delivers again", store.root());
            problem = null;
            loggedCauses.clear();
        }
        return null;
    }

    private void failed(String cause) {
        if (loggedCauses.size() < MAX_LOGGED_CAUSES && loggedCauses.add(cause)) {
            LOG.warn("Outbox {} cannot deliver and will retry: {}", store.root(), cause);
        }
        problem = cause;
        failures.incrementAndGet();
    }

    /** Waits until the store is empty, an attempt fails, or the time is up. */
    public void drain(Duration timeout) throws InterruptedException {
        long end = System.nanoTime() + timeout.toNanos();
        long failuresBefore = failures.get();
        while (!store.isEmpty()
                && failures.get() == failuresBefore
                && thread.isAlive()
                && end - System.nanoTime() > 0) {
            thread.join(POLL_MILLIS);
        }
    }

    /** Goes on for a second if the receiver is answering. What is not acknowledged by then stays on disk. */
    public void stop() {
        try {
            if (problem == null && !Thread.currentThread().equals(thread)) {
                drain(LAST_CALL);
            }
            interrupt();
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            interrupt();
            Thread.currentThread().interrupt();
        }
    }

    private void interrupt() {
        stopped = true;
        thread.interrupt();
    }
}
