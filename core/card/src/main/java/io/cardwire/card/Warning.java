package io.cardwire.card;

import com.fasterxml.jackson.annotation.JsonValue;

/** A check that a card has failed: a warning on its read, or a reason for its refusal. */
public enum Warning {
    /** The card number's check digits do not fit. */
    CARD_NUMBER_CHECKSUM,
    /** The national number's check digits do not fit. */
    NATIONAL_NUMBER_CHECKSUM,
    /** The card's last valid day has passed, in Belgian time. */
    EXPIRED,
    /** The card's first valid day has not come, in Belgian time. */
    NOT_YET_VALID,
    /** A date or a number has a form that Cardwire does not know. */
    UNPARSED_FIELD,
    /** The reader did not say which layout it uses, or has not yet taken the one that it is being given. */
    LAYOUT_UNCONFIRMED,
    /** Several enrolled cards give this Wiegand code. */
    AMBIGUOUS_CARD,
    /** The card is not on the card list. */
    UNKNOWN_CARD,
    /** A row of the card list blocks the card. */
    BLOCKED,
    /** The card's rows in the card list do not admit it today. */
    OUTSIDE_PERIOD,
    /** The card's rows in the card list do not admit it on this weekday, or at this hour. */
    OUTSIDE_HOURS,
    /** The holder is younger than the option {@code minAge} asks, or the card gives no birth date. */
    TOO_YOUNG,
    /** The option {@code challenge} is set, and the eID is too old to have a key that could prove its chip. */
    CHIP_UNPROVEN,
    /** The option {@code challenge} is set, and an eID that has a key gave no proof. */
    CHIP_REFUSED,
    /** The option {@code revocation} is set, and the card's certificate is revoked. */
    REVOKED,
    /** The option {@code revocation} is set, and the card's certificate is not known to be good. */
    REVOCATION_UNKNOWN;

    private final String key = Keys.camelCase(name());

    @JsonValue
    @Override
    public String toString() {
        return key;
    }
}
