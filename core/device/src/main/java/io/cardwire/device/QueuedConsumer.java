package io.cardwire.device;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.RuntimeCamelException;
import org.apache.camel.ShutdownRunningTask;
import org.apache.camel.Suspendable;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.spi.ExceptionHandler;
import org.apache.camel.spi.ShutdownAware;
import org.apache.camel.spi.ShutdownStrategy;
import org.apache.camel.support.DefaultConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a route for the items of a {@link Source}. The source's thread calls {@link #accept}, which queues the work; this
 * consumer's own thread does it, in order. A slow route therefore never keeps a device from being read, until the queue
 * is full. While the route is suspended the queue fills up, and stopping delivers what is queued.
 */
public abstract class QueuedConsumer<T> extends DefaultConsumer implements Suspendable, ShutdownAware {
    private static final Logger LOG = LoggerFactory.getLogger(QueuedConsumer.class);

    private final CamelContext context;
    private final String port;
    private final Source<T> source;
    private final int queueSize;
    private final ExceptionHandler defaultHandler = getExceptionHandler();
    private final LogQuota logQuota;
    private volatile @Nullable Run run;
    private volatile LinkStatus whileStopped = new LinkStatus(false, "its route has not started", 0);

    /** What lives from a start to the next stop. */
    private final class Run implements Sink<T> {
        final DeliveryQueue queue = new DeliveryQueue(queueSize);
        final List<Thread> threads = new CopyOnWriteArrayList<>();

        @Override
        public void accept(T item) {
            QueuedConsumer.this.accept(item);
        }

        @Override
        public void announce() {
            announced();
        }

        @Override
        public boolean mayOpen() {
            return getRoute() == null || !context.isStarting();
        }

        @Override
        public Thread startThread(String name, Runnable task) {
            Thread thread = context.getExecutorServiceManager().newThread(name, task);
            thread.setUncaughtExceptionHandler(
                    (dead, cause) -> LOG.error("The thread '{}' has died; restart the program", name, cause));
            thread.start();
            threads.add(thread);
            return thread;
        }
    }

    protected QueuedConsumer(DeviceEndpoint endpoint, Processor processor, Source<T> source, int queueSize) {
        super(endpoint, processor);
        this.context = endpoint.getCamelContext();
        this.port = endpoint.portName();
        this.source = source;
        this.queueSize = queueSize;
        this.logQuota = LogQuota.perMinute(
                counts -> LOG.warn("Port {}: more errors than are logged one by one in a minute: {}", port, counts));
    }

    /** Takes an item on the source's thread, and calls {@link #enqueue} if the route is to get it. */
    protected abstract void accept(T item);

    /** The source has begun on an item. */
    protected void announced() {}

    /** Adds details to the health check's reply, and says what keeps this consumer from being ready, if anything. */
    protected @Nullable String inspect(Map<String, Object> healthDetails) {
        return null;
    }

    /** Queues work for this consumer's thread, and waits while the queue is full. */
    protected final void enqueue(Runnable delivery) {
        Run current = run;
        if (current == null || !current.queue.put(delivery)) {
            LOG.warn("Port {}: 1 message came as route {} stopped, and was not delivered", port, getRouteId());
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

    /** The simulator that plays the device, while this consumer runs. */
    public final @Nullable Object simulator() {
        return source.simulator();
    }

    public final LinkStatus linkStatus() {
        return run == null ? whileStopped : source.status();
    }

    /** Says which thread of this consumer or its source has died, if one has. Only a restart mends that. */
    public final @Nullable String deadThread() {
        Run current = run;
        if (current == null) {
            return null;
        }
        return current.threads.stream()
                .filter(thread -> !thread.isAlive() && current.queue.isOpen())
                .map(thread -> "the thread '" + thread.getName() + "' has died; restart the program")
                .findFirst()
                .orElseGet(source::deadThread);
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        if (ContextHealthCheck.isEnabledFor(getEndpoint())) {
            setHealthCheck(readiness());
        }
    }

    /** The check that Camel gets, also where the application has turned Camel's off. */
    public final HealthCheck readiness() {
        return new LinkHealthCheck("consumer:" + getRouteId(), port, this::workingStatus, this::hindrance);
    }

    private LinkStatus workingStatus() {
        LinkStatus status = linkStatus();
        String dead = deadThread();
        return dead == null ? status : new LinkStatus(false, dead, status.reconnects());
    }

    private @Nullable String hindrance(Map<String, Object> details) {
        Run current = run;
        details.put("queued", current == null ? 0 : current.queue.size());
        String problem = inspect(details);
        source.describe(details);
        if (current != null && current.queue.holdsSourceUp()) {
            return "reading waits, as the queue is full; resume or speed up the route, or raise queueSize";
        }

        return problem == null ? source.problem() : problem;
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        if (run != null) { // Camel may start a suspended consumer instead of resuming it
            doResume();
            return;
        }
        Run started = new Run();
        run = started;
        try {
            started.startThread("Port consumer " + port, () -> deliverAll(started.queue));
            source.start(started);
        } catch (RuntimeException | Error e) {
            run = null;
            started.queue.close();
            // A thread that cannot start is an Error, after which Camel would call this consumer "starting" for ever.
            throw RuntimeCamelException.wrapRuntimeException(e);
        }
    }

    private void deliverAll(DeliveryQueue queue) {
        while (true) {
            try {
                Runnable delivery = queue.next();
                if (delivery == null) {
                    return;
                }
                deliver(delivery);
            } catch (InterruptedException e) {
                LOG.debug("Interrupted; only closing the queue ends delivery", e);
            } catch (Throwable e) { // a handler in Kotlin or Groovy can throw a checked exception
                LOG.error("The exception handler of route {} failed", getRouteId(), e);
            }
        }
    }

    private void deliver(Runnable delivery) {
        Thread.interrupted(); // left set by a route, it would fail each item that is already queued
        try {
            delivery.run();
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
        Run current = run;
        if (current != null) {
            current.queue.setPaused(paused);
        }
    }

    /**
     * When the whole context stops, the queue is drained now, while the routes that this one calls still run. For a
     * single route Camel does not say here whether it stops or suspends, so that drains in {@link #doStop}.
     */
    @Override
    public boolean deferShutdown(ShutdownRunningTask task) {
        Run current = run;
        if (current == null || !context.isStopping()) {
            return false;
        }
        stopSupply(current);
        return true;
    }

    @Override
    public int getPendingExchangesSize() {
        Run current = run;
        return current != null && !current.queue.isOpen() ? current.queue.unfinished() : 0;
    }

    @Override
    public void prepareShutdown(boolean suspendOnly, boolean forced) {}

    private void stopSupply(Run current) {
        if (current.queue.startDraining()) {
            source.stop();
        }
    }

    @Override
    protected void doStop() throws Exception {
        Run current = run;
        if (current != null) {
            try {
                stopSupply(current);
                drain(current);
            } finally {
                int lost = current.queue.close();
                whileStopped = new LinkStatus(
                        false, "its route is stopped", linkStatus().reconnects());
                run = null;
                source.close();
                logQuota.summarise();
                if (lost > 0) {
                    LOG.warn("Port {}: route {} stopped with {} messages not delivered", port, getRouteId(), lost);
                }
            }
        }
        super.doStop();
    }

    private void drain(Run current) {
        ShutdownStrategy shutdown = context.getShutdownStrategy();
        if (shutdown.isTimeoutOccurred() || current.threads.contains(Thread.currentThread())) {
            return;
        }
        try {
            current.queue.awaitDrained(shutdown.getTimeUnit().toNanos(shutdown.getTimeout()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt(); // Camel's timeout for this stop has passed
        }
    }
}
