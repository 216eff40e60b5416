package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Warning;
import io.cardwire.card.Wiegand;
import org.jspecify.annotations.Nullable;

/**
 * What a good frame says.
 *
 * @param card null where the frame does not determine it
 * @param doubt what a list of enrolled cards has to say against it
 */
public record DecodedCard(
        CardType type,
        @Nullable CardId card,
        @Nullable Wiegand wiegand,
        @Nullable Warning doubt) {
    static DecodedCard of(CardId card) {
        return new DecodedCard(card.type(), card, null, null);
    }

    public DecodedCard resolvedTo(CardId enrolled) {
        return new DecodedCard(type, enrolled, wiegand, null);
    }

    public DecodedCard doubted(Warning warning) {
        return new DecodedCard(type, card, wiegand, warning);
    }

    CardEvent.Builder toEvent() {
        CardEvent.Builder event = CardEvent.read().cardType(type).wiegand(wiegand);
        if (card != null) {
            event.cardNumber(card.digits());
            if (!card.hasValidCheckDigits()) {
                event.warning(Warning.CARD_NUMBER_CHECKSUM);
            }
        }
        return doubt == null ? event : event.warning(doubt);
    }
}
