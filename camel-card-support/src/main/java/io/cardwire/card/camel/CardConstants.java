package io.cardwire.card.camel;

import io.cardwire.card.CardEvent;
import io.cardwire.card.internal.camel.CardHeaders;

/** The headers of an exchange whose body is a {@link CardEvent}. */
public class CardConstants extends CardHeaders {
    /** For the constants of one reader, which add to these. */
    protected CardConstants() {}
}
