package io.cardwire.chipdrive.internal.iso7816;

import java.io.IOException;

/** The I/O contact of a processor card. Bytes are logical values: the line applies the card's convention. */
public interface CardContact {
    int SILENCE = -1;

    /** Sends one burst of 1 to 255 bytes, after dropping any that came before and were not taken. */
    void send(byte[] bytes) throws IOException;

    /** The card's next byte, or {@link #SILENCE}. The line adds its own delays to the timeout. */
    int receive(long timeoutMillis) throws IOException;
}
