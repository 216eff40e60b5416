package io.cardwire.card.camel;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardReadException;
import io.cardwire.card.EventType;
import io.cardwire.card.rules.CardRules;
import io.cardwire.card.rules.ReadTiming;
import io.cardwire.card.rules.ReaderOptions;
import io.cardwire.device.QueuedConsumer;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Routes a reader's events: completes them, applies the common options, and hands them to the route in order. */
public final class ReaderConsumer extends QueuedConsumer<CardEvent.Builder> {
    private static final Logger LOG = LoggerFactory.getLogger(ReaderConsumer.class);

    private final ReaderEndpoint endpoint;
    private final Set<EventType> routed;
    private final boolean logsPersonalData;
    private final CardRules rules;
    private final ReadTiming timing;
    private final CardSource source;
    private final EventCounts counts = new EventCounts();
    private final List<ReaderObserver> observers;

    ReaderConsumer(ReaderEndpoint endpoint, Processor processor, CardSource source) {
        super(endpoint, processor, source, endpoint.queueSize());
        this.source = source;
        this.endpoint = endpoint;
        ReaderOptions options = endpoint.getReaderOptions();
        routed = options.routed();
        logsPersonalData = options.isLogPersonalData();
        rules = endpoint.createRules();
        timing = new ReadTiming(options, System::nanoTime);
        observers = List.copyOf(endpoint.getCamelContext().getRegistry().findByType(ReaderObserver.class));
    }

    public EventCounts counts() {
        return counts;
    }

    @Override
    protected void doStart() throws Exception {
        rules.open(); // before the source starts, so that no card passes unchecked
        super.doStart();
    }

    @Override
    protected void doStop() throws Exception {
        try {
            super.doStop();
        } finally {
            rules.close();
        }
    }

    @Override
    protected void accept(CardEvent.Builder decoded) {
        CardEvent.Builder checked = rules.check(decoded, source.supply());
        if (timing.isRepeat(checked)) {
            return;
        }
        CardEvent event =
                rules.redact(checked).logPersonalData(logsPersonalData).build();
        record(event);
        if (event.event() == EventType.ERROR || routed.contains(event.event())) {
            long waitingSince = System.nanoTime() - source.delayNanos();
            enqueue(() -> deliver(event, waitingSince));
        }
    }

    @Override
    protected void announced() {
        observers.forEach(observer -> observer.began(this));
    }

    /** For an observer: whether it will be told when the card that it now sees is taken out. */
    public boolean removalFollows() {
        return source.removalFollows();
    }

    private void record(CardEvent event) {
        counts.add(event);
        for (ReaderObserver observer : observers) {
            observer.saw(this, event);
        }
    }

    private void deliver(CardEvent event, long waitingSince) {
        CardEvent rejection = timing.rejectIfTooOld(event, waitingSince);
        if (rejection != null) {
            record(rejection);
        }
        route(rejection == null ? event : rejection);
    }

    private void route(CardEvent event) {
        if (logsPersonalData) {
            LOG.info("{}", event.toJson());
        }
        CardError error = event.error();
        if (error != null && !routed.contains(EventType.ERROR)) {
            handleLineFault(
                    error.kind().toString(),
                    "Reader " + event.reader() + " gave no read",
                    new CardReadException(error));
        } else {
            process(message -> CardMessages.fill(message, event));
        }
    }

    @Override
    protected @Nullable String inspect(Map<String, Object> healthDetails) {
        healthDetails.put("reader", endpoint.readerName());
        return rules.inspect(healthDetails);
    }
}
