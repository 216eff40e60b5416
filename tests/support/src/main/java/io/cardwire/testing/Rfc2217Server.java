package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.awaitility.Awaitility.await;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** A small RFC 2217 device server on loopback, for one client at a time. It shares no code with the product. */
public final class Rfc2217Server implements AutoCloseable {
    private static final int IAC = 255;
    private static final int DO = 253;
    private static final int WILL = 251;
    private static final int SB = 250;
    private static final int SE = 240;
    private static final int COM_PORT = 44;
    private static final List<String> SETTINGS = List.of("signature", "baudRate", "dataBits", "parity", "stopBits");
    private static final List<String> PARITIES = List.of("?", "none", "odd", "even", "mark", "space");
    private static final Map<Integer, String> CONTROLS = Map.of(
            1,
            "flowControl=none",
            2,
            "flowControl=xonXoff",
            3,
            "flowControl=rtsCts",
            8,
            "dtr=true",
            9,
            "dtr=false",
            11,
            "rts=true",
            12,
            "rts=false");

    private final ServerSocket listener = new ServerSocket(0, 8, InetAddress.getLoopbackAddress());
    private final Map<String, String> settings = new ConcurrentHashMap<>();
    private final ByteArrayOutputStream received = new ByteArrayOutputStream();
    private final BlockingQueue<Integer> unread = new LinkedBlockingQueue<>();
    private final AtomicInteger connections = new AtomicInteger();
    private final AtomicInteger probes = new AtomicInteger();
    private volatile @Nullable Socket client;
    private volatile boolean configured;
    private volatile boolean mute;
    private volatile int fixedBaudRate;
    private int modemState;

    public Rfc2217Server() throws IOException {
        Thread thread = new Thread(this::acceptAll, "RFC 2217 server");
        thread.setDaemon(true);
        thread.start();
    }

    public int port() {
        return listener.getLocalPort();
    }

    /** The PORT for an endpoint URI. */
    public String address() {
        return "rfc2217://127.0.0.1:" + port();
    }

    /** Waits until a client is connected and has sent its baud rate, data bits, parity and stop bits. */
    public void awaitConnection() {
        await("an RFC 2217 client")
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .until(() -> configured);
    }

    /** Sends bytes as if they came from the serial line. */
    public void send(byte[] bytes) throws IOException {
        write(doubled(bytes));
    }

    /** Tells the client, now or when it connects. */
    public synchronized void setModemLines(boolean cts, boolean dsr) throws IOException {
        int state = (cts ? 0x10 : 0) | (dsr ? 0x20 : 0);
        int changed = (state ^ modemState) >> 4;
        modemState = state;
        if (client != null) {
            answer(7, new byte[] {(byte) (state | changed)});
        }
    }

    /** The line settings that clients have made, by the names and values of the endpoint options. */
    public Map<String, String> settings() {
        return Map.copyOf(settings);
    }

    /** All the data that clients have sent. */
    public byte[] received() {
        return received.toByteArray();
    }

    /** The clients' data as a stream, for a simulator to serve. It ends when the server is closed. */
    public InputStream input() {
        return new InputStream() {
            @Override
            public int read() throws IOException {
                try {
                    return unread.take();
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new InterruptedIOException();
                }
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                return super.read(into, offset, Math.min(length, 1));
            }
        };
    }

    /** {@link #send} as a stream. */
    public OutputStream output() {
        return new OutputStream() {
            @Override
            public void write(int value) throws IOException {
                send(new byte[] {(byte) value});
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                send(Arrays.copyOfRange(bytes, offset, offset + length));
            }
        };
    }

    public int connections() {
        return connections.get();
    }

    /** How often a client has asked for the baud rate. */
    public int probes() {
        return probes.get();
    }

    /** While mute, the server keeps its connection but sends nothing, as one that has hung. */
    public void setMute(boolean mute) {
        this.mute = mute;
    }

    /** Answers every request for a baud rate with this one. */
    public void insistOnBaudRate(int baudRate) {
        fixedBaudRate = baudRate;
    }

    /** Hangs up on the client; the next may connect. */
    public void disconnect() throws IOException {
        Socket current = client;
        configured = false;
        if (current != null) {
            current.close();
        }
    }

    @Override
    public void close() throws IOException {
        listener.close();
        disconnect();
        unread.add(-1);
    }

    private void acceptAll() {
        while (!listener.isClosed()) {
            try (Socket socket = listener.accept()) {
                socket.setTcpNoDelay(true);
                client = socket;
                connections.incrementAndGet();
                serve(new DataInputStream(new BufferedInputStream(socket.getInputStream())));
            } catch (IOException hungUp) {
                configured = false;
                client = null;
            }
        }
    }

    private void serve(DataInputStream in) throws IOException {
        while (!listener.isClosed()) {
            int value = in.readUnsignedByte();
            int command = value == IAC ? in.readUnsignedByte() : IAC;
            if (command == IAC) {
                received.write(value);
                unread.add(value);
            } else if (command == SB) {
                obey(readSubnegotiation(in));
            } else if (command >= WILL) {
                agree(command, in.readUnsignedByte());
            }
        }
    }

    private synchronized void agree(int verb, int option) throws IOException {
        if (verb == WILL || verb == DO) {
            write(new byte[] {(byte) IAC, (byte) (verb == WILL ? DO : WILL), (byte) option});
        }
        if (verb == WILL && option == COM_PORT) {
            answer(7, new byte[] {(byte) modemState});
        }
    }

    private static byte[] readSubnegotiation(DataInputStream in) throws IOException {
        ByteArrayOutputStream content = new ByteArrayOutputStream();
        for (int value = in.readUnsignedByte();
                value != IAC || in.readUnsignedByte() != SE;
                value = in.readUnsignedByte()) {
            content.write(value);
        }
        return content.toByteArray();
    }

    private void obey(byte[] content) throws IOException {
        int command = content[1];
        byte[] parameter = Arrays.copyOfRange(content, 2, content.length);
        int value = command == 1 ? ByteBuffer.wrap(parameter).getInt() : parameter[0];
        if (command == 1 && value == 0) {
            probes.incrementAndGet();
        } else if (command < SETTINGS.size()) {
            settings.put(SETTINGS.get(command), command == 3 ? PARITIES.get(value) : Integer.toString(value));
        } else if (command == 5) {
            String[] control = CONTROLS.getOrDefault(value, "control=" + value).split("=", 2);
            settings.put(control[0], control[1]);
        }
        if (command == 1) {
            int baudRate =
                    fixedBaudRate > 0 ? fixedBaudRate : Integer.parseInt(settings.getOrDefault("baudRate", "9600"));
            parameter = ByteBuffer.allocate(4).putInt(baudRate).array();
        }
        answer(command, parameter);
        if (command == 4) {
            configured = true;
        }
    }

    private void answer(int command, byte[] parameter) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(new byte[] {(byte) IAC, (byte) SB, COM_PORT, (byte) (100 + command)});
        out.writeBytes(doubled(parameter));
        out.writeBytes(new byte[] {(byte) IAC, (byte) SE});
        write(out.toByteArray());
    }

    private static byte[] doubled(byte[] bytes) {
        return new String(bytes, ISO_8859_1).replace("\377", "\377\377").getBytes(ISO_8859_1);
    }

    private synchronized void write(byte[] bytes) throws IOException {
        Socket current = client;
        if (current == null) {
            throw new IOException("no client is connected");
        }
        if (!mute) {
            current.getOutputStream().write(bytes);
        }
    }
}
