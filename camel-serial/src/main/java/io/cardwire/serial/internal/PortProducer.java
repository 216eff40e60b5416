package io.cardwire.serial.internal;

import java.util.concurrent.RejectedExecutionException;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** A producer that holds a lease on its port while it is started. */
public abstract class PortProducer extends DefaultProducer {
    private final PortEndpoint endpoint;
    private volatile @Nullable PortLease lease;

    protected PortProducer(PortEndpoint endpoint) {
        super(endpoint);
        this.endpoint = endpoint;
    }

    protected final Port port() {
        PortLease held = lease;
        if (held == null) {
            throw new RejectedExecutionException("Port " + endpoint.portName() + ": the producer is stopped");
        }
        return held.port();
    }

    protected final boolean holdsPort() {
        return lease != null;
    }

    protected final PortStatus portStatus() {
        PortLease held = lease;
        return held == null
                ? new PortStatus(false, "the producer is stopped", 0)
                : held.port().status();
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        PortLease taken = endpoint.lease();
        lease = taken;
        try {
            taken.open();
        } catch (OutOfMemoryError noThread) { // Camel stops a producer that failed to start only after an Exception
            throw new RuntimeCamelException(noThread);
        }
    }

    @Override
    protected void doStop() throws Exception {
        PortLease held = lease;
        lease = null;
        if (held != null) {
            held.close();
        }
        super.doStop();
    }
}
