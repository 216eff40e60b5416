package io.cardwire.serial.internal.rfc2217;

import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.Link;
import io.cardwire.serial.link.ModemLines;
import io.cardwire.serial.link.OpenFailures;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.TcpConnection;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * A device server's RFC 2217 port: bytes, line settings and modem lines.
 *
 * <p>Opening has two steps: the server must accept RFC 2217, and then confirm the line settings. Data that comes
 * meanwhile is kept for the first read. Once open, a server that is silent for half of {@code deadPeerTimeout} is sent a
 * probe, and the link is lost if the other half passes without an answer.
 */
public final class Rfc2217Link implements Link {
    private static final int MAX_BYTES_BEFORE_AGREEMENT = 1 << 20;
    private static final int MAX_UNSENT_BYTES = 16_384;
    // A server may report the rate that its clock divides to; a UART tolerates about this much.
    private static final double BAUD_RATE_TOLERANCE = 0.03;

    private final TcpConnection connection;
    private final long deadPeerNanos;
    private final Rfc2217Codec codec = new Rfc2217Codec();
    private final byte[] buffer = new byte[4096];
    private final ByteArrayOutputStream unsent = new ByteArrayOutputStream();
    // The port's thread sends answers and the writer sends data over the same socket, each in one piece.
    private final ReentrantLock sending = new ReentrantLock();
    private volatile LineSettings settings;
    private volatile long transmittingUntil = System.nanoTime();
    private long silentNanos;
    private boolean probed;

    private Rfc2217Link(TcpConnection connection, LineSettings settings, long deadPeerTimeout) {
        this.connection = connection;
        this.settings = settings;
        this.deadPeerNanos = TimeUnit.MILLISECONDS.toNanos(deadPeerTimeout);
    }

    public static Link open(
            PortAddress.Rfc2217 server, LineSettings settings, long connectTimeout, long deadPeerTimeout)
            throws IOException {
        TcpConnection connection = TcpConnection.open(server.host(), server.port(), connectTimeout, deadPeerTimeout);
        try {
            Rfc2217Link link = new Rfc2217Link(connection, settings, deadPeerTimeout);
            link.negotiate(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(connectTimeout));
            return link;
        } catch (IOException | RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    private void negotiate(long deadline) throws IOException {
        Map<Integer, Integer> wanted = Rfc2217Codec.format(settings);
        Map<Integer, Integer> confirmed = codec.confirmed();
        unsent.writeBytes(Rfc2217Codec.greeting());
        receiveUntil(codec::accepted, deadline, "the server does not speak RFC 2217; turn that on, or use tcp://");
        confirmed.clear();
        unsent.writeBytes(Rfc2217Codec.configure(settings));
        receiveUntil(
                () -> confirmed.size() == wanted.size(),
                deadline,
                "the server does not confirm the line settings; check its serial port, or use tcp://");
        for (Map.Entry<Integer, Integer> setting : wanted.entrySet()) {
            double actual = confirmed.getOrDefault(setting.getKey(), 0);
            if (Math.abs(actual - setting.getValue()) > setting.getValue() * BAUD_RATE_TOLERANCE) {
                throw OpenFailures.refused(settings);
            }
        }
        while (codec.takeLines()) {
            // Those before any data are the lines that the link starts with.
        }
    }

    private void receiveUntil(BooleanSupplier done, long deadline, String otherwise) throws IOException {
        int received = 0;
        while (!done.getAsBoolean()) {
            if (System.nanoTime() - deadline > 0 || received > MAX_BYTES_BEFORE_AGREEMENT) {
                throw new IOException(otherwise);
            }
            received += receive(Link.LONGEST_WAIT_MILLIS);
        }
    }

    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
        long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
        while (!codec.hasInput()) {
            long before = System.nanoTime();
            int wait = (int) Math.max(1, TimeUnit.NANOSECONDS.toMillis(end - before));
            if (receive(wait) == 0) {
                noteSilence(Math.min(System.nanoTime() - before, TimeUnit.MILLISECONDS.toNanos(wait)));
                return 0;
            }
            if (!codec.hasInput() && before - end > 0) {
                return 0;
            }
        }
        return codec.takeLines() ? 0 : codec.takeData(into);
    }

    private int receive(int timeoutMillis) throws IOException {
        sendWithoutWaiting();
        int length = connection.read(buffer, timeoutMillis);
        if (length > 0) {
            silentNanos = 0;
            probed = false;
        }
        unsent.writeBytes(codec.decode(buffer, length));
        if (codec.refused() != null) {
            throw new IOException("the server refuses " + codec.refused() + "; turn that on, or use tcp://");
        }
        return length;
    }

    private void noteSilence(long nanos) throws IOException {
        if (transmittingUntil - System.nanoTime() > 0) {
            return; // a probe would wait behind the data that the server is still putting on the line
        }
        silentNanos += nanos;
        if (probed && silentNanos >= deadPeerNanos) {
            throw new IOException("the device server stopped answering; check the network and the server");
        }
        if (!probed && silentNanos >= deadPeerNanos / 2) {
            probed = true;
            unsent.writeBytes(Rfc2217Codec.probe());
        }
    }

    /** The port's thread must not hang, so its bytes stay for the next call while the writer has the socket. */
    private void sendWithoutWaiting() throws IOException {
        boolean stuck = unsent.size() > MAX_UNSENT_BYTES;
        if (unsent.size() > 0 && sending.tryLock()) {
            try {
                stuck = !connection.offer(ByteBuffer.wrap(unsent.toByteArray()));
                unsent.reset();
            } finally {
                sending.unlock();
            }
        }
        if (stuck) {
            throw new IOException("the device server asks but does not listen; check that it speaks RFC 2217");
        }
    }

    private void send(byte[] bytes) throws IOException {
        sending.lock();
        try {
            connection.write(bytes);
        } finally {
            sending.unlock();
        }
    }

    @Override
    public void write(byte[] bytes) throws IOException {
        long now = System.nanoTime();
        long backlog = Math.max(0, transmittingUntil - now);
        transmittingUntil = now + backlog + TimeUnit.MILLISECONDS.toNanos(settings.transmissionMillis(bytes.length));
        send(Rfc2217Codec.escape(bytes));
    }

    @Override
    public void configure(LineSettings changed) throws IOException {
        send(Rfc2217Codec.configure(changed));
        settings = changed;
    }

    @Override
    public ModemLines modemLines() {
        return codec.lines();
    }

    @Override
    public void close() throws IOException {
        connection.close();
    }
}
