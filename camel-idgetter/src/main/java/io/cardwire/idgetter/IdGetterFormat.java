package io.cardwire.idgetter;

/** The output that an IDGetter's card is taken from. */
public enum IdGetterFormat {
    /** A line of 14 digits. */
    RS232,
    WIEGAND26,
    WIEGAND42,
    /** Either Wiegand format, told apart by length. */
    WIEGAND,
    /** The 14 digits as ISO 7811 track 2, on a clock and a data wire. */
    MAG_SWIPE
}
