package io.cardwire.testing;

import java.io.IOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Loopback ports for servers that start later. They are taken in turn from below the range that Linux hands out, since
 * it may give one of those to the next socket that asks.
 */
public final class TcpPorts {
    private static final int FIRST = 20_000;
    private static final int COUNT = 12_000;

    // A random start keeps two test JVMs apart.
    private static int last = ThreadLocalRandom.current().nextInt(COUNT);

    private TcpPorts() {}

    public static synchronized int free() throws IOException {
        for (int tries = 1; ; tries++) {
            last = (last + 1) % COUNT;
            try (ServerSocket unused = new ServerSocket(FIRST + last, 1, InetAddress.getLoopbackAddress())) {
                return unused.getLocalPort();
            } catch (BindException e) {
                if (tries == COUNT) {
                    throw e;
                }
            }
        }
    }
}
