package io.cardwire.app.desk;

import io.cardwire.app.web.PageStream;
import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.camel.ReaderObserver;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.device.LinkStatus;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.camel.CamelContext;
import org.apache.camel.Route;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Sends the readers' events and state to each open page. It keeps a card only while that is known to be in. */
final class CardFeed implements ReaderObserver {
    static final int MAX_STREAMS = 32;
    private static final long LOOK_MILLIS = 250;

    /** Well within the time after which the server hangs up on a silent connection. */
    private static final long KEEP_ALIVE_SECONDS = 15;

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

    // Guarded by this.
    private final List<PageStream> streams = new ArrayList<>();
    private final List<CardIn> cards = new ArrayList<>();
    private final Set<ReaderConsumer> reading = new HashSet<>();
    private @Nullable String problem;
    private String toldState = "";
    private long lastSent = System.nanoTime();

    /** Made before the routes start, so that it sees their first events. */
    @SuppressWarnings("FutureReturnValueIgnored") // Camel stops the thread
    CardFeed(CamelContext context, Predicate<ReaderEndpoint> served) {
        this.context = context;
        this.served = served;
        context.getRegistry().bind("cardwireCardFeed", this);
        context.getExecutorServiceManager()
                .newSingleThreadScheduledExecutor(this, "Desk")
                .scheduleWithFixedDelay(this::watch, LOOK_MILLIS, LOOK_MILLIS, TimeUnit.MILLISECONDS);
    }

    synchronized boolean isFull() {
        streams.removeIf(PageStream::isClosed);
        return streams.size() >= MAX_STREAMS;
    }

    synchronized void open(PageStream stream) {
        if (isFull()) {
            stream.close();
            return;
        }
        look();
        streams.add(stream);
        stream.write(toldState);
        cards.forEach(card -> stream.write(message(card.event())));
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
        send(message(event));
        toldState = ""; // also if it is the same, since it says whether this card is in
        tellState();
    }

    private boolean serves(ReaderConsumer reader) {
        return served.test((ReaderEndpoint) reader.getEndpoint());
    }

    private synchronized void watch() {
        try {
            if (!streams.isEmpty() || !cards.isEmpty()) {
                look();
            }
            if (System.nanoTime() - lastSent > TimeUnit.SECONDS.toNanos(KEEP_ALIVE_SECONDS)) {
                send(":\n\n");
            }
        } catch (RuntimeException | Error e) { // the executor would never run this again, and say nothing
            LoggerFactory.getLogger(CardFeed.class).error("The desk could not look at its readers", e);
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

    private void tellState() {
        String state =
                problem != null ? "noReader" : !reading.isEmpty() ? "reading" : cards.isEmpty() ? "noCard" : "card";
        String json =
                new JsonWriter().text("state", state).text("problem", problem).finish();
        String message = "event: state\ndata: " + json + "\n\n";
        if (!message.equals(toldState)) {
            toldState = message;
            send(message);
        }
    }

    private static String message(CardEvent event) {
        return "data: " + event.toJson() + "\n\n";
    }

    private void send(String message) {
        lastSent = System.nanoTime();
        streams.removeIf(PageStream::isClosed);
        streams.forEach(stream -> stream.write(message));
    }
}
