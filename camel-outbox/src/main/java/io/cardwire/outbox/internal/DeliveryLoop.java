package io.cardwire.outbox.internal;

import io.cardwire.outbox.internal.OutboxStore.Stored;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.spi.Receiver;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.camel.util.StopWatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The thread that sends a store's events to a receiver, in order.
 *
 * <p>It sends the oldest events of the backlog. While there are none, it tries again what was set aside, as {@link
 * RetryRounds} says. An event's attempt ends in one of three ways:
 *
 * <pre>
 * acknowledged   The event is deleted.
 * refused        The event is set aside, and the next one follows at once.
 * failed         The event keeps its place and is sent again after a delay, which doubles from 50 ms up to 5 s.
 * </pre>
 *
 * <p>A window of events is in flight, and slides on as their files are deleted. It is one event at the start and after
 * any trouble, and grows by one with each quick receipt. A refusal counts only for an event that went alone, so the
 * window closes in on the one at fault.
 *
 * <p>Only {@link #stop} ends the thread; no exception or other interrupt does.
 */
public final class DeliveryLoop {
    private static final Logger LOG = LoggerFactory.getLogger(DeliveryLoop.class);
    private static final long FIRST_DELAY_MILLIS = 50;
    private static final long LONGEST_DELAY_MILLIS = 5000;
    private static final long REFRESH_MILLIS = 1000;
    private static final long POLL_NANOS = 2_000_000;
    private static final long SUSPENDED_MILLIS = 100;
    private static final int MAX_LOGGED_CAUSES = 8;
    private static final Duration STOP = Duration.ofMillis(300);
    private static final int MAX_WINDOW_CHARS = 1 << 20;
    /** On a slow line, a window that went on growing would run into the receiver's deadline. */
    private static final long QUICK_MILLIS = 1000;

    private static final String OUT_OF_MEMORY = "memory has run out";

    private final OutboxStore store;
    private final Receiver receiver;
    private final Thread thread;
    /** It does not step when the box's clock is set. */
    private final StopWatch clock = new StopWatch();

    private volatile @Nullable String failure;
    private volatile @Nullable String refusal;
    private volatile boolean busy = true;
    private volatile boolean suspended;
    private volatile boolean stopped;

    // Only the delivery thread uses these.
    private final RetryRounds retries;
    private final List<Stored> window = new ArrayList<>();
    private final Set<String> loggedCauses = new HashSet<>();
    private long nextRefresh = REFRESH_MILLIS;
    private long nextAttempt;
    private long delay;
    private int windowLimit = 1;
    private boolean isRetry;
    private boolean anyWasAccepted;
    private boolean refreshFails;

    /** @param threads makes the unstarted thread to deliver on */
    public DeliveryLoop(OutboxStore store, Receiver receiver, ThreadFactory threads) {
        this.store = store;
        this.receiver = receiver;
        retries = new RetryRounds(store::asideAfter, clock::taken);
        thread = threads.newThread(this::run);
    }

    public DeliveryLoop start() {
        thread.start();
        return this;
    }

    public OutboxStatus status() {
        if (thread.getState() == Thread.State.TERMINATED && !stopped) {
            return store.status("the delivery thread has died; restart the program", true);
        }
        String latest = failure;
        return store.status(latest == null ? refusal : latest, false);
    }

    static long delayAfter(long previous) {
        return Math.min(Math.max(2 * previous, FIRST_DELAY_MILLIS), LONGEST_DELAY_MILLIS);
    }

    private void run() {
        try {
            while (!stopped) {
                try {
                    stepOrReport();
                } catch (OutOfMemoryError e) { // even the report failed, so nothing here may need memory
                    failure = OUT_OF_MEMORY;
                    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(REFRESH_MILLIS));
                }
            }
        } finally {
            receiver.close();
        }
    }

    private void stepOrReport() {
        try {
            step();
        } catch (InterruptedException e) {
            LOG.debug("Delivery from {} was interrupted", store.root(), e);
        } catch (DeliveryException e) {
            failed(String.valueOf(e.getMessage()), e.retryAfter());
        } catch (IOException e) {
            failed(PrivateFiles.explain(e), Duration.ZERO);
        } catch (Throwable e) {
            // Only the type is reported, because the message may hold a secret.
            failed("delivery failed unexpectedly with " + e.getClass().getName(), Duration.ZERO);
        }
    }

    private void step() throws DeliveryException, IOException, InterruptedException {
        isRetry = false;
        refreshWhenDue();
        Thread.interrupted(); // if a receiver left the flag set, this attempt would fail too
        busy = true; // before the look at suspended, so that suspend() misses no attempt
        long wait = suspended ? SUSPENDED_MILLIS : nextAttempt - clock.taken();
        if (stopped) { // its interrupt may just have been cleared
            return;
        }
        if (wait > 0) {
            busy = false;
            TimeUnit.MILLISECONDS.sleep(Math.min(wait, REFRESH_MILLIS));
        } else if (!deliverNext()) {
            busy = false;
            if (!store.hasAside()) { // an operator may have deleted the events that had the problem
                forgetProblems();
            }
            store.awaitBacklog(REFRESH_MILLIS);
        }
    }

    private void refreshWhenDue() {
        if (clock.taken() < nextRefresh) {
            return;
        }
        nextRefresh = clock.taken() + REFRESH_MILLIS;
        if (refusal != null) { // a new connection takes up a certificate that was renewed
            receiver.close();
        }
        try {
            store.refresh();
            refreshFails = false;
        } catch (IOException e) { // the backlog can be delivered all the same
            if (!refreshFails) {
                refreshFails = true;
                LOG.warn("Outbox {} cannot look for re-queued events: {}", store.root(), PrivateFiles.explain(e));
            }
        }
    }

    /** Returns false if there is nothing to send now. */
    private boolean deliverNext() throws DeliveryException, IOException {
        isRetry = store.isEmpty();
        if (!isRetry) {
            deliver(fillWindow());
            return true;
        }
        Long retry = retries.next();
        if (retry != null) {
            deliver(Stream.ofNullable(store.readAside(retry)).toList());
        }
        return retry != null;
    }

    private List<Stored> fillWindow() throws IOException {
        int chars = window.stream()
                .mapToInt(stored -> stored.event().json().length())
                .sum();
        while (window.size() < windowLimit && chars < MAX_WINDOW_CHARS) {
            Stored next = window.isEmpty()
                    ? store.readOldest()
                    : store.readAfter(
                            window.get(0).sequence(),
                            window.get(window.size() - 1).sequence());
            if (next == null) {
                break;
            }
            window.add(next);
            chars += next.event().json().length();
        }
        return List.copyOf(window);
    }

    private void send(List<Stored> events) throws DeliveryException, IOException {
        Queue<Integer> receipts = new ConcurrentLinkedQueue<>();
        long start = clock.taken();
        window.clear();
        windowLimit = 1;
        try {
            receiver.deliver(events.stream().map(Stored::event).toList(), receipts::add);
            window.addAll(events.subList(receipts.size(), events.size()));
            int growth = clock.taken() - start < QUICK_MILLIS ? receipts.size() : 0;
            windowLimit = Math.min(events.size() + growth, receiver.window());
        } finally {
            for (int index : receipts) {
                store.acknowledge(events.get(index).sequence());
            }
        }
    }

    /** @param events empty for a file that is damaged or gone */
    private void deliver(List<Stored> events) throws DeliveryException, IOException {
        try {
            if (!events.isEmpty()) {
                send(events);
                accepted();
            }
        } catch (DeliveryException e) {
            if (!e.isRefused() || stopped) {
                throw e;
            }
            if (events.size() > 1) {
                return;
            }
            if (!isRetry) {
                store.setAside(events.get(0).sequence(), String.valueOf(e.getMessage()));
            } else if (!anyWasAccepted && refusal == null) {
                LOG.warn("Outbox {}: what was set aside is still refused ({})", store.root(), e.getMessage());
            }
            if (!isRetry || !anyWasAccepted) { // an event that is truly bad must not raise the alarm at every round
                refusal = "the receiver refused the last event (" + e.getMessage()
                        + "); if it refuses all, check the set-up, such as the client certificate";
            }
        }
        failure = null;
        delay = 0;
    }

    private void accepted() {
        anyWasAccepted = true;
        if (isRetry) {
            retries.accepted();
        }
        if (failure != null || refusal != null) {
            LOG.info("Outbox {} delivers again", store.root());
        }
        forgetProblems();
    }

    private void forgetProblems() {
        failure = null;
        refusal = null;
        loggedCauses.clear();
    }

    private void failed(String cause, Duration retryAfter) {
        if (!stopped) {
            delay = delayAfter(delay);
            // The current millisecond is partly over, so one is added.
            long notBefore = clock.taken() + Math.max(delay, retryAfter.toMillis()) + 1;
            if (isRetry) { // new events do not wait for one that is set aside
                retries.waitUntil(notBefore);
            } else {
                nextAttempt = notBefore;
            }
            if (loggedCauses.size() < MAX_LOGGED_CAUSES && loggedCauses.add(cause)) {
                LOG.warn("Outbox {} cannot deliver and will retry: {}", store.root(), cause);
            }
            failure = cause;
        }
    }

    /** Waits at most this long until there is nothing to send, but not for a receiver whose last attempt failed. */
    public void drain(Duration timeout) {
        await(() -> (store.isEmpty() && !busy) || failure != null || suspended, timeout);
    }

    /** Begins no more attempts until {@link #resume}, and waits at most this long for one that is under way. */
    public void suspend(Duration timeout) {
        suspended = true;
        await(() -> !busy, timeout);
    }

    public void resume() {
        suspended = false;
    }

    /** Interrupts an attempt that is under way. Events without a receipt stay on disk. */
    public void stop() {
        stopped = true;
        thread.interrupt();
        await(() -> false, STOP);
    }

    /** Also ends with the delivery thread, and at an interrupt. */
    private void await(BooleanSupplier done, Duration timeout) {
        long end = clock.taken() + timeout.toMillis();
        Thread caller = Thread.currentThread();
        while (!done.getAsBoolean()
                && thread.isAlive()
                && !thread.equals(caller)
                && !caller.isInterrupted()
                && clock.taken() < end) {
            LockSupport.parkNanos(POLL_NANOS);
        }
    }
}
