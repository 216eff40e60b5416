package io.cardwire.idgetter.internal.protocol;

import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;

/** Input that is no card. The message names the cause and holds none of the input. */
final class BadFrameException extends Exception {
    private static final long serialVersionUID = 1L;

    private final ErrorKind kind;

    BadFrameException(ErrorKind kind, String message) {
        super(message, null, false, false);
        this.kind = kind;
    }

    static BadFrameException malformed(String message) {
        return new BadFrameException(ErrorKind.MALFORMED, message);
    }

    static CardEvent.Builder event(ErrorKind kind, String message) {
        return CardEvent.failed(new CardError(kind, message));
    }

    interface Reading {
        CardEvent.Builder read() throws BadFrameException;
    }

    /** The read, or else the error that says why there is none. */
    static CardEvent.Builder eventOf(Reading reading) {
        try {
            return reading.read();
        } catch (BadFrameException bad) {
            return event(bad.kind, requireNonNull(bad.getMessage()));
        }
    }
}
