package io.cardwire.benchmarks;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.Arrays;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Puts a server on loopback a round trip away: it holds back all bytes for half of that, each way. */
@SuppressWarnings("FutureReturnValueIgnored") // a task fails only when its connection has ended
final class DelayingProxy implements AutoCloseable {
    private final ServerSocket server = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Duration oneWay;

    DelayingProxy(int serverPort, Duration roundTrip) throws IOException {
        oneWay = roundTrip.dividedBy(2);
        threads.submit(() -> {
            while (!server.isClosed()) {
                Socket near = server.accept();
                try {
                    Socket far = new Socket(InetAddress.getLoopbackAddress(), serverPort);
                    threads.submit(() -> copy(near, far));
                    threads.submit(() -> copy(far, near));
                } catch (IOException notUpYet) {
                    near.close();
                }
            }
            return null;
        });
    }

    private boolean copy(Socket from, Socket to) throws IOException {
        ScheduledExecutorService line = Executors.newSingleThreadScheduledExecutor();
        try {
            to.setTcpNoDelay(true);
            byte[] buffer = new byte[1 << 16];
            for (int count; (count = from.getInputStream().read(buffer)) > 0; ) {
                byte[] bytes = Arrays.copyOf(buffer, count);
                later(line, () -> to.getOutputStream().write(bytes));
            }
            return true;
        } finally {
            later(line, to::close);
            line.shutdown();
        }
    }

    private interface Step {
        void run() throws IOException;
    }

    private void later(ScheduledExecutorService line, Step step) {
        line.schedule(
                () -> {
                    step.run();
                    return null;
                },
                oneWay.toNanos(),
                TimeUnit.NANOSECONDS);
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
        threads.shutdown();
    }
}
