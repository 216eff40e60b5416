package io.cardwire.app.simulate;

import io.cardwire.app.shell.Failure;
import io.cardwire.app.shell.Messages;
import io.cardwire.app.shell.Screen;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Objects;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.camel.util.IOHelper;
import org.jspecify.annotations.Nullable;

/** Puts a simulator on a raw TCP port, as a serial device server does: one client at a time. */
final class DeviceServer implements AutoCloseable {
    private static final Pattern ADDRESS = Pattern.compile("(?:(?:tcp://)?([\\w.-]+|\\[[\\w:.%]+])?:)?(\\d{1,5})");

    /** How long a new client waits for the one before it, which may just have left. */
    private static final long HAND_OVER_MILLIS = 1000;

    private final ServerSocket listener;
    private final Simulation reader;
    private final Semaphore vacancy = new Semaphore(1);
    private volatile @Nullable Socket client;
    private volatile @Nullable Throwable death;

    private DeviceServer(ServerSocket listener, Simulation reader) {
        this.listener = listener;
        this.reader = reader;
    }

    static DeviceServer bind(String address, Simulation reader) {
        Matcher parts = ADDRESS.matcher(address.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(2)) > 65_535) {
            throw Failure.wrongUsage(
                    "Option --listen accepts HOST:PORT or a port from 0 to 65535, not '" + address + "'");
        }
        String host = Objects.requireNonNullElse(parts.group(1), "127.0.0.1");
        try {
            return new DeviceServer(
                    new ServerSocket(Integer.parseInt(parts.group(2)), 0, InetAddress.getByName(host)), reader);
        } catch (IOException e) {
            throw Failure.of("cannot listen on " + address + ": " + e.getMessage()
                    + "; give an address of this machine and a free port, or port 0 to have one picked");
        }
    }

    /** As the PORT of a URI. */
    String port() {
        InetAddress address = listener.getInetAddress();
        String host = address instanceof Inet6Address ? "[" + address.getHostAddress() + "]" : address.getHostAddress();
        return "tcp://" + (address.isAnyLocalAddress() ? "127.0.0.1" : host) + ":" + listener.getLocalPort();
    }

    void start() {
        inBackground("Simulator's listener", this::admitClients);
    }

    /** Whether a card would reach a client. Fails the command once a thread of this server has died. */
    boolean hasClient() {
        Throwable cause = death;
        if (cause != null) {
            throw Failure.of("no more clients can be served: " + Messages.cause(cause));
        }
        Socket current = client;
        return current != null && !current.isInputShutdown();
    }

    /** Whether the last client has been sent all that it will get. */
    boolean isVacant() {
        return client == null;
    }

    /** Ends the connection once the client has been sent all that is queued. */
    void hangUp() {
        Socket current = client;
        try {
            if (current != null && !current.isClosed() && !current.isInputShutdown()) {
                current.shutdownInput();
            }
        } catch (IOException e) {
            Screen.ERR.println("The connection was already ending.");
        }
    }

    /** Ends the connection at once, even if the client has stopped reading. */
    void cutOff() {
        IOHelper.close(client);
    }

    private void admitClients() {
        try {
            while (true) {
                Socket next = listener.accept();
                if (vacancy.tryAcquire(HAND_OVER_MILLIS, TimeUnit.MILLISECONDS)) {
                    inBackground("Simulator's client", () -> serve(next));
                } else {
                    Screen.ERR.println("Turned a second client away: one at a time.");
                    next.close();
                }
            }
        } catch (IOException | InterruptedException e) {
            if (!listener.isClosed()) {
                death = e;
            }
        }
    }

    private void serve(Socket socket) {

        try (socket) {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            reader.clientWasActive();
            client = socket;
            Screen.ERR.println(
                    "A client connected from " + socket.getInetAddress().getHostAddress() + ".");
            reader.simulator().serve(watched(socket.getInputStream()), socket.getOutputStream());
        } catch (IOException e) {
            Screen.ERR.println("The connection broke: " + e.getMessage() + ".");
        } finally {
            client = null;
            discardUnsent();
            Screen.ERR.println("The client is gone.");
            vacancy.release();
        }
    }

    /** The rest of a card or of a reply would only confuse the next client. */
    private void discardUnsent() {
        try {
            reader.simulator().serve(InputStream.nullInputStream(), OutputStream.nullOutputStream());
        } catch (IOException e) {
            Screen.ERR.println("The next client may get the last one's bytes: " + e.getMessage());
        }
    }

    /** The simulator asks for more only when it has acted on all that came before. */
    private InputStream watched(InputStream fromClient) {
        return new FilterInputStream(fromClient) {
            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
                reader.clientWasActive();
                return super.read(into, offset, length);
            }
        };
    }

    private void inBackground(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> death = cause);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
    }
}
