package io.cardwire.app.delivery;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ServerSocketFactory;

/** A server on loopback that plays a script on each connection, and then hangs up. */
final class MockPeer implements AutoCloseable {
    static final Script HANGS_UP = socket -> {};
    static final Script SILENT = socket -> socket.getInputStream().readAllBytes();

    private final ServerSocket server;
    private final Set<Socket> open = ConcurrentHashMap.newKeySet();
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 50, TimeUnit.MILLISECONDS, new SynchronousQueue<>());

    interface Script {
        void play(Socket socket) throws IOException;
    }

    MockPeer(Script script) throws IOException {
        this(ServerSocketFactory.getDefault(), "127.0.0.1", script);
    }

    MockPeer(ServerSocketFactory sockets, String address, Script script) throws IOException {
        server = sockets.createServerSocket(0, 200, InetAddress.getByName(address));
        threads.submit(() -> {
            while (!server.isClosed()) {
                Socket accepted = server.accept();
                open.add(accepted);
                threads.submit(() -> play(script, accepted));
            }
            return null;
        });
    }

    private boolean play(Script script, Socket accepted) throws IOException {
        try (Socket socket = accepted) {
            socket.setTcpNoDelay(true);
            script.play(socket);
            return true;
        } finally {
            open.remove(accepted);
        }
    }

    int port() {
        return server.getLocalPort();
    }

    String url(String scheme) {
        return scheme + "://127.0.0.1:" + port() + "/reads";
    }

    int connections() {
        return open.size();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket socket : open) {
            socket.close();
        }
        threads.shutdown();
    }
}
