package io.cardwire.serial.port;

import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import java.io.Closeable;
import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** An open link with the thread that writes to it. That thread is what lets a caller give up on a stuck write. */
final class OpenLink implements Closeable {
    // Closing a device discards its unsent output, and USB adapters report bytes as sent that they still hold.
    private static final long LINGER_NANOS = TimeUnit.MILLISECONDS.toNanos(50);

    private final PortAddress address;
    private final Link link;
    private final ExecutorService writer;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final AtomicReference<@Nullable String> dropCause = new AtomicReference<>();
    private volatile LineSettings settings;
    private volatile long lastWrite = System.nanoTime() - LINGER_NANOS;

    private interface LinkCall {
        void run() throws IOException;
    }

    OpenLink(LinkOpener opener, LineSettings settings, ThreadFactory threads) throws IOException {
        this.settings = settings;
        address = opener.address();
        writer = Executors.newSingleThreadExecutor(threads);
        link = opener.open(settings);
    }

    Link link() {
        return link;
    }

    void write(byte[] bytes, long timeoutMillis) throws IOException {
        perform(() -> link.write(bytes), timeoutMillis + settings.transmissionMillis(bytes.length));
        lastWrite = System.nanoTime();
    }

    void configure(LineSettings changed, long timeoutMillis) throws IOException {
        perform(() -> link.configure(changed), timeoutMillis);
        settings = changed;
    }

    /** Marks the link as useless; the port's thread closes it. The first cause stands. */
    void drop(String cause) {
        dropCause.compareAndSet(null, cause);
        link.wake();
    }

    @Nullable
    String dropCause() {
        return dropCause.get();
    }

    void requireUsable() throws IOException {
        String cause = dropCause.get();
        if (cause != null) {
            throw failure(cause, null);
        }
    }

    private void perform(LinkCall output, long timeoutMillis) throws IOException {
        turn.lock();
        try {
            requireUsable();
            writer.submit(() -> {
                        output.run();
                        return true;
                    })
                    .get(timeoutMillis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException e) {
            String cause = "a write timed out; check flowControl and that the device is on, or raise writeTimeout";
            drop(cause);
            throw failure(cause, e);
        } catch (InterruptedException e) {
            // The write goes on, and the next one queues behind it.
            Thread.currentThread().interrupt();
            throw failure("interrupted while writing", e);
        } catch (ExecutionException e) {
            // A lost link is left for the port's thread to find, after the bytes that came before the loss.
            throw failure(
                    e.getCause() instanceof IOException lost ? lost.getMessage() : "a write failed", e.getCause());
        } catch (RejectedExecutionException | CancellationException e) {
            throw failure("it was closed during a write", e);
        } finally {
            turn.unlock();
        }
    }

    private IOException failure(@Nullable String problem, @Nullable Throwable cause) {
        return new IOException("Port " + address + ": " + problem, cause);
    }

    @Override
    public void close() throws IOException {
        drop("it is closed");
        long lingerEnd = lastWrite + LINGER_NANOS;
        while (lingerEnd - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(lingerEnd - System.nanoTime());
        }
        try {
            link.close();
        } finally {
            writer.shutdownNow().forEach(unstarted -> ((Future<?>) unstarted).cancel(false));
        }
    }
}
