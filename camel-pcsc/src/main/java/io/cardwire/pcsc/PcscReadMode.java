package io.cardwire.pcsc;

/** What is read from a card. */
public enum PcscReadMode {
    /** An eID or a balance; of any other card, its ATR. */
    AUTO,
    EID,
    BALANCE,
    /** Only the ATR. */
    ATR
}
