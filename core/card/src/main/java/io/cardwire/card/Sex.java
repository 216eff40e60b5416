package io.cardwire.card;

/** The sex as the card states it. */
public enum Sex {
    MALE,
    FEMALE,
    UNKNOWN
}
