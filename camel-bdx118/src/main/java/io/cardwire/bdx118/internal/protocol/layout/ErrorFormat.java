package io.cardwire.bdx118.internal.protocol.layout;

/** How the reader reports a card that it cannot read. */
public enum ErrorFormat {
    NONE,
    /** Field 254 with the word ERROR. */
    FIELD,
    /** Field 254 with the error prefix and six hex digits. */
    SPECIAL,
    /** The error prefix and six hex digits, without id or length. */
    SHORT
}
