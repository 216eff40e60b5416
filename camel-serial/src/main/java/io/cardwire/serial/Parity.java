package io.cardwire.serial;

/** The parity bit of a serial line. */
public enum Parity {
    NONE,
    ODD,
    EVEN,
    MARK,
    SPACE
}
