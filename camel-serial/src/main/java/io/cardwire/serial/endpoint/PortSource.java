package io.cardwire.serial.endpoint;

import io.cardwire.device.LinkStatus;
import io.cardwire.device.Sink;
import io.cardwire.device.Source;
import io.cardwire.serial.link.SimulatedDevice;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.port.PortLease;
import org.jspecify.annotations.Nullable;

/** A source that holds a lease on a port from its start until it is closed. */
public abstract class PortSource<T> implements Source<T> {
    private static final LinkStatus NOT_OPEN = new LinkStatus(false, null, 0);

    private final EndpointPort endpointPort;
    private volatile @Nullable PortLease lease;
    private volatile @Nullable Runnable detach;

    protected PortSource(EndpointPort endpointPort) {
        this.endpointPort = endpointPort;
    }

    /** Starts listening, and returns what ends that. The port is not read before its first user has done so. */
    protected abstract Runnable attach(Port port, Sink<T> sink);

    @Override
    public final void start(Sink<T> sink) {
        PortLease taken = endpointPort.lease();
        lease = taken;
        try {
            detach = attach(taken.port(), sink);
            taken.port().openWhen(sink::mayOpen);
        } catch (RuntimeException | Error e) {
            stop();
            close();
            throw e;
        }
    }

    @Override
    public final void stop() {
        Port port = port();
        Runnable attached = detach;
        if (port != null && attached != null) {
            attached.run();
            port.flush();
        }
    }

    @Override
    public final void close() {
        PortLease held = lease;
        lease = null;
        detach = null;
        if (held != null) {
            held.close();
        }
    }

    @Override
    public final LinkStatus status() {
        Port port = port();
        // A port that others have open is not yet open for a source that is only joining them.
        return port != null && detach != null ? port.status() : NOT_OPEN;
    }

    @Override
    public final @Nullable String deadThread() {
        Port port = port();
        return port != null && port.hasDied() ? port.status().problem() : null;
    }

    @Override
    public final long delayNanos() {
        Port port = port();
        return port == null ? 0 : port.readDelayNanos();
    }

    @Override
    public final @Nullable SimulatedDevice simulator() {
        Port port = port();
        return port == null ? null : port.simulator();
    }

    private @Nullable Port port() {
        PortLease held = lease;
        return held == null ? null : held.port();
    }
}
