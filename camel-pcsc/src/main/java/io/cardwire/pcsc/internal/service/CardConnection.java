package io.cardwire.pcsc.internal.service;

/** A connection to one card, which other programs may share. */
public interface CardConnection {
    byte[] atr() throws PcscFault;

    /** False for a card that speaks neither T=0 nor T=1, of which only the ATR is known. */
    default boolean carriesApdus() {
        return true;
    }

    /** Waits until no other program is using the card, and keeps them off it. */
    void beginTransaction() throws PcscFault;

    /** Sends one command, once. The answer may be 61xx or 6Cxx. */
    byte[] transmit(byte[] apdu) throws PcscFault;

    void endTransaction();

    /** @param reset whether to end what a PIN has unlocked, which disturbs other programs */
    void disconnect(boolean reset);
}
