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
import org.apache.camel.Processor;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes a reader's events: completes them, applies the common options, and hands them to the route in order. */
public abstract class ReaderConsumer extends PortConsumer<CardEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(ReaderConsumer.class);

    private final ReaderEndpoint endpoint;
    private final EventRules rules;
    private final EventStamper stamper;
    private final EventFilter filter;
    private final Presence presence;
    private final EventCounts counts = new EventCounts();
    private final List<ReaderObserver> observers;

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

    @Override
    protected final void attach(Port port) {
        subscribe(port);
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
        counts.add(event);
        for (ReaderObserver observer : observers) {
            observer.saw(this, event);
        }
        if (event.event() == EventType.ERROR || rules.routed().contains(event.event())) {
            handOver(event);
        }
    }

    @Override
    protected final void deliver(CardEvent event) {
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
    }
}
