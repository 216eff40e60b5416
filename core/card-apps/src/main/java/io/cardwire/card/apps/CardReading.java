package io.cardwire.card.apps;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.eid.Revocation;
import java.io.InterruptedIOException;

/** What a card gave, and what is still to be asked about it. That can wait for the network, so it needs no card. */
public record CardReading(CardEvent.Builder event, Revocation.Inquiry inquiry) {
    /** For an event about which nothing is left to ask. */
    public CardReading(CardEvent.Builder event) {
        this(event, Revocation.Inquiry.NONE);
    }

    /** Call it once the reader is free for others again. */
    public CardEvent.Builder finish() throws InterruptedIOException {
        inquiry.addTo(event);
        return event;
    }
}
