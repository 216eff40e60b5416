package io.cardwire.card.apps.internal.iso7816;

import io.cardwire.card.ErrorKind;
import java.io.IOException;

/** A card could not be used, though the terminal works. The message holds no card data and no PIN. */
public final class CardFault extends IOException {
    private static final long serialVersionUID = 1L;

    private final ErrorKind kind;

    public CardFault(ErrorKind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public ErrorKind kind() {
        return kind;
    }
}
