package io.cardwire.serial.internal.link;

/** The host's input lines; true is asserted. */
public record ModemLines(boolean cts, boolean dsr) {
    public static final ModemLines LOW = new ModemLines(false, false);
}
