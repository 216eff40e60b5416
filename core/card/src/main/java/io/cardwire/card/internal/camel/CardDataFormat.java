package io.cardwire.card.internal.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.CardDecoder;
import io.cardwire.card.internal.rules.EventStamper;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/**
 * What the card data formats share. Unmarshalling one card gives a {@link CardEvent} with its headers; any other
 * number gives a list of them. A damaged card is an error event among them.
 */
public abstract class CardDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
    private static final int MAX_EVENTS = 100_000;

    private final String device;
    private @Nullable String name;

    protected CardDataFormat(String device) {
        this.device = device;
    }

    protected abstract void decode(InputStream in, Consumer<CardEvent.Builder> events) throws IOException;

    /** Runs a whole capture, in which time tells nothing, through a decoder. */
    protected static void feed(CardDecoder decoder, InputStream in, Consumer<CardEvent.Builder> events)
            throws IOException {
        byte[] chunk = new byte[4096];
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            decoder.feed(chunk, count, 0, events);
        }
        decoder.end(events);
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        List<CardEvent> events = new ArrayList<>();
        decode(in, event -> {
            if (events.size() == MAX_EVENTS) {
                throw new IllegalArgumentException(
                        "the capture holds more than " + MAX_EVENTS + " cards; split it first");
            }
            events.add(stamp(event));
        });
        return deliver(exchange, events);
    }

    protected final CardEvent stamp(CardEvent.Builder event) {
        return new EventStamper(name, device, Clock.systemUTC()).stamp(event);
    }

    /** Sets the headers for these events, and returns the body. */
    protected static Object deliver(Exchange exchange, List<CardEvent> events) {
        if (events.size() != 1) {
            CardMessages.clearHeaders(exchange.getMessage());
            return events;
        }
        CardMessages.setHeaders(exchange.getMessage(), events.get(0));
        return events.get(0);
    }

    public @Nullable String getName() {
        return name;
    }

    /** The reader's name in the events. */
    public void setName(@Nullable String name) {
        this.name = name;
    }
}
