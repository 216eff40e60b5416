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

    CardEvent.Builder toEvent() {
        return CardEvent.failed(new CardError(kind, requireNonNull(getMessage())));
    }
}
