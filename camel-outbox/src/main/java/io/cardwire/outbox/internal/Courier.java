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

/**
 * Takes a store's events to a receiver, one at a time and in order, until each is acknowledged or refused. Only
 * {@link #stop} ends its thread: no exception or other interrupt does.
 */
public final class Courier {
    private static final Logger LOG = LoggerFactory.getLogger(Courier.class);
    private static final long FIRST_DELAY_MILLIS = 50;
    private static final long LONGEST_DELAY_MILLIS = 5000;
    private static final long REFRESH_MILLIS = 1000;
    private static final long POLL_MILLIS = 10;
    private static final int MAX_LOGGED_CAUSES = 8;
    private static final long STOP_MILLIS = 300;

    private final Store store;
    private final Receiver receiver;
    private final Thread thread;
    private final Gate gate = new Gate();
    private final AtomicLong failures = new AtomicLong();
    private volatile @Nullable String failure;
    private volatile @Nullable String refusals;
    private volatile long nextAttempt = Monotonic.millis();
    private volatile boolean idle;
    private volatile boolean stopped;

    // Only the delivery thread uses these.
    private final Retries retries;
    private final Set<String> loggedCauses = new HashSet<>();
    private long nextRefresh = Monotonic.millis() + REFRESH_MILLIS;
    private long delay;
    private boolean lastWasRefused;

    /** @param threads makes the unstarted thread to deliver on */
    public Courier(Store store, Receiver receiver, ThreadFactory threads) {
        this.store = store;
        this.receiver = receiver;
        retries = new Retries(store, Monotonic::millis);
        thread = threads.newThread(this::run);
    }

    public void start() {
        thread.start();
    }

    /** Why events are not getting through, if they are not. */
    public @Nullable String problem() {
        if (isDead()) {
            return "the delivery thread has died; restart the program";
        }
        String latest = failure;
        return latest == null ? refusals : latest;
    }

    /** Whether the thread has ended without a stop, as when memory ran out while it handled a failure. */
    boolean isDead() {
        return thread.getState() == Thread.State.TERMINATED && !stopped;
    }

    static long delayAfter(long previous) {
        return Math.min(Math.max(2 * previous, FIRST_DELAY_MILLIS), LONGEST_DELAY_MILLIS);
    }

    private void run() {
        try {
            while (!stopped) {
                try {
                    step();
                } catch (InterruptedException e) {
                    LOG.debug("Delivery from {} was interrupted", store.root(), e);
                } catch (DeliveryException e) {
                    failed(String.valueOf(e.getMessage()), e.retryAfter());
                } catch (IOException e) {
                    failed(PrivateFiles.explain(e), Duration.ZERO);
                } catch (Throwable e) {
                    // Only its type: nothing vouches that its text is free of secrets.
                    failed("delivery failed unexpectedly with " + e.getClass().getName(), Duration.ZERO);
                }
            }
        } finally {
            receiver.close();
        }
    }

    private void step() throws DeliveryException, IOException, InterruptedException {
        refreshWhenDue();
        long wait = nextAttempt - Monotonic.millis();
        if (wait > 0) {
            TimeUnit.MILLISECONDS.sleep(Math.min(wait, REFRESH_MILLIS));
            return;
        }
        if (!gate.enter(REFRESH_MILLIS)) {
            retries.pause();
            return;
        }
        try {
            idle = false;
            idle = !deliverNext();
        } finally {
            gate.leave();
            refusals = retries.problem();
        }
        if (idle) {
            retries.pause();
            if (lastWasRefused) {
                lastWasRefused = false;
                receiver.close();
            }
            if (retries.isEmpty()) {
                // What failed was set aside or deleted, and no delivery will come to say so.
                failure = null;
                loggedCauses.clear();
            }
            store.awaitBacklog(REFRESH_MILLIS);
        }
    }

    private void refreshWhenDue() {
        if (Monotonic.millis() >= nextRefresh) {
            nextRefresh = Monotonic.millis() + REFRESH_MILLIS;
            try {
                store.refresh();
            } catch (IOException e) { // the backlog can be delivered all the same
                if (isNew(PrivateFiles.explain(e))) {
                    LOG.warn("Outbox {} cannot look for re-queued events: {}", store.root(), PrivateFiles.explain(e));
                }
            }
        }
    }

    /** Returns false if there is nothing to send now. */
    private boolean deliverNext() throws DeliveryException, IOException, InterruptedException {
        Long oldest = store.oldest();
        Long again = retries.next(oldest);
        if (again == null && oldest == null) {
            return false;
        }
        Store.Stored next = again == null ? store.next(0) : store.readForRetry(again);
        if (next != null) {
            deliver(next, again != null);
        } else if (again != null) {
            retries.gone(again);
        }
        return true;
    }

    private void deliver(Store.Stored next, boolean again) throws DeliveryException, IOException {
        Thread.interrupted(); // left set by a receiver, it would fail this attempt too
        if (stopped) {
            return;
        }
        try {
            receiver.deliver(next.event());
            store.acknowledge(next.sequence());
            retries.accepted(next.sequence());
            lastWasRefused = false;
            if (failure != null || refusals != null) {
                LOG.info("Outbox {} delivers again", store.root());
                loggedCauses.clear();
            }
        } catch (DeliveryException e) {
            if (!e.isRefused() || stopped) {
                throw e;
            }
            refused(next.sequence(), again, String.valueOf(e.getMessage()));
        }
        failure = null;
        delay = 0;
    }

    private void refused(long sequence, boolean again, String reason) throws IOException {
        lastWasRefused = true;
        if (again) {
            retries.refusedAgain(sequence, reason);
        } else {
            retries.refused(sequence, reason);
        }
        String problem = retries.problem();
        if (problem != null) {
            warnOnce(problem);
        }
    }

    private void failed(String cause, Duration asked) {
        if (!stopped) {
            retries.pause();
            delay = delayAfter(delay);
            // One more, as the clock's current millisecond is partly over.
            nextAttempt = Monotonic.millis() + Math.max(delay, asked.toMillis()) + 1;
            warnOnce(cause);
            failure = cause;
            failures.incrementAndGet();
        }
    }

    private void warnOnce(String cause) {
        if (isNew(cause)) {
            LOG.warn("Outbox {} cannot deliver and will retry: {}", store.root(), cause);
        }
    }

    private boolean isNew(String cause) {
        return loggedCauses.size() < MAX_LOGGED_CAUSES && loggedCauses.add(cause);
    }

    /** Waits until there is nothing to send, an attempt fails, or no attempt can be made within the time. */
    public void drain(Duration timeout) throws InterruptedException {
        long end = Monotonic.millis() + timeout.toMillis();
        long failuresBefore = failures.get();
        while (!(store.isEmpty() && idle)
                && failures.get() == failuresBefore
                && thread.isAlive()
                && gate.isOpen()
                && Math.max(Monotonic.millis(), nextAttempt) < end) {
            thread.join(POLL_MILLIS);
        }
    }

    /** Before a stop: goes on for at most this long, if the receiver is answering. */
    public void drainIfAnswering(Duration timeout) throws InterruptedException {
        if (failure == null && !Thread.currentThread().equals(thread)) {
            drain(timeout);
        }
    }

    /** Begins no more attempts until {@link #resume}, and waits at most this long for one that is under way. */
    public void suspend(Duration timeout) throws InterruptedException {
        gate.close(Thread.currentThread().equals(thread) ? 0 : timeout.toMillis());
    }

    public void resume() {
        gate.open();
    }

    /** Interrupts an attempt that is under way. Its event stays on disk. */
    public void stop() {
        stopped = true;
        thread.interrupt();
        try {
            thread.join(STOP_MILLIS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
