package io.cardwire.pcsc;

/** What a producer does. */
public enum PcscOperation {
    /** Makes the body the event that a consumer would get. */
    READ_CARD,
    /** Sends the body, a command or a list of them, and makes it the response or the list of those. */
    APDU,
    /** Resets the card that {@link #APDU} has left connected. */
    DEACTIVATE
}
