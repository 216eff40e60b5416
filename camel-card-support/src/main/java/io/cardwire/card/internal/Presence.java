package io.cardwire.card.internal;

import io.cardwire.serial.internal.ModemLines;

/** The modem line that is active while a card is in. */
public enum Presence {
    NONE,
    CTS,
    DSR;

    boolean isActive(ModemLines lines) {
        return this == CTS ? lines.cts() : lines.dsr();
    }
}
