package io.cardwire.card;

/** The kind of card. */
public enum CardType {
    /** A Belgian identity or residence card. */
    EID,
    /** A Belgian social security card. */
    SIS,
    /** XLN-t's own chip card with a 32-bit number. */
    XEID,
    /** Any other card. */
    OTHER
}
