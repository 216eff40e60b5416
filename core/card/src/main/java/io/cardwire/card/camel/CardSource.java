package io.cardwire.card.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.Source;
import org.jspecify.annotations.Nullable;

/** A reader's events as they are decoded. The consumer adds the id, the time and the reader's name. */
public interface CardSource extends Source<CardEvent.Builder> {
    /** What the reader supplies at this moment, if that can differ from what its options say. */
    default @Nullable Supply supply() {
        return null;
    }

    /** Whether the card that is being handed over is in the reader, which will tell when it is taken out. */
    boolean removalFollows();
}
