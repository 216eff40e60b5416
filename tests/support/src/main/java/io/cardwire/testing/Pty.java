package io.cardwire.testing;

import com.sun.jna.Library;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A real pseudo-terminal. The test plays the device on this side; closing it is an unplug. */
public final class Pty implements AutoCloseable {
    private static final LibC C = Native.load("c", LibC.class);
    private static final int READ_WRITE = 02;
    private static final int NO_CONTROLLING_TERMINAL = 0400;
    private static final int NON_BLOCKING = 04000;
    private static final int CLOSE_ON_EXEC = 02000000;
    private static final int FLAGS = READ_WRITE | NO_CONTROLLING_TERMINAL | NON_BLOCKING | CLOSE_ON_EXEC;
    private static final short POLL_IN = 1;

    // Linux gives a closed terminal's path to the next one, and a route that still retries it would take another test's
    // device. An open slave keeps the number in use. The queue starts full, as some tests count descriptors.
    private static final Queue<Integer> RETIRED_SLAVES = Stream.generate(() -> C.open("/dev/null", FLAGS))
            .limit(16)
            .collect(Collectors.toCollection(ConcurrentLinkedQueue::new));

    // Held around each call, so that a descriptor is never used after its number was given out again.
    private final ReentrantLock descriptors = new ReentrantLock(true);
    private final int master;
    private final int slave;
    private final Path path;
    private boolean closed;

    interface LibC extends Library {
        int open(String path, int flags);

        int unlockpt(int descriptor);

        String ptsname(int descriptor);

        int tcgetattr(int descriptor, Pointer termios);

        void cfmakeraw(Pointer termios);

        int tcsetattr(int descriptor, int when, Pointer termios);

        int poll(Pointer descriptors, long count, int timeoutMillis);

        long read(int descriptor, byte[] into, long count);

        long write(int descriptor, byte[] from, long count);

        int close(int descriptor);
    }

    public Pty() {
        synchronized (Pty.class) { // ptsname answers from a static buffer
            master = C.open("/dev/ptmx", FLAGS);
            if (master < 0 || C.unlockpt(master) != 0) {
                throw new IllegalStateException("no pseudo-terminal: errno " + Native.getLastError());
            }
            path = Path.of(C.ptsname(master));
        }
        // Kept open and raw, so that nothing is echoed or translated before the product opens it.
        slave = C.open(path.toString(), FLAGS);
        try (Memory termios = new Memory(256)) {
            C.tcgetattr(slave, termios);
            C.cfmakeraw(termios);
            C.tcsetattr(slave, 0, termios);
        }
    }

    /** The serial device to give to the product. */
    public Path path() {
        return path;
    }

    /** Sends bytes to the product, waiting while the terminal's buffer is full. */
    public void write(byte[] bytes) throws IOException {
        byte[] rest = bytes;
        while (rest.length > 0) {
            descriptors.lock();
            try {
                if (closed || Thread.currentThread().isInterrupted()) {
                    throw new IOException("the pseudo-terminal is closed, or the writer interrupted");
                }
                int written = (int) Math.max(0, C.write(master, rest, rest.length));
                rest = Arrays.copyOfRange(rest, written, rest.length);
            } finally {
                descriptors.unlock();
            }
            if (rest.length > 0) {
                LockSupport.parkNanos(200_000);
            }
        }
    }

    /** What the product writes; ends when this terminal is closed. */
    public InputStream input() {
        return new InputStream() {
            @Override
            public int read() {
                byte[] one = new byte[1];
                return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
            }

            @Override
            public int read(byte[] into, int offset, int length) {
                byte[] chunk = new byte[length];
                int count = length == 0 ? 0 : receive(chunk);
                System.arraycopy(chunk, 0, into, offset, Math.max(count, 0));
                return count;
            }
        };
    }

    /** {@link #write} as a stream. */
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                Pty.this.write(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                Pty.this.write(Arrays.copyOfRange(bytes, offset, offset + length));
            }
        };
    }

    private int receive(byte[] into) {
        try (Memory request = new Memory(8)) {
            request.setInt(0, master);
            request.setShort(4, POLL_IN);
            while (true) {
                descriptors.lock();
                try {
                    if (closed || Thread.currentThread().isInterrupted()) {
                        return -1;
                    }
                    int count = (int) C.read(master, into, into.length);
                    if (count > 0) {
                        return count;
                    }
                } finally {
                    descriptors.unlock();
                }
                C.poll(request, 1, 10);
            }
        }
    }

    @Override
    public void close() {
        descriptors.lock();
        try {
            if (!closed) {
                closed = true;
                C.close(master);
                RETIRED_SLAVES.add(slave);
                C.close(RETIRED_SLAVES.remove());
            }
        } finally {
            descriptors.unlock();
        }
    }
}
