package io.cardwire.card.rules;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.Warning;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Completes a decoder's event with what needs a clock or the endpoint: time, reader, and the card's validity.
 *
 * @param reader null to keep the name that the event has
 */
public record EventStamper(@Nullable String reader, String device, Clock clock) {

    /** Gives a copy, since routes on one port share a decoder's builder. */
    public CardEvent.Builder stamp(CardEvent.Builder shared) {
        CardEvent.Builder decoded = shared.toBuilder();
        Instant now = clock.instant();
        if (reader != null) {
            decoded.reader(reader);
        }
        Eid eid = decoded.eid();
        if (eid != null) {
            LocalDate today = LocalDate.ofInstant(now, Eid.BELGIUM);
            if (today.isAfter(requireNonNullElse(eid.validUntil(), today))) {
                decoded.warning(Warning.EXPIRED);
            } else if (today.isBefore(requireNonNullElse(eid.validFrom(), today))) {
                decoded.warning(Warning.NOT_YET_VALID);
            }
        }
        return decoded.id(UUID.randomUUID()).time(now).device(device);
    }
}
