package io.cardwire.card.internal;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardReadException;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.CardSimulator;
import io.cardwire.serial.internal.Port;
import io.cardwire.serial.internal.PortConsumer;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes a reader's events: completes them, applies the common options, and hands them to the route in order. */
public abstract class ReaderConsumer extends PortConsumer<ReaderConsumer.Queued> {
    private static final Logger LOG = LoggerFactory.getLogger(ReaderConsumer.class);

    private final ReaderEndpoint endpoint;
    private final EventRules rules;
    private final EventStamper stamper;
    private final EventFilter filter;
    private final Presence presence;
    private final EventCounts counts = new EventCounts();
    private final List<ReaderObserver> observers;
    private final AtomicReference<List<String>> loggedIdleSafeguards = new AtomicReference<>(List.of());
    private volatile LongSupplier readDelay = () -> 0;

    /** An event, and the {@link System#nanoTime} since which it has waited for its route. */
    protected record Queued(CardEvent event, long since) {}

    protected ReaderConsumer(ReaderEndpoint endpoint, Processor processor) {
        super(endpoint, processor);
        this.endpoint = endpoint;
        rules = EventRules.of(endpoint.getConfiguration());
        stamper = new EventStamper(endpoint.readerName(), endpoint.device(), Clock.systemUTC());
        filter = new EventFilter(rules, System::nanoTime);
        presence = endpoint.presence();
        observers = List.copyOf(endpoint.getCamelContext().getRegistry().findByType(ReaderObserver.class));
    }

    /** Starts calling {@link #accept} with the port's events. */
    protected abstract void subscribe(Port port);

    /**
     * Names the safeguards that cannot work with this reader as it is set up now. It is asked at the start, for each
     * event and for each health check, on any thread.
     */
    protected void findIdleSafeguards(IdleSafeguards found) {}

    @Override
    protected final void attach(Port port) {
        readDelay = port::readDelayNanos;
        subscribe(port);
        checkSafeguards();
        long interval = endpoint.getConfiguration().getSimulationInterval();
        boolean scripted = endpoint.getConfiguration().getSimulator() != null;
        if (!scripted && interval > 0 && port.simulator() instanceof CardSimulator simulator) {
            port.shared(SamplePlayer.class, () -> new SamplePlayer(simulator, interval));
        }
    }

    public final EventCounts counts() {
        return counts;
    }

    final Presence presence() {
        return presence;
    }

    /** Takes an event from the one thread that decodes. Waits while the route's queue is full. */
    public final void accept(CardEvent.Builder decoded) {
        CardEvent event = filter.apply(stamper.stamp(decoded));
        if (event == null) {
            return;
        }
        record(event);
        if (event.event() == EventType.ERROR || rules.routed().contains(event.event())) {
            handOver(new Queued(event, System.nanoTime() - readDelay.getAsLong()));
        }
    }

    private void record(CardEvent event) {
        counts.add(event);
        for (ReaderObserver observer : observers) {
            observer.saw(this, event);
        }
    }

    @Override
    protected final void deliver(Queued queued) {
        checkSafeguards();
        CardEvent rejection = filter.rejectIfTooOld(queued.event(), queued.since());
        if (rejection != null) {
            record(rejection);
        }
        route(rejection == null ? queued.event() : rejection);
    }

    private void route(CardEvent event) {
        if (rules.logPersonalData()) {
            LOG.info("{}", event.toJson());
        }
        CardError error = event.error();
        if (error != null && !rules.routed().contains(EventType.ERROR)) {
            handleLineFault(
                    error.kind().toString(),
                    "Reader " + endpoint.readerName() + " gave no read",
                    new CardReadException(error));
        } else {
            process(message -> CardMessages.fill(message, event));
        }
    }

    @Override
    protected void describe(Map<String, Object> healthDetails) {
        healthDetails.put("reader", endpoint.readerName());
        List<String> idle = checkSafeguards();
        if (!idle.isEmpty()) {
            healthDetails.put("idleSafeguards", String.join(". ", idle));
        }
    }

    /** Returns the safeguards that cannot work, and logs those that could the last time. */
    protected final List<String> checkSafeguards() {
        IdleSafeguards found = new IdleSafeguards(rules.rejectOn());
        findIdleSafeguards(found);
        List<String> idle = found.sentences();
        List<String> logged = loggedIdleSafeguards.getAndSet(idle);
        for (String sentence : idle) {
            if (!logged.contains(sentence)) {
                LOG.warn("Reader {}: {}", endpoint.readerName(), sentence);
            }
        }
        return idle;
    }
}
