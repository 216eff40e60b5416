package io.cardwire.serial.port;

import io.cardwire.serial.link.LineSettings;
import io.cardwire.serial.link.LinkOpener;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.link.PortConfiguration;
import io.cardwire.serial.link.SimulatedDevice;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.apache.camel.CamelContext;

/** One user's hold on a {@link Port}: take it, add listeners, then {@link Port#openWhen}. */
public final class PortLease implements AutoCloseable {
    /** The leases of one CamelContext, whichever components hold them. */
    private record Leases(List<PortLease> held) {}

    private final Port port;
    private final List<PortLease> held;

    private PortLease(Port port, List<PortLease> held) {
        this.port = port;
        this.held = held;
    }

    /** A port that the whole context shares. It fails if the port is in use with other line settings. */
    public static PortLease shared(CamelContext context, LinkOpener opener, PortConfiguration options) {
        return take(leasesOf(context), opener, options, context.getExecutorServiceManager()::newThread);
    }

    /** A port of its own, outside any CamelContext. {@code sim} is the configuration's simulator, or else an echo. */
    public static PortLease standalone(PortAddress address, PortConfiguration options) {
        return standalone(LinkOpeners.of(address, options, "serial", SimulatedDevice::loopback), options);
    }

    /** A port of its own, on any kind of link. */
    public static PortLease standalone(LinkOpener opener, PortConfiguration options) {
        return take(new ArrayList<>(), opener, options, (name, task) -> {
            Thread thread = new Thread(task, name);
            thread.setDaemon(true);
            return thread;
        });
    }

    private static synchronized List<PortLease> leasesOf(CamelContext context) {
        Leases leases = context.getCamelContextExtension().getContextPlugin(Leases.class);
        if (leases == null) {
            leases = new Leases(new ArrayList<>());
            context.getCamelContextExtension().addContextPlugin(Leases.class, leases);
        }
        return leases.held();
    }

    private static PortLease take(
            List<PortLease> held,
            LinkOpener opener,
            PortConfiguration options,
            BiFunction<String, Runnable, Thread> threads) {
        synchronized (held) {
            Port port = inUse(held, opener.key()).orElseGet(() -> new Port(opener, options, threads));
            LineSettings wanted = LineSettings.of(options);
            if (!wanted.equals(port.settings())) {
                throw new IllegalArgumentException("Port " + opener.address() + " is in use with "
                        + port.settings().differencesFrom(wanted) + ", but this endpoint has "
                        + wanted.differencesFrom(port.settings())
                        + "; give all endpoints of a port the same line settings");
            }
            PortLease lease = new PortLease(port, held);
            held.add(lease);
            return lease;
        }
    }

    private static Optional<Port> inUse(List<PortLease> held, String key) {
        return held.stream()
                .map(PortLease::port)
                .filter(port -> port.key().equals(key))
                .findAny();
    }

    public Port port() {
        return port;
    }

    /** Closing the last lease frees the device before it returns. */
    @Override
    public void close() {
        // The port is closed under the lock, so that its next user does not find the device busy.
        synchronized (held) {
            if (held.remove(this) && inUse(held, port.key()).isEmpty()) {
                port.close();
            }
        }
    }
}
