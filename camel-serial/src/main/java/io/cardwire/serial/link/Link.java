package io.cardwire.serial.link;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a device, from open to loss. The port's thread calls {@link #read}, {@link #modemLines} and
 * {@link #close}; one other thread calls {@link #write} and {@link #configure}, and closing must release it. An
 * exception's message is one line with the cause and its remedy, and never holds what was sent or received.
 */
public interface Link extends Closeable {
    /** What {@link #read} returns when {@link #wake} ended it. */
    int WOKEN = -1;

    /** The longest timeout for a read that {@link #wake} cannot end. */
    int LONGEST_WAIT_MILLIS = 100;

    /**
     * Waits for bytes.
     *
     * @param timeoutMillis 1 to 100, or more if it {@link #canWake}
     * @return how many arrived; 0 after the timeout, or earlier when the modem lines changed
     * @throws IOException when the link is lost
     */
    int read(byte[] into, int timeoutMillis) throws IOException;

    default boolean canWake() {
        return false;
    }

    /** Ends the current or the next read, if it can. Any thread may call it, also after the close. */
    default void wake() {}

    /** Sends all the bytes. It may block: the port enforces the timeout. */
    void write(byte[] bytes) throws IOException;

    default void configure(LineSettings settings) throws IOException {
        throw new IOException("its line settings cannot be changed; for a device server, use rfc2217://");
    }

    /** The lines as they were when the bytes of the last read arrived; null on a link that has none. */
    default @Nullable ModemLines modemLines() throws IOException {
        return null;
    }
}
