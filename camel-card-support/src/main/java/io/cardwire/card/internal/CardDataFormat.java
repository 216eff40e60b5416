package io.cardwire.card.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.CardEvent;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.NoTypeConversionAvailableException;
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

    /** A decoder for a capture, in which time tells nothing. */
    protected abstract CardDecoder newDecoder();

    protected abstract byte[] encode(CardEvent event);

    /** The event that a text body stands for. */
    protected CardEvent parse(String text) {
        return CardEvent.fromJson(text);
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws Exception {
        for (Object card : body instanceof Collection<?> cards ? cards : Collections.singleton(body)) {
            out.write(encode(card instanceof CardEvent event ? event : parse(textOf(exchange, card))));
        }
    }

    private static String textOf(Exchange exchange, Object body) throws NoTypeConversionAvailableException {
        return body instanceof byte[] bytes
                ? new String(bytes, UTF_8)
                : exchange.getContext().getTypeConverter().mandatoryConvertTo(String.class, exchange, body);
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) throws IOException {
        EventStamper stamper = new EventStamper(name, device, Clock.systemUTC());
        List<CardEvent> events = new ArrayList<>();
        CardDecoder decoder = newDecoder();
        byte[] chunk = new byte[4096];
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
            decoder.feed(chunk, count, 0, event -> events.add(stamper.stamp(event)));
            if (events.size() > MAX_EVENTS) {
                throw new IOException("the capture holds more than " + MAX_EVENTS + " cards; split it first");
            }
        }
        decoder.end(event -> events.add(stamper.stamp(event)));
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
