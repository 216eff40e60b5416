package io.cardwire.card.fetch;

import io.cardwire.card.CardError;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Warning;
import io.cardwire.card.list.ListTerms;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;

/** One reader's share in a fetched list. It hands the copy over once there is one that the reader can use. */
public final class FetchedCardList implements AutoCloseable {
    /** For every card while there is no list, whatever {@code accept} says: the list may block it. */
    public static final CardError REFUSAL = new CardError(
            ErrorKind.REJECTED,
            "the card list has not been fetched yet, so nobody is admitted",
            null,
            List.of(Warning.UNKNOWN_CARD),
            null);

    private final Path copy;
    private final Consumer<Path> follower;
    private final Runnable offer = this::offer;
    private final ListFetcher fetcher;
    private boolean waiting;
    private volatile String whyMissing = REFUSAL.message();

    /** @param follower follows the file from then on, or throws an IllegalArgumentException and is asked again later */
    public FetchedCardList(ListOrigin origin, ListTerms terms, Consumer<Path> follower) {
        copy = origin.cache();
        this.follower = follower;
        fetcher = ListFetcher.join(origin, terms, offer);
        synchronized (this) {
            waiting = true;
            offer();
        }
    }

    private synchronized void offer() {
        try {
            if (waiting && fetcher.hasCopy()) {
                follower.accept(copy);
                waiting = false;
            }
        } catch (IllegalArgumentException e) {
            String cause = e.getMessage() + ". Nobody is admitted";
            if (!cause.equals(whyMissing)) {
                LoggerFactory.getLogger(FetchedCardList.class).error(cause);
            }
            whyMissing = cause;
        }
    }

    /** Adds health details, and returns what to say while the copy has not been handed over. */
    public String inspect(Map<String, Object> healthDetails) {
        String fault = fetcher.inspect(healthDetails);
        return fault == null ? whyMissing : whyMissing + "; " + fault;
    }

    @Override
    public synchronized void close() {
        waiting = false;
        fetcher.leave(offer);
    }
}
