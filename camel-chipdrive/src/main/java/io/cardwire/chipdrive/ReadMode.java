package io.cardwire.chipdrive;

/** What a consumer reads from a card. */
public enum ReadMode {
    /** An eID, a SIS card or a balance; of any other card, its ATR or header. */
    AUTO,
    EID,
    SIS,
    BALANCE,
    /** All of a memory card. */
    MEMORY,
    /** Only the ATR, or a memory card's header. */
    ATR
}
