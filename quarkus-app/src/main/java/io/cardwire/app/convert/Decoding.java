package io.cardwire.app.convert;

/** Takes a capture piece by piece. */
public interface Decoding {
    long FOR_EVER = Long.MAX_VALUE;

    void feed(byte[] bytes);

    /** How many milliseconds after the last byte {@link #lull} is due. */
    default long patience() {
        return FOR_EVER;
    }

    /** The input has been silent for as long as {@link #patience} says. */
    default void lull() {}

    default void end() {}

    /** The input broke off, so what is held may be cut short. */
    default void abandon() {}
}
