package io.cardwire.card.camel;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.rules.CardRules;
import io.cardwire.card.rules.EventStamper;
import io.cardwire.card.rules.ReaderOptions;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.DeviceEndpoint;
import java.time.Clock;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.spi.UriParam;
import org.jspecify.annotations.Nullable;

/** An endpoint on a card reader. A reader supplies its options and its {@link CardSource}. */
public abstract class ReaderEndpoint extends DeviceEndpoint implements MultipleConsumersSupport {
    private final String device;

    @UriParam
    private final ReaderOptions readerOptions;

    protected ReaderEndpoint(String uri, ReaderComponent component, String port, String device) {
        super(uri, component, port);
        this.device = device;
        readerOptions = component.getReaderOptions().forEndpoint();
    }

    public final ReaderOptions getReaderOptions() {
        return readerOptions;
    }

    /** How many events may wait for a route. */
    protected abstract int queueSize();

    /** What the reader can supply to the checks, by its options. */
    protected abstract Supply supply();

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
        return requireNonNullElse(readerOptions.getName(), portName());
    }

    /** What events call their reader; null if the source names it in each event. */
    protected @Nullable String nameInEvents() {
        return readerName();
    }

    /** For a consumer, or a producer that reads cards. It opens them before the first card, and closes them at its stop. */
    public final CardRules createRules() {
        return new CardRules(readerOptions, supply(), new EventStamper(nameInEvents(), device, Clock.systemUTC()));
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        readerOptions.validate();
    }
}
