package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import java.util.function.Consumer;

/** What a {@link LineDecoder} gives its lines to. One that makes a frame of several lines holds them meanwhile. */
interface LineHandler {
    /** Why the lines have stopped coming. */
    enum Lull {
        /** Long enough for a frame to have ended, but the rest of one may only be delayed. */
        BRIEF,
        FINAL,
        LINK_LOST
    }

    /** @param line not blank, and without its line end */
    void accept(String line, Consumer<CardEvent.Builder> events);

    /** Whether this line may be the rest of one that was cut off, and would read as another card on its own. */
    default boolean mayBeRestOf(String stump, String line) {
        return false;
    }

    default boolean holdsLines() {
        return false;
    }

    default void lull(Lull lull, Consumer<CardEvent.Builder> events) {}
}
