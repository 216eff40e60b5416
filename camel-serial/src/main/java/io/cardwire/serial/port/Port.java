package io.cardwire.serial.port;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.device.LinkStatus;
import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAbsentException;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.link.SimulatedDevice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One port, shared by all who hold a {@link PortLease} on it. Its thread opens, reads and closes the link, again and
 * again until the port is closed. Every public method may be called from any thread.
 *
 * <pre>
 * state     on                               next
 * waiting   a user's gate says true          opening
 * opening   the link opens                   settling
 * settling  the listeners trust their input  open
 * open      a listener is added              settling
 * any       an open or a read fails          down
 * down      the reconnect delay has passed   opening
 * any       the port is closed               the thread ends
 * </pre>
 *
 * The port waits at first so that routes which start together all see the first bytes. While it is settling, writers may
 * use the link, but health does not yet report it open; see {@link PortListener#OPENING_MILLIS}.
 */
public final class Port {
    private static final Logger LOG = LoggerFactory.getLogger(Port.class);
    private static final String DIED = "the thread that reads it has died; restart the program";
    private static final String CLOSED = "it is closed";
    private static final int READ_BUFFER_BYTES = 4096;
    private static final long LONGEST_GATE_POLL_MILLIS = 100;
    private static final long RECOVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long CLOSE_TIMEOUT_MILLIS = 10_000;

    private final LinkOpener opener;
    private final LineSettings settings;
    private final PortConfiguration options;
    private final PortListeners listeners;
    private final ReconnectPolicy outages;
    private final BiFunction<String, Runnable, Thread> threads;
    private final Map<Class<?>, PortListener> shared = new HashMap<>();
    private volatile boolean closed;
    private volatile boolean ended;

    // Guarded by this.
    private final List<BooleanSupplier> gates = new ArrayList<>();
    private @Nullable Thread thread;
    private @Nullable OpenLink connection;
    private @Nullable String problem;
    private long opens;
    private boolean mayOpen;
    private boolean opening;

    /** @param threads makes an unstarted daemon thread with a name */
    Port(LinkOpener opener, PortConfiguration options, BiFunction<String, Runnable, Thread> threads) {
        this.opener = opener;
        this.options = options;
        this.threads = threads;
        settings = LineSettings.of(options);
        listeners = new PortListeners(opener.address());
        outages = new ReconnectPolicy(opener.address(), options.getReconnectDelay());
    }

    public PortAddress address() {
        return opener.address();
    }

    /** The same for each opening of this port, and different for any other. */
    public String key() {
        return opener.key();
    }

    /** The settings with which each link is opened. */
    public LineSettings settings() {
        return settings;
    }

    /** The device behind a {@code sim} port; null for any other. */
    public @Nullable SimulatedDevice simulator() {
        return opener.simulator();
    }

    public synchronized LinkStatus status() {
        String cause = hasDied() ? DIED : connection == null ? problem : connection.dropCause();
        boolean open = connection != null && cause == null && listeners.areSettled();
        return new LinkStatus(open, cause, Math.max(0, opens - 1));
    }

    /** Whether the thread has ended although the port is in use. Nothing will read the port again. */
    public synchronized boolean hasDied() {
        return !closed && thread != null && !thread.isAlive();
    }

    /** How long the newest bytes have been held up, because the port's thread was busy or blocked. */
    public long readDelayNanos() {
        return listeners.readDelayNanos();
    }

    public void addListener(PortListener listener) {
        listeners.add(listener);
        wake();
    }

    /** Waits for the listener's last call, as {@link #flush} does. */
    public void removeListener(PortListener listener) {
        execute(now -> listeners.remove(listener));
        flush();
    }

    /** The port's one listener of this type, made and added on first use. It lives until the port closes. */
    public <T extends PortListener> T shared(Class<T> type, Supplier<T> factory) {
        synchronized (shared) {
            return type.cast(shared.computeIfAbsent(type, absent -> {
                PortListener listener = factory.get();
                addListener(listener);
                return listener;
            }));
        }
    }

    /**
     * Runs a task between two calls of the listeners, and returns at once. Tasks run in order and before any bytes that
     * arrive later, also while the link is down. A task is given the wire clock.
     *
     * @throws RejectedExecutionException if 10,000 tasks are waiting
     */
    public void execute(LongConsumer task) {
        listeners.submit(task);
        wake();
        if (ended) {
            flush();
        }
    }

    /** Waits for the listener call under way and the tasks so far, but at most a second: a full queue may block them. */
    public void flush() {
        listeners.flush();
    }

    /** The first open comes as soon as this gate, or an earlier one, says true. */
    public synchronized void openWhen(BooleanSupplier gate) {
        if (mayOpen || closed) {
            return;
        }
        if (thread == null) {
            // Nothing changes unless the thread starts, so that the next caller tries again.
            Thread created = threads.apply("Port " + address(), this::run);
            created.start();
            thread = created;
        }
        mayOpen = gate.getAsBoolean();
        gates.add(gate);
        notifyAll();
    }

    /**
     * Opens the port now, even while Camel is starting, and waits for the outcome of the first attempt.
     *
     * @throws IOException with the cause, if the link is down
     */
    public synchronized void awaitOpen() throws IOException {
        OpenLink opened = connection();
        if (!Thread.currentThread().equals(thread)) {
            waitUntil(() -> connection == null || listeners.areSettled(), options.getConnectTimeout());
        }
        opened.requireUsable();
    }

    /** Sends the bytes in one piece, after {@link #awaitOpen}. A write that times out drops and reopens the link. */
    public void write(byte[] bytes) throws IOException {
        write(bytes, options.getWriteTimeout());
    }

    /** As {@link #write(byte[])}; the time that the bytes need at the port's baud rate is added to the timeout. */
    public void write(byte[] bytes, long timeoutMillis) throws IOException {
        connection().write(bytes, timeoutMillis);
    }

    /** Changes the line settings until the link is next opened. */
    public void reconfigure(LineSettings changed) throws IOException {
        connection().configure(changed, options.getWriteTimeout());
    }

    /** Drops the link, if it is up, and opens it again. The cause goes to the log and to health. */
    public synchronized void reconnect(String cause) {
        if (connection != null) {
            connection.drop(cause);
        }
    }

    /** Waits only for the outcome of the very first attempt. */
    private synchronized OpenLink connection() throws IOException {
        openWhen(() -> true);
        // Twice, as an RFC 2217 server has that long to accept and again to negotiate.
        waitUntil(() -> connection != null || problem != null, 2 * options.getConnectTimeout());
        if (connection == null) {
            String cause = closed ? CLOSED : requireNonNullElse(status().problem(), "it is not open yet");
            throw new IOException("Port " + address() + ": " + cause);
        }
        return connection;
    }

    private synchronized void wake() {
        if (connection != null) {
            connection.link().wake();
        }
        notifyAll();
    }

    /** Returns when the link is closed, even if the caller was interrupted before. */
    void close() {
        Thread running;
        synchronized (this) {
            closed = true;
            wake();
            running = thread;
            if (running == null || running.equals(Thread.currentThread())) {
                return;
            }
            if (opening) {
                running.interrupt();
            }
        }
        boolean interrupted = Thread.interrupted();
        try {
            running.join(CLOSE_TIMEOUT_MILLIS);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (running.isAlive()) {
            LOG.warn("Port {} is still held: its driver, a name lookup or a listener does not return", address());
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (!closed) {
            try {
                serveUntilLost();
            } catch (Throwable e) { // while memory is short, reporting a failure can fail too; the next try reports it
                LockSupport.parkNanos(RECOVERY_NANOS);
            }
        }
        ended = true;
        flush();
    }

    private void serveUntilLost() {
        try {
            awaitGate();
            flush();
            serve(open());
        } catch (IOException e) {
            retryAfter(e);
        } catch (Throwable e) { // also an Error, since a lack of memory or threads may be temporary
            LOG.debug("Port {} failed unexpectedly", address(), e);
            retryAfter(new IOException(e.toString(), e));
        }
    }

    private synchronized void awaitGate() {
        long start = System.nanoTime();
        while (!closed && !mayOpen) {
            // The gates are checked ever less often, so that hundreds of waiting ports do not slow the start down.
            long waited = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            waitUntil(() -> mayOpen, Math.min(1 + waited / 4, LONGEST_GATE_POLL_MILLIS));
            mayOpen |= gates.stream().anyMatch(BooleanSupplier::getAsBoolean);
        }
        gates.clear();
    }

    private OpenLink open() throws IOException {
        synchronized (this) {
            if (closed) {
                throw new IOException(CLOSED);
            }
            opening = true;
        }
        try {
            return new OpenLink(opener, settings, task -> threads.apply("Port writer " + address(), task));
        } finally {
            synchronized (this) {
                opening = false;
                Thread.interrupted(); // an interrupt is meant for the open alone
            }
        }
    }

    private void serve(OpenLink opened) throws IOException {
        String cause = CLOSED;
        try (opened) {
            byte[] buffer = new byte[READ_BUFFER_BYTES];
            long since = System.nanoTime();
            publish(opened, null);
            listeners.linkOpened(opened.link());
            while (!closed) {
                if (listeners.areSettled()) {
                    announce(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - since));
                }
                listeners.serve(opened.link(), buffer);
                String dropCause = opened.dropCause();
                if (dropCause != null) {
                    throw new IOException(dropCause);
                }
            }
        } catch (IOException e) {
            cause = causeOf(e);
            throw e;
        } finally {
            publish(null, cause);
            listeners.linkClosed();
        }
    }

    private void announce(long openForMillis) {
        outages.isOpen(openForMillis);
        synchronized (this) {
            notifyAll();
        }
    }

    private synchronized void publish(@Nullable OpenLink opened, @Nullable String cause) {
        connection = opened;
        problem = cause;
        opens += opened == null ? 0 : 1;
        notifyAll();
    }

    private void retryAfter(IOException failure) {
        if (closed) {
            return;
        }
        long delay = outages.failed(causeOf(failure), failure instanceof PortAbsentException);
        publish(null, causeOf(failure));
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(delay);
        while (!closed && delay > 0) {
            Thread.interrupted(); // a stray interrupt would turn the wait into a spin
            waitUntil(listeners::hasTasks, delay);
            flush();
            delay = TimeUnit.NANOSECONDS.toMillis(end - System.nanoTime());
        }
    }

    private static String causeOf(IOException failure) {
        return requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }

    /** Also ends when the port is closed or the thread interrupted. */
    private synchronized void waitUntil(BooleanSupplier condition, long timeoutMillis) {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        try {
            while (!closed && !condition.getAsBoolean() && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
