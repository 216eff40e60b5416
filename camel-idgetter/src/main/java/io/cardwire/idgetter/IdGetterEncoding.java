package io.cardwire.idgetter;

/** How a Wiegand or mag-swipe frame is written. All but the last are text, a line at a time. */
public enum IdGetterEncoding {
    /** Every bit as 0 or 1; spaces are allowed. */
    BITS,
    /** The code without parity, as 6 or 10 hex digits. */
    HEX,
    /** The whole frame with its parity, right-aligned in 7 or 11 hex digits. */
    HEX_FRAME,
    /** The code without parity. */
    DECIMAL,
    /** A 26-bit code as {@code 33,59534} or {@code 03359534}. */
    FACILITY_CARD,
    /** One line for each edge, as gpiomon prints them. */
    GPIOMON,
    /** One frame as left-aligned bytes, as OSDP carries it. For data formats only. */
    PACKED
}
