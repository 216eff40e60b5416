package io.cardwire.card.internal.camel;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.list.WatchedCardList;
import io.cardwire.card.internal.rules.CommonOptions;
import io.cardwire.card.internal.rules.EventRules;
import io.cardwire.card.internal.rules.EventStamper;
import io.cardwire.card.internal.rules.OnDemandRules;
import io.cardwire.device.internal.DeviceEndpoint;
import java.time.Clock;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.jspecify.annotations.Nullable;

/** An endpoint on a card reader. A reader supplies its options and its {@link CardSource}. */
public abstract class ReaderEndpoint extends DeviceEndpoint implements MultipleConsumersSupport {
    private final String device;
    private @Nullable OnDemandRules producersRules;

    protected ReaderEndpoint(String uri, org.apache.camel.Component component, String port, String device) {
        super(uri, component, port);
        this.device = device;
    }

    public abstract CommonOptions getConfiguration();

    /** Called once for each consumer. */
    protected abstract CardSource createSource();

    @Override
    public final Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new ReaderConsumer(this, processor, createSource());
        configureConsumer(consumer);
        return consumer;
    }

    /** The {@code name} option, or else the port. */
    public final String readerName() {
        return requireNonNullElse(getConfiguration().getName(), portName());
    }

    /** What events call their reader; null if the source names it in each event. */
    protected @Nullable String nameInEvents() {
        return readerName();
    }

    final EventStamper stamper() {
        return new EventStamper(nameInEvents(), device, Clock.systemUTC());
    }

    /** The kind of reader, as events name it. */
    public final String device() {
        return device;
    }

    public final EventRules rules() {
        return EventRules.of(getConfiguration());
    }

    /** A read that a producer asked for, with the common options applied as for a consumer. */
    public final CardEvent complete(CardEvent.Builder decoded) {
        CardEvent event = stamper().stamp(decoded);
        return producersRules().refreshed().apply(event);
    }

    private synchronized OnDemandRules producersRules() {
        if (producersRules == null) {
            producersRules = new OnDemandRules(
                    rules(), WatchedCardList.of(getConfiguration().getCards(), WatchedCardList.Lookup.BY_NUMBER));
        }
        return producersRules;
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        rules(); // refuses wrong options at the start
    }
}
