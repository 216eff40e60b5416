package io.cardwire.app.web;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.EidKey;
import java.util.Locale;
import java.util.Objects;

/** An event's terms as a person at the desk would say them. */
final class EventLabels {
    private EventLabels() {}

    static String kindOfCard(CardEvent read) {
        return switch (Objects.requireNonNullElse(read.cardType(), CardType.OTHER)) {
            case EID -> "eID";
            case SIS -> "SIS card";
            case XEID -> "XeID card";
            case OTHER ->
                read.balance() != null ? "Balance" : read.wiegand() != null || read.uid() != null ? "Badge" : "Card";
        };
    }

    /** "givenNames" becomes "Given names". */
    static String label(EidKey key) {
        String words = key.name().replace('_', ' ');
        return words.charAt(0) + words.substring(1).toLowerCase(Locale.ROOT);
    }
}
