package io.cardwire.chipdrive.internal.chip;

/** A processor card at its I/O contact, in logical bytes. */
public interface ProcessorChip {
    /** Returns the answer to reset. */
    byte[] reset();

    /** Takes one burst from the terminal, and returns what the card sends back, which may be nothing. */
    byte[] receive(byte[] burst);
}
