package io.cardwire.serial.port;

import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.ModemLines;
import io.cardwire.serial.link.PortAddress;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A port's listeners, their tasks and the wire clock. Listeners come and go by tasks, and all calls are made under one
 * lock, which the port's thread holds except while it reads.
 *
 * <h2>Theory of operation</h2>
 *
 * {@link #serve} reads once, waiting until the earliest deadline but at most 100 ms. Only a read that times out proves
 * silence, so only that moves the clock to a deadline. A read that brings bytes moves it to just before the deadline
 * at most: the process may have been paused, and the bytes may have come in time.
 *
 * <p>If there is no deadline and no modem line to poll, the port rests: the read waits for bytes or for a wake, which
 * {@link Port} gives with every task. A rest counts as 100 ms at most.
 */
final class PortListeners {
    static final int REST_MILLIS = 60_000;

    private static final Logger LOG = LoggerFactory.getLogger(PortListeners.class);
    private static final long NANOS_PER_MILLI = 1_000_000;
    private static final int MAX_TASKS = 10_000;

    private final PortAddress address;
    private final Queue<LongConsumer> tasks = new LinkedBlockingQueue<>(MAX_TASKS);
    private final ReentrantLock calling = new ReentrantLock(true);
    private final ReadBacklog backlog = new ReadBacklog(System::nanoTime);
    private final AtomicInteger arriving = new AtomicInteger();
    private volatile boolean settling = true;

    // Guarded by the lock.
    private final List<PortListener> listeners = new CopyOnWriteArrayList<>();
    private final Map<PortListener, ModemLines> reported = new HashMap<>();
    private @Nullable Throwable failure;
    private boolean failedBefore;
    private boolean open;
    private long clockNanos;
    private long openedAt;
    private long settlesAt;

    PortListeners(PortAddress address) {
        this.address = address;
    }

    /** From now until this listener's opening is over, the listeners are not settled. */
    void add(PortListener listener) {
        submit(now -> {
            settling = true;
            arriving.decrementAndGet();
            listeners.add(listener);
            if (open) {
                greet(listener);
            }
        });
        arriving.incrementAndGet();
    }

    /** For a task. */
    void remove(PortListener listener) {
        reported.remove(listener);
        if (listeners.remove(listener) && open) {
            call(listener, removed -> removed.closed(now()));
        }
    }

    /** Whether all are past their {@link PortListener#OPENING_MILLIS opening}, and so will trust the next byte. */
    boolean areSettled() {
        return !(address instanceof PortAddress.Local) || (arriving.get() == 0 && !settling);
    }

    void submit(LongConsumer task) {
        if (!tasks.offer(task)) {
            throw new RejectedExecutionException("Port " + address + " is not being read; a route's queue may be full");
        }
    }

    boolean hasTasks() {
        return !tasks.isEmpty();
    }

    /** Runs the tasks on any thread, once the call under way has returned. After a second it leaves them queued. */
    void flush() {
        try {
            if (calling.tryLock() || calling.tryLock(1, TimeUnit.SECONDS)) {
                try {
                    runTasks();
                } finally {
                    calling.unlock();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void runTasks() {
        for (LongConsumer task = tasks.poll(); task != null; task = tasks.poll()) {
            try {
                task.accept(now());
            } catch (Throwable e) { // it may have left a listener half opened
                fail(e);
            }
        }
    }

    long readDelayNanos() {
        return backlog.delayNanos();
    }

    void linkOpened(Link link) throws IOException {
        calling.lock();
        try {
            failure = null;
            open = true;
            openedAt = now();
            settlesAt = now() + PortListener.OPENING_MILLIS + 1;
            backlog.linkOpened();
            listeners.forEach(this::greet);
            catchUp();
            reportModemLines(link);
        } finally {
            calling.unlock();
        }
    }

    private void greet(PortListener listener) {
        settlesAt = now() + PortListener.OPENING_MILLIS + 1;
        call(listener, added -> added.opened(now()));
    }

    /** One read from the link, and all that follows from it. */
    void serve(Link link, byte[] buffer) throws IOException {
        calling.lock();
        try {
            catchUp();
            int length = read(link, buffer);
            // Before the bytes are passed on, as a full queue may block the thread there for long.
            settling &= length <= 0 && now() < settlesAt;
            if (length > 0) {
                callAll(listener -> listener.received(buffer, length, now()));
            }
            // A listener that has failed may be stuck for good, so the link must be opened anew, which resets it.
            if (failure != null) {
                String kind = failure.getClass().getSimpleName();
                throw new IOException("handling its input failed with " + kind, failure);
            }
        } finally {
            calling.unlock();
        }
    }

    /** Waits for bytes, and does all that was due before they came. */
    private int read(Link link, byte[] buffer) throws IOException {
        boolean opening = settling && address instanceof PortAddress.Local;
        long deadline = Math.min(earliestDeadline(), opening ? settlesAt : Long.MAX_VALUE);
        int step = (int) Math.max(1, Math.min(deadline, now() + Link.LONGEST_WAIT_MILLIS) - now());
        // The thread must stay awake until a new link has lasted long enough to count as steady.
        boolean steady = now() - openedAt >= ReconnectPolicy.STEADY_MILLIS;
        boolean rests = deadline == Long.MAX_VALUE && link.canWake() && steady && !linesAreWatched();

        int length;
        long waited;
        calling.unlock();
        try {
            long before = System.nanoTime();
            backlog.readStarts();
            length = link.read(buffer, rests ? REST_MILLIS : step);
            backlog.readEnded(length);
            // Time past the timeout was spent off the processor, when bytes may have come.
            waited = Math.min(System.nanoTime() - before, step * NANOS_PER_MILLI);
        } finally {
            calling.lock();
        }

        if (length == 0) {
            clockNanos += waited;
        }
        catchUp();
        reportModemLines(link);
        if (length != 0) {
            // A wait that bytes or a wake cut short proves no deadline.
            tickDue();
            long latest = Math.min(earliestDeadline() - 1, now() + Link.LONGEST_WAIT_MILLIS + 1) * NANOS_PER_MILLI;
            clockNanos = Math.max(clockNanos, Math.min(clockNanos + waited, latest));
        }
        return length;
    }

    void linkClosed() {
        calling.lock();
        try {
            open = false;
            settling = true;
            reported.clear();
            for (PortListener listener : listeners) {
                try {
                    listener.closed(now());
                } catch (Throwable e) { // the others must still drop what they hold of this link
                    fail(e);
                }
            }
        } finally {
            calling.unlock();
        }
    }

    private void catchUp() {
        runTasks();
        tickDue();
    }

    private void tickDue() {
        callAll(listener -> {
            if (listener.deadline() <= now()) {
                listener.tick(now());
            }
        });
    }

    private long earliestDeadline() {
        long[] earliest = {Long.MAX_VALUE};
        callAll(listener -> earliest[0] = Math.min(earliest[0], listener.deadline()));
        return Math.max(0, earliest[0]);
    }

    private boolean linesAreWatched() {
        boolean watched = false;
        for (PortListener listener : listeners) {
            watched |= listener.watchesModemLines();
        }
        return watched;
    }

    private void reportModemLines(Link link) throws IOException {
        ModemLines lines = linesAreWatched() ? link.modemLines() : null;
        if (lines != null) {
            callAll(listener -> {
                if (listener.watchesModemLines() && !lines.equals(reported.put(listener, lines))) {
                    listener.modemLinesChanged(lines, now());
                }
            });
        }
    }

    private void callAll(Consumer<PortListener> action) {
        for (PortListener listener : listeners) {
            call(listener, action);
        }
    }

    private void call(PortListener listener, Consumer<PortListener> action) {
        try {
            action.accept(listener);
        } catch (RuntimeException | AssertionError | LinkageError | StackOverflowError e) {
            fail(e);
        }
    }

    private void fail(Throwable cause) {
        failure = cause;
        if (failedBefore) {
            LOG.debug("Port {}: a listener failed again", address, cause);
        } else {
            LOG.error("Port {}: a listener failed; further failures are logged at DEBUG", address, cause);
        }
        failedBefore = true;
    }

    private long now() {
        return clockNanos / NANOS_PER_MILLI;
    }
}
