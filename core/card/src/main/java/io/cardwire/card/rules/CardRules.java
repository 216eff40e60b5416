package io.cardwire.card.rules;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardValues;
import io.cardwire.card.Eid;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.card.fetch.ListOrigin;
import io.cardwire.card.list.ListTerms;
import io.cardwire.card.list.WatchedCardList;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The card list, the checks and privacy. Every read of a consumer, a producer or a data format passes them. They all
 * work on one builder, from which the event is built last.
 */
public final class CardRules implements AutoCloseable {
    /** For every card while there is no list, whatever {@code accept} says: the list may block it. */
    private static final CardError NO_LIST = new CardError(
            ErrorKind.REJECTED,
            "the card list has not been fetched yet, so nobody is admitted",
            null,
            List.of(Warning.UNKNOWN_CARD),
            null);

    private final Supply supply;
    private final EventStamper stamper;
    private final Checks checks;
    private final Redaction redaction;
    private final @Nullable WatchedCardList list;

    /** @throws IllegalArgumentException if an option is wrong */
    public CardRules(CardOptions options, Supply supply, EventStamper stamper) {
        this.supply = supply;
        this.stamper = stamper;
        checks = new Checks(options);
        redaction = new Redaction(options, supply);
        String cards = options.hasCardList() ? options.getCards() : null;
        ListOrigin origin = options.listOrigin();
        List<String> holder =
                Choices.words(options.getHolder()).stream().map(String::strip).toList();
        if (!holder.isEmpty() && cards == null) {
            throw new IllegalArgumentException("Option holder copies from a card list; name one in the option cards");
        }
        ListTerms terms = new ListTerms(zone(options.getZone()), holder, EarlyClock.BUILT);
        list = cards == null
                ? null
                : new WatchedCardList(origin == null ? Path.of(cards) : origin.cache(), origin, supply.lookup(), terms);
    }

    private static ZoneId zone(@Nullable String name) {
        try {
            return name == null ? Eid.BELGIUM : ZoneId.of(name.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "Option zone must be a time zone such as Europe/Brussels, not " + name, e);
        }
    }

    /**
     * Takes the card list as its file is now, and follows it until the close. It may be called before each message.
     *
     * @throws IllegalArgumentException if a check can never be made, or the list is broken from the start
     */
    public CardRules open() {
        checks.requireDataFrom(supply);
        if (list != null) {
            list.open();
        }
        return this;
    }

    /** The event as a route may see it. */
    public CardEvent apply(CardEvent.Builder decoded) {
        return redact(check(decoded, null)).build();
    }

    /**
     * A read with what the list says of it, or the error that refuses it. Other events pass.
     *
     * @param now what the source supplied when this card came, if that differs from what its options say
     */
    public CardEvent.Builder check(CardEvent.Builder decoded, @Nullable Supply now) {
        CardEvent.Builder event = stamper.stamp(decoded);
        if (event.event() != EventType.READ) {
            return event;
        }
        if (list != null) {
            if (!list.check(event)) {
                return refused(event, NO_LIST.naming(event.cardNumber(), event.uid()));
            }
            // Several rows or versions may have been asked, and accept may let the read through.
            if (event.warnings().stream().map(Check::of).anyMatch(Check::needsList)) {
                event.holder(null);
            }
        }
        checks.checkDates(event);
        CardError refusal = checks.refusal(event, now == null ? supply : now);
        return refusal == null ? event : refused(event, refusal.naming(event.cardNumber(), event.uid()));
    }

    public Checks checks() {
        return checks;
    }

    public CardEvent.Builder redact(CardEvent.Builder checked) {
        return redaction.apply(checked);
    }

    static CardEvent.Builder refused(CardValues read, CardError why) {
        return CardEvent.failed(why)
                .id(read.id())
                .time(read.time())
                .reader(read.reader())
                .device(read.device());
    }

    /** Adds the list's health details, and says what is wrong with the clock or the list's file, if anything is. */
    public @Nullable String inspect(Map<String, Object> healthDetails) {
        String ofList = list == null ? null : list.inspect(healthDetails);
        String ofClock = checks.clockProblem(stamper.clock().instant());
        return ofClock == null ? ofList : ofClock;
    }

    @Override
    public void close() {
        if (list != null) {
            list.close();
        }
    }
}
