package io.cardwire.serial.internal;

import static java.util.Objects.requireNonNull;

import io.cardwire.serial.DeviceSimulator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Future;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.ShutdownRunningTask;
import org.apache.camel.Suspendable;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consumer on a port. The port's owner decodes and calls {@link #handOver}; this consumer's own thread calls
 * {@link #deliver} for each item, in order. While suspended, items queue up. Stopping delivers what is queued.
 */
public abstract class PortConsumer<T> extends DefaultConsumer implements Suspendable, ShutdownAware {
    private static final Logger LOG = LoggerFactory.getLogger(PortConsumer.class);

    private final PortEndpoint portEndpoint;
    private final ExceptionHandler defaultHandler = getExceptionHandler();
    private final LogQuota logQuota;
    private volatile @Nullable Run<T> run;
    private volatile @Nullable Future<?> settled;
    private volatile PortStatus whileStopped = new PortStatus(false, "its route has not started", 0);

    /** What lives from a start to the next stop. */
    private record Run<T>(PortLease lease, HandOver<T> queue, List<Thread> vitalThreads) {}

    protected PortConsumer(PortEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.portEndpoint = endpoint;
        this.logQuota = LogQuota.perMinute(counts -> LOG.warn(
                "Port {}: more errors than are logged one by one in a minute: {}", endpoint.portName(), counts));
    }

    /** Starts listening. The port is not read before its first user has done so. */
    protected abstract void attach(Port port);

    /** Stops listening. What a listener call that is under way still hands over is delivered too. */
    protected abstract void detach(Port port);

    /** Called on this consumer's thread. What it throws goes to the exception handler. */
    protected abstract void deliver(T item) throws Exception;

    /** Adds details to the health check's reply. */
    protected void describe(Map<String, Object> healthDetails) {}

    /** What keeps this consumer from being ready although its port is open, if anything. */
    protected @Nullable String problem() {
        return null;
    }

    /**
     * Starts a thread without which this consumer cannot work; call it from {@link #attach}. If the thread ends before
     * the consumer stops, readiness and liveness are down.
     */
    protected final Thread startVitalThread(String name, Runnable task) {
        Thread thread =
                portEndpoint.getCamelContext().getExecutorServiceManager().newThread(name, task);
        thread.start();
        requireNonNull(run, "the consumer is stopped").vitalThreads().add(thread);
        return thread;
    }

    /** Queues an item for {@link #deliver}. Blocks the owner while the queue is full. */
    protected final void handOver(T item) {
        Run<T> current = run;
        if (current == null || !current.queue().put(item)) {
            LOG.warn(
                    "Port {}: 1 message came as route {} stopped, and was not delivered",
                    portEndpoint.portName(),
                    getRouteId());
        }
    }

    /** Runs one exchange through the route and waits for it; its failure goes to the exception handler. */
    protected final void process(java.util.function.Consumer<Message> fill) {
        Exchange exchange = createExchange(false);
        try {
            fill.accept(exchange.getIn());
            Exchanges.process(getProcessor(), exchange);
            if (exchange.getException() != null) {
                handleException("Error processing exchange", exchange, exchange.getException());
            }
        } finally {
            releaseExchange(exchange, false);
        }
    }

    /**
     * Gives a fault on the line to the exception handler. Noise makes these without end, so Camel's default handler,
     * which only logs, gets a quota of each kind. Any other handler gets them all.
     */
    protected final void handleLineFault(String kind, String message, Exception fault) {
        if (getExceptionHandler() != defaultHandler || logQuota.admits(kind)) {
            handleException(message, fault);
        }
    }

    /** The device behind a {@code sim} port, while this consumer runs. */
    public @Nullable DeviceSimulator simulator() {
        Run<T> current = run;
        return current == null ? null : current.lease().port().simulator();
    }

    public PortStatus portStatus() {
        Run<T> current = run;
        if (current == null) {
            return whileStopped;
        }
        PortStatus status = current.lease().port().status();
        // A port that others have open is not yet open for a consumer that is only joining them.
        Future<?> joined = settled;
        return joined != null && joined.isDone()
                ? status
                : new PortStatus(false, status.problem(), status.reconnects());
    }

    /** Says which thread of this consumer or its port has died, if one has. Only a restart mends that. */
    public final @Nullable String deadThread() {
        Run<T> current = run;
        if (current == null) {
            return null;
        }
        if (current.lease().port().hasDied()) {
            return current.lease().port().status().problem();
        }
        return current.vitalThreads().stream()
                .filter(thread -> !thread.isAlive() && !current.queue().isDraining())
                .map(thread -> "the thread '" + thread.getName() + "' has died; restart the program")
                .findFirst()
                .orElse(null);
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        if (ContextHealthCheck.isEnabledFor(portEndpoint)) {
            setHealthCheck(new PortHealthCheck(
                    "consumer:" + getRouteId(), portEndpoint.portName(), this::workingStatus, this::inspectQueue));
        }
    }

    private PortStatus workingStatus() {
        PortStatus status = portStatus();
        String dead = deadThread();
        return dead == null ? status : new PortStatus(false, dead, status.reconnects());
    }

    private @Nullable String inspectQueue(Map<String, Object> details) {
        Run<T> current = run;
        details.put("queued", current == null ? 0 : current.queue().size());
        describe(details);
        return current != null && current.queue().isOwnerWaiting()
                ? "reading waits, as the queue is full; resume or speed up the route, or raise queueSize"
                : problem();
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        if (run != null) { // Camel may start a suspended consumer instead of resuming it
            doResume();
            return;
        }
        CamelContext context = portEndpoint.getCamelContext();
        HandOver<T> queue = new HandOver<>(portEndpoint.getConfiguration().getQueueSize());
        PortLease lease = portEndpoint.lease();
        settled = null;
        run = new Run<>(lease, queue, new CopyOnWriteArrayList<>());
        boolean attached = false;
        try {
            attach(lease.port());
            attached = true;
            settled = lease.port().settled();
            startVitalThread("Port consumer " + portEndpoint.portName(), () -> deliverAll(queue));
            // The other routes of a starting context must see the first bytes too.
            boolean inRoute = getRoute() != null;
            lease.port().openWhen(() -> !(inRoute && context.isStarting()));
        } catch (RuntimeException | Error e) {
            run = null;
            queue.close();
            try (lease) {
                if (attached) {
                    detach(lease.port());
                }
            }
            // A thread that cannot start is an Error, after which Camel would call this consumer "starting" for ever.
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
    }

    private void deliverAll(HandOver<T> queue) {
        while (true) {
            try {
                T item = queue.next();
                if (item == null) {
                    return;
                }
                deliverOne(item);
            } catch (InterruptedException e) {
                LOG.debug("Interrupted; only closing the queue ends delivery", e);
            } catch (Throwable e) { // a handler in Kotlin or Groovy can throw a checked exception
                LOG.error("The exception handler of route {} failed", getRouteId(), e);
            }
        }
    }

    private void deliverOne(T item) {
        Thread.interrupted(); // left set by a route, it would fail each item that is already queued
        try {
            deliver(item);
        } catch (Throwable e) { // even after an Error, the next item must find a thread
            handleException(e);
        }
    }

    @Override
    protected void doSuspend() {
        setPaused(true);
    }

    @Override
    protected void doResume() {
        setPaused(false);
    }

    private void setPaused(boolean paused) {
        Run<T> current = run;
        if (current != null) {
            current.queue().setPaused(paused);
        }
    }

    /**
     * When the whole context stops, the queue is drained now, while the routes that this one calls still run. For a
     * single route Camel does not say here whether it stops or suspends, so that drains in {@link #doStop}.
     */
    @Override
    public boolean deferShutdown(ShutdownRunningTask task) {
        Run<T> current = run;
        if (current == null || !portEndpoint.getCamelContext().isStopping()) {
            return false;
        }
        stopSupply(current);
        return true;
    }

    @Override
    public int getPendingExchangesSize() {
        Run<T> current = run;
        return current != null && current.queue().isDraining() ? current.queue().unfinished() : 0;
    }

    @Override
    public void prepareShutdown(boolean suspendOnly, boolean forced) {}

    private void stopSupply(Run<T> current) {
        if (current.queue().startDraining()) {
            detach(current.lease().port());
            current.lease().port().awaitCurrentCall();
        }
    }

    @Override
    protected void doStop() throws Exception {
        Run<T> current = run;
        if (current != null) {
            try {
                stopSupply(current);
                drain(current);
            } finally {
                int lost = current.queue().close();
                whileStopped = new PortStatus(
                        false, "its route is stopped", portStatus().reconnects());
                run = null;
                current.lease().close();
                logQuota.summarise();
                if (lost > 0) {
                    LOG.warn(
                            "Port {}: route {} stopped with {} messages not delivered",
                            portEndpoint.portName(),
                            getRouteId(),
                            lost);
                }
            }
        }
        super.doStop();
    }

    private void drain(Run<T> current) {
        ShutdownStrategy shutdown = portEndpoint.getCamelContext().getShutdownStrategy();
        if (shutdown.isTimeoutOccurred() || current.vitalThreads().contains(Thread.currentThread())) {
            return;
        }
        try {
            current.queue().awaitDrained(shutdown.getTimeUnit().toNanos(shutdown.getTimeout()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // Camel's timeout for this stop has passed
        }
    }
}
