package io.cardwire.app.desk;

import static java.util.stream.Collectors.joining;

import io.cardwire.app.web.OpenPages;
import io.cardwire.app.web.PageReply;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.camel.ReaderObserver;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.device.LinkStatus;
import io.vertx.core.http.HttpServerRequest;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.jspecify.annotations.Nullable;

/** Sends the readers' events and state to each open page. It keeps a card only while that is known to be in. */
final class CardFeed implements ReaderObserver {
    private static final long LOOK_MILLIS = 250;

    /** @param reconnects the link's count when the card came */
    private record CardIn(ReaderConsumer reader, CardEvent event, long reconnects) {
        /** Behind a link that was lost, the card may have left unseen. */
        boolean isOutOfSight() {
            LinkStatus link = reader.linkStatus();
            return !link.open() || link.reconnects() != reconnects;
        }
    }

    private final CamelContext context;
    private final Predicate<ReaderEndpoint> served;

    private final OpenPages pages = new OpenPages("text/event-stream", ":\n\n");

    // Guarded by this.
    private final List<CardIn> cards = new ArrayList<>();
    private final Set<ReaderConsumer> reading = new HashSet<>();
    private @Nullable String problem;

    /** Made before the routes start, so that it sees their first events. */
    CardFeed(CamelContext context, Predicate<ReaderEndpoint> served) {
        this.context = context;
        this.served = served;
        context.getRegistry().bind("cardwireCardFeed", this);
        OpenPages.watch(context, "desk", LOOK_MILLIS, this::watch);
    }

    synchronized PageReply open(HttpServerRequest page) {
        look();
        return pages.open(
                page,
                state() + cards.stream().map(card -> message(card.event())).collect(joining()));
    }

    @Override
    public synchronized void began(ReaderConsumer reader) {
        if (serves(reader)) {
            reading.add(reader);
            tellState();
        }
    }

    @Override
    public synchronized void saw(ReaderConsumer reader, CardEvent event) {
        if (!serves(reader)) {
            return;
        }
        reading.remove(reader);
        cards.removeIf(card ->
                card.reader().equals(reader) && Objects.equals(card.event().reader(), event.reader()));
        CardError error = event.error();
        boolean isOfACard = error == null ? event.event() == EventType.READ : error.kind() != ErrorKind.READER;
        if (isOfACard && reader.removalFollows()) {
            cards.add(new CardIn(reader, event, reader.linkStatus().reconnects()));
        }
        pages.announce(message(event), state()); // also the same state, since it says whether this card is in
    }

    private boolean serves(ReaderConsumer reader) {
        return served.test((ReaderEndpoint) reader.getEndpoint());
    }

    private synchronized void watch() {
        if (pages.count() > 0 || !cards.isEmpty()) {
            look();
        }
    }

    private void look() {
        cards.removeIf(CardIn::isOutOfSight);
        problem = "the readers are starting";
        for (Route route : context.getRoutes()) {
            if (problem != null && route.getConsumer() instanceof ReaderConsumer reader && serves(reader)) {
                problem = (String) reader.readiness().call().getDetails().get("problem");
            }
        }
        tellState();
    }

    private String state() {
        String state =
                problem != null ? "noReader" : !reading.isEmpty() ? "reading" : cards.isEmpty() ? "noCard" : "card";
        String json =
                new JsonWriter().text("state", state).text("problem", problem).finish();
        return "event: state\ndata: " + json + "\n\n";
    }

    private static String message(CardEvent event) {
        return "data: " + event.toJson() + "\n\n";
    }

    private void tellState() {
        String state = state();
        pages.tell(page -> state);
    }
}
