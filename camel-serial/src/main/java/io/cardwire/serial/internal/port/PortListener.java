package io.cardwire.serial.internal.port;

import io.cardwire.serial.internal.link.ModemLines;

/**
 * Follows a port. Every method is called on the port's owner thread; one that throws is logged, and the port goes on.
 *
 * <p>{@code now} is the wire clock, in milliseconds from 0. It advances only while the owner waits on the link, so
 * time spent in a listener never looks like silence. Bytes never come with a {@code now} at or past a deadline that
 * was not ticked first.
 */
public interface PortListener {
    /**
     * On a local device, the first bytes within this time of {@link #opened} may be the rest of something that began
     * earlier, and a listener may distrust them. The port is therefore not reported open until this time has passed.
     */
    long OPENING_MILLIS = 20;

    /** The link is up, or was up when this listener was added. */
    default void opened(long now) {}

    /** Bytes arrived. The buffer is the owner's: neither keep nor change it. */
    default void received(byte[] buffer, int length, long now) {}

    /** Whether to call {@link #modemLinesChanged}. */
    default boolean watchesModemLines() {
        return false;
    }

    /** The first state after {@link #opened}, then each change, in order with the bytes. Never called over tcp://. */
    default void modemLinesChanged(ModemLines lines, long now) {}

    /**
     * When to {@link #tick}, or Long.MAX_VALUE for never. It is asked after every call and at least every 100 ms while
     * the link is up and the port does not {@link #restsAfter rest}, so other threads may change it; 0 asks for a tick
     * as soon as the owner looks.
     */
    default long deadline() {
        return Long.MAX_VALUE;
    }

    /**
     * The milliseconds of silence that this listener cannot tell from any longer one. After them, a port without
     * deadlines may rest: its clock all but stops, and nothing is asked until bytes come or {@link Port#wake} is called.
     */
    default long restsAfter() {
        return Long.MAX_VALUE;
    }

    /** The deadline was reached in silence. */
    default void tick(long now) {}

    /** The link was lost or closed, or this listener was removed from an open port. */
    default void closed(long now) {}
}
