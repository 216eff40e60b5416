package io.cardwire.card.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.codec.CardDecoder;
import io.cardwire.card.rules.CardOptions;
import io.cardwire.card.rules.CardRules;
import io.cardwire.card.rules.CheckDigits;
import io.cardwire.card.rules.EventStamper;
import io.cardwire.card.rules.Supply;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/**
 * What the card data formats share. Unmarshalling one card gives a {@link CardEvent} with its headers; any other
 * number gives a list of them. A damaged or rejected card is an error event among them.
 */
public abstract class CardDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
    private static final int MAX_EVENTS = 100_000;

    private final String device;
    private final CardOptions options = new CardOptions();

    /** Opened again by the next message after a stop, since routes that share a data format each stop it. */
    private @Nullable CardRules rules;

    protected CardDataFormat(String device) {
        this.device = device;
    }

    protected abstract void decode(InputStream in, Consumer<CardEvent.Builder> events) throws IOException;

    /** What this format can supply to the checks, as it is set up. */
    protected abstract Supply supply(CardOptions options);

    @Override
    protected void doStart() {
        rules(); // refuses wrong options and a broken card list
    }

    @Override
    protected synchronized void doStop() {
        if (rules != null) {
            rules.close();
            rules = null;
        }
    }

    private synchronized CardRules rules() {
        if (rules == null) {
            rules = new CardRules(
                            options, supply(options), new EventStamper(options.getName(), device, Clock.systemUTC()))
                    .open();
        }
        return rules;
    }

    /** @throws IllegalArgumentException if the checks refuse to write this card */
    protected final void requireCheckDigits(CardEvent card) {
        CheckDigits.require(card, rules().checks());
    }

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
        List<CardEvent.Builder> events = new ArrayList<>();
        decode(in, event -> {
            if (events.size() == MAX_EVENTS) {
                throw new IllegalArgumentException(
                        "the capture holds more than " + MAX_EVENTS + " cards; split it first");
            }
            events.add(event);
        });
        return deliver(exchange, events);
    }

    /** Applies the rules to these events, sets their headers, and returns the body. */
    protected final Object deliver(Exchange exchange, List<CardEvent.Builder> decoded) {
        List<CardEvent> events =
                decoded.stream().map(rules().open()::apply).collect(Collectors.toCollection(ArrayList::new));
        if (events.size() != 1) {
            CardMessages.clearHeaders(exchange.getMessage());
            return events;
        }
        CardMessages.setHeaders(exchange.getMessage(), events.get(0));
        return events.get(0);
    }

    // These act as the readers' options of the same names do.

    public void setName(@Nullable String name) {
        change(() -> options.setName(name));
    }

    public void setCards(@Nullable String cards) {
        change(() -> options.setCards(cards));
    }

    public void setZone(@Nullable String zone) {
        change(() -> options.setZone(zone));
    }

    public void setHolder(@Nullable String holder) {
        change(() -> options.setHolder(holder));
    }

    public void setMinAge(@Nullable Integer minAge) {
        change(() -> options.setMinAge(minAge));
    }

    public void setRejectOn(@Nullable String rejectOn) {
        change(() -> options.setRejectOn(rejectOn));
    }

    public void setAccept(@Nullable String accept) {
        change(() -> options.setAccept(accept));
    }

    public void setKeep(@Nullable String keep) {
        change(() -> options.setKeep(keep));
    }

    public void setOmit(@Nullable String omit) {
        change(() -> options.setOmit(omit));
    }

    public void setPseudonymSecret(@Nullable String pseudonymSecret) {
        change(() -> options.setPseudonymSecret(pseudonymSecret));
    }

    private synchronized void change(Runnable change) {
        doStop();
        change.run();
    }
}
