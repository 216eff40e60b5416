package io.cardwire.chipdrive;

/** What a {@code chipdrive:} producer does. */
public enum ChipdriveOperation {
    STATUS,
    LED,
    ACTIVATE,
    DEACTIVATE,
    READ_CARD,
    READ,
    WRITE,
    TRIES_LEFT,
    VERIFY_PIN,
    CHANGE_PIN,
    APDU,
    RAW
}
