package io.cardwire.serial.port;

import io.cardwire.serial.link.ModemLines;

/**
 * Receives what happens on a port. The methods are called one at a time, as a rule on the port's thread; if one throws,
 * the link is opened anew. Another thread that has work for a listener hands it over with {@link Port#execute}.
 *
 * <p>{@code now} is the wire clock, in milliseconds from 0. It advances only while the thread waits for bytes, so time
 * spent in a listener never looks like silence. Bytes never come with a {@code now} at or past a deadline that was not
 * ticked first. While no listener has a deadline, the clock may stand still.
 */
public interface PortListener {
    /**
     * On a local device, the first bytes within this time of {@link #opened} may be the rest of something that began
     * earlier, and a listener may distrust them. The port is therefore not reported open until this time has passed.
     */
    long OPENING_MILLIS = 20;

    /** The link is up, or was up when this listener was added. */
    default void opened(long now) {}

    /** Bytes arrived. The buffer belongs to the port: neither keep nor change it. */
    default void received(byte[] buffer, int length, long now) {}

    /** Whether to call {@link #modemLinesChanged}. */
    default boolean watchesModemLines() {
        return false;
    }

    /** The first state after {@link #opened}, then each change, in order with the bytes. Never called over tcp://. */
    default void modemLinesChanged(ModemLines lines, long now) {}

    /** When to {@link #tick}, or Long.MAX_VALUE for never. It is asked again after every call and every task. */
    default long deadline() {
        return Long.MAX_VALUE;
    }

    /** The deadline was reached in silence. */
    default void tick(long now) {}

    /** The link was lost or closed, or this listener was removed from an open port. */
    default void closed(long now) {}
}
