package io.cardwire.serial.endpoint;

import io.cardwire.device.LinkStatus;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.port.PortLease;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import org.apache.camel.CamelContext;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.support.DefaultProducer;
import org.jspecify.annotations.Nullable;

/** A producer that holds a lease on its port while it is started. */
public abstract class PortProducer extends DefaultProducer {
    private static final long CONSUMER_GRACE_NANOS = TimeUnit.SECONDS.toNanos(1);

    private final EndpointPort endpointPort;
    private volatile @Nullable PortLease lease;

    protected PortProducer(EndpointPort endpointPort) {
        super(endpointPort.endpoint());
        this.endpointPort = endpointPort;
    }

    protected final Port port() {
        PortLease held = lease;
        if (held == null) {
            throw new RejectedExecutionException(
                    "Port " + endpointPort.endpoint().portName() + ": the producer is stopped");
        }
        return held.port();
    }

    protected final LinkStatus portStatus() {
        PortLease held = lease;
        return held == null
                ? new LinkStatus(false, "the producer is stopped", 0)
                : held.port().status();
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        PortLease taken = endpointPort.lease();
        lease = taken;
        // While Camel starts routes the first open is put off, so that their consumers see the first bytes. A route's
        // producers start before its consumer, and a running context does not say when that is done.
        CamelContext camel = getEndpoint().getCamelContext();
        boolean consumerMayFollow = camel.getRouteController().isStartingRoutes();
        long notBefore = System.nanoTime() + (consumerMayFollow ? CONSUMER_GRACE_NANOS : 0);
        try {
            taken.port().openWhen(() -> !camel.isStarting() && System.nanoTime() - notBefore >= 0);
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
