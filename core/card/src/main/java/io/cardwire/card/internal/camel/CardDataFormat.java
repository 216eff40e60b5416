package io.cardwire.card.internal.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.CardDecoder;
import io.cardwire.card.internal.list.WatchedCardList;
import io.cardwire.card.internal.rules.EventRules;
import io.cardwire.card.internal.rules.EventStamper;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.card.internal.rules.OnDemandRules;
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
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the card data formats share. Unmarshalling one card gives a {@link CardEvent} with its headers; any other
 * number gives a list of them. A damaged or rejected card is an error event among them.
 */
public abstract class CardDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
    private static final Logger LOG = LoggerFactory.getLogger(CardDataFormat.class);
    private static final int MAX_EVENTS = 100_000;

    private final String device;
    private @Nullable String name;
    private @Nullable String omit;
    private @Nullable String pseudonymSecret;
    private @Nullable String rejectOn;
    private @Nullable String cards;

    /** Kept after a stop, since routes that share a data format each stop it. */
    private @Nullable OnDemandRules rules;

    protected CardDataFormat(String device) {
        this.device = device;
    }

    protected abstract void decode(InputStream in, Consumer<CardEvent.Builder> events) throws IOException;

    /** Names the safeguards that cannot work with this format as it is set up. */
    protected abstract void findIdleSafeguards(IdleSafeguards found);

    protected WatchedCardList.Lookup lookup() {
        return WatchedCardList.Lookup.BY_NUMBER;
    }

    @Override
    protected void doStart() {
        rules(); // refuses wrong options and a broken card list
    }

    private synchronized OnDemandRules rules() {
        if (rules == null) {
            EventRules parsed = EventRules.of(rejectOn, omit, pseudonymSecret);
            rules = new OnDemandRules(parsed, WatchedCardList.of(cards, lookup()));
            IdleSafeguards idle = new IdleSafeguards(parsed.rejectOn(), cards);
            findIdleSafeguards(idle);
            idle.sentences().forEach(sentence -> LOG.warn("Data format {}: {}", getDataFormatName(), sentence));
        }
        return rules;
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

    /** Applies the rules to these events, sets their headers, and returns the body. */
    protected final Object deliver(Exchange exchange, List<CardEvent> events) {
        events.replaceAll(rules().refreshed()::apply);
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

    public synchronized @Nullable String getOmit() {
        return omit;
    }

    /** The keys of an event's eid object that unmarshalling leaves out, comma-separated. */
    public synchronized void setOmit(@Nullable String omit) {
        this.omit = omit;
        rules = null;
    }

    /** Replaces nationalNumber by pseudonym, its HMAC-SHA256 under this key. */
    public synchronized void setPseudonymSecret(@Nullable String pseudonymSecret) {
        this.pseudonymSecret = pseudonymSecret;
        rules = null;
    }

    public synchronized @Nullable String getRejectOn() {
        return rejectOn;
    }

    /** Warnings that turn a read into a rejected error, comma-separated. */
    public synchronized void setRejectOn(@Nullable String rejectOn) {
        this.rejectOn = rejectOn;
        rules = null;
    }

    public synchronized @Nullable String getCards() {
        return cards;
    }

    /** A CSV file of enrolled cards. Any other card warns unknownCard. */
    public synchronized void setCards(@Nullable String cards) {
        this.cards = cards;
        rules = null;
    }
}
