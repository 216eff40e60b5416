package io.cardwire.serial.link;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.nio.channels.UnsupportedAddressTypeException;
import java.util.concurrent.locks.LockSupport;
import jdk.net.ExtendedSocketOptions;

/**
 * A socket to a device server, with keepalive. It is non-blocking, so that the reader can write without hanging. As a
 * link it is the server's raw port, which carries only bytes; the line settings are the server's own.
 */
public final class TcpConnection implements Link {
    private static final int KEEPALIVE_PROBES = 3;
    private static final int LONGEST_KEEPALIVE_SECONDS = 32_767;
    private static final long FULL_BUFFER_WAIT_NANOS = 2_000_000;

    private final SocketChannel channel;
    private final Selector readable;

    private TcpConnection(SocketChannel channel) throws IOException {
        this.channel = channel;
        readable = Selector.open();
        channel.register(readable, SelectionKey.OP_READ);
    }

    public static TcpConnection open(String host, int port, long connectTimeout, long deadPeerTimeout)
            throws IOException {
        InetSocketAddress server = new InetSocketAddress(host, port); // looked up anew at each attempt
        if (server.isUnresolved()) {
            throw new IOException("the host name is unknown; check it and the name service");
        }
        SocketChannel channel = SocketChannel.open();
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true);
            keepAlive(channel, deadPeerTimeout);
            channel.socket().connect(server, (int) connectTimeout);
            channel.configureBlocking(false);
            return new TcpConnection(channel);
        } catch (IOException | UnsupportedAddressTypeException e) {
            channel.close();
            throw new IOException(
                    "cannot connect (" + reason(e) + "); check the address, and that the device server is on", e);
        }
    }

    /** Half the timeout in silence, then the probes in the other half. The system's own default is two hours. */
    public static void keepAlive(SocketChannel channel, long deadPeerTimeout) throws IOException {
        channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
        if (channel.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
            int seconds = (int) Math.min(deadPeerTimeout / 1000, LONGEST_KEEPALIVE_SECONDS);
            int interval = Math.max(1, seconds / 2 / KEEPALIVE_PROBES);
            channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, Math.max(1, seconds - KEEPALIVE_PROBES * interval));
            channel.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, interval);
            channel.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, KEEPALIVE_PROBES);
        }
    }

    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
        int length;
        try {
            readable.select(key -> {}, timeoutMillis);
            length = channel.read(ByteBuffer.wrap(into));
        } catch (IOException e) {
            throw lost(e);
        }
        if (length < 0) {
            throw new IOException("the device server closed the connection; check its serial port, "
                    + "and that no other client holds it");
        }
        requireNotInterrupted();
        return length;
    }

    /** Sends what fits without waiting, and says whether that was all. */
    public boolean offer(ByteBuffer bytes) throws IOException {
        try {
            channel.write(bytes);
            return !bytes.hasRemaining();
        } catch (IOException e) {
            throw lost(e);
        }
    }

    /** A full buffer drains at a serial line's pace, so looking again shortly costs no speed. */
    @Override
    public void write(byte[] bytes) throws IOException {
        ByteBuffer rest = ByteBuffer.wrap(bytes);
        while (!offer(rest)) {
            LockSupport.parkNanos(FULL_BUFFER_WAIT_NANOS);
            requireNotInterrupted();
        }
    }

    // An interrupted thread's wait returns at once, for ever.
    private static void requireNotInterrupted() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for the device server");
        }
    }

    private static IOException lost(Exception cause) {
        return new IOException(
                "the connection is lost (" + reason(cause) + "); check the network and the device server", cause);
    }

    private static String reason(Exception cause) {
        return requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            readable.close();
        }
    }
}
