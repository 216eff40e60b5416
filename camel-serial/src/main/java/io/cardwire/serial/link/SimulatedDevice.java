package io.cardwire.serial.link;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What the port {@code sim} is connected to. To write one, extend {@code DeviceSimulator}.
 *
 * <p>Sends, pauses, presence changes and unplugs form one script, which the host's reads play in order, once a host is
 * connected. Any thread may add to it.
 */
public abstract class SimulatedDevice {
    private static final int MAX_QUEUED_BYTES = 16 << 20;

    // Counted for each step, so that empty steps are bounded too.
    private static final int STEP_BYTES = 64;

    private final String id = "simulator " + UUID.randomUUID();

    // The lock of the cable, since a subclass locks itself while it sends.
    private final Deque<Step> script = new ArrayDeque<>();
    private long queuedBytes;
    private volatile boolean plugged = true;
    private boolean cardPresent;
    private volatile @Nullable HostEnd host;

    private sealed interface Step {}

    private record Transmission(ByteBuffer rest) implements Step {}

    private record Silence(long nanos) implements Step {}

    private record PresenceChange(boolean present) implements Step {}

    private record Cut() implements Step {}

    protected SimulatedDevice() {}

    /** A plug that sends back what it receives. */
    public static SimulatedDevice loopback() {
        return new SimulatedDevice() {
            @Override
            protected void receive(byte[] fromHost) {
                send(fromHost);
            }
        };
    }

    /** Takes the host's bytes, in order and in pieces of any size. */
    protected abstract void receive(byte[] fromHost);

    /**
     * Queues raw bytes for the host. With 16 MiB queued it waits for a connected host to read.
     *
     * @throws IllegalStateException if that much is queued and no host is connected
     */
    public void send(byte[] bytes) {
        if (bytes.length > 0) {
            enqueue(new Transmission(ByteBuffer.wrap(bytes.clone())));
        }
    }

    /** Queues silence on the line; the caller does not wait. */
    public void pause(Duration silence) {
        if (silence.isNegative()) {
            throw new IllegalArgumentException("A pause cannot be negative: " + silence);
        }
        enqueue(new Silence(silence.toNanos()));
    }

    /** Queues a change of the host's CTS and DSR lines. Streams do not carry it. */
    protected void setCardPresent(boolean present) {
        enqueue(new PresenceChange(present));
    }

    /** Pulls the cable: the host gets what was sent before, loses the link, and finds no device until {@link #plugIn}. */
    public void unplug() {
        synchronized (script) {
            if (plugged && (isConnected() || !script.isEmpty())) {
                push(new Cut());
            }
            plugged = false;
            if (host != null) {
                host.cut = true;
            }
            script.notifyAll();
        }
    }

    /** Lets the host connect again. A new simulator is plugged in. */
    public void plugIn() {
        plugged = true;
    }

    /** Whether a host has the link open. */
    public boolean isConnected() {
        HostEnd end = host;
        return end != null && !end.cut;
    }

    /** The host's line settings; null when no host is connected, and over streams. */
    public final @Nullable LineSettings hostSettings() {
        HostEnd end = host;
        return end == null ? null : end.settings;
    }

    /** Tells this device's cable from all others. */
    public final String cableId() {
        return id;
    }

    /** Opens the host's end of the cable. */
    public final Link connectHost(@Nullable LineSettings settings) throws IOException {
        synchronized (script) {
            if (!plugged) {
                throw unplugged();
            }
            if (host != null) {
                throw new IOException("the simulator is connected to another host; give each its own");
            }
            host = new HostEnd(settings);
            return host;
        }
    }

    protected final boolean isScriptPlayed() {
        synchronized (script) {
            return script.isEmpty();
        }
    }

    private void enqueue(Step step) {
        synchronized (script) {
            try {
                while (!script.isEmpty() && queuedBytes + weight(step) > MAX_QUEUED_BYTES) {
                    if (!isConnected()) {
                        throw new IllegalStateException(
                                "The simulator's queue of 16 MiB is full, and no host is connected");
                    }
                    script.wait();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IllegalStateException("Interrupted while the simulator's queue was full", e);
            }
            push(step);
        }
    }

    private void push(Step step) {
        script.add(step);
        queuedBytes += weight(step);
        script.notifyAll();
    }

    private Step pop() {
        Step step = script.remove();
        queuedBytes -= weight(step);
        if (step instanceof PresenceChange presence) {
            cardPresent = presence.present();
        }
        script.notifyAll();
        return step;
    }

    private static long weight(Step step) {
        return STEP_BYTES + (step instanceof Transmission bytes ? bytes.rest().capacity() : 0L);
    }

    private static PortAbsentException unplugged() {
        return new PortAbsentException("the simulator is unplugged");
    }

    /** The host's end of one connection. */
    private final class HostEnd implements Link {
        private volatile @Nullable LineSettings settings;
        private volatile boolean cut;
        private boolean cutSeen;

        private HostEnd(@Nullable LineSettings settings) {
            this.settings = settings;
        }

        @Override
        public int read(byte[] into, int timeoutMillis) throws IOException {
            synchronized (script) {
                long timeout = TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
                if (script.isEmpty()) {
                    sleep(timeout, true);
                    if (script.peek() instanceof Silence) {
                        return 0; // its wait is for the next read, which keeps this one within its timeout
                    }
                }
                return play(into, timeout);
            }
        }

        private int play(byte[] into, long timeoutNanos) throws IOException {
            Step step = script.peek();
            if (step instanceof Transmission bytes) {
                int length = Math.min(into.length, bytes.rest().remaining());
                bytes.rest().get(into, 0, length);
                if (!bytes.rest().hasRemaining()) {
                    pop();
                }
                return length;
            }
            if (step instanceof Silence silence) {
                // Only time spent in a read counts, so a slow host still observes all of the silence.
                sleep(Math.min(silence.nanos(), timeoutNanos), false);
                if (silence.nanos() > timeoutNanos) {
                    script.remove();
                    script.addFirst(new Silence(silence.nanos() - timeoutNanos));
                    return 0;
                }
            }
            if (step != null && pop() instanceof Cut) {
                cut = true;
                cutSeen = true;
                throw unplugged();
            }
            return 0;
        }

        private void sleep(long nanos, boolean untilStep) throws InterruptedIOException {
            long end = System.nanoTime() + nanos;
            try {
                while (end - System.nanoTime() > 0 && (!untilStep || script.isEmpty())) {
                    TimeUnit.NANOSECONDS.timedWait(script, end - System.nanoTime());
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException("interrupted while reading");
            }
        }

        @Override
        public void write(byte[] bytes) throws IOException {
            if (cut) {
                throw unplugged();
            }
            receive(bytes.clone());
        }

        @Override
        public void configure(LineSettings changed) {
            settings = changed;
        }

        @Override
        public ModemLines modemLines() {
            return new ModemLines(cardPresent, cardPresent);
        }

        @Override
        public void close() {
            synchronized (script) {
                // What was sent before an unplug belongs to this connection, not to the next.
                while (cut && !cutSeen && !script.isEmpty()) {
                    cutSeen = pop() instanceof Cut;
                }
                cut = true;
                cutSeen = true;
                if (host == this) {
                    host = null;
                }
                script.notifyAll();
            }
        }
    }
}
