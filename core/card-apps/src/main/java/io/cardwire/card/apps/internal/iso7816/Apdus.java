package io.cardwire.card.apps.internal.iso7816;

import io.cardwire.device.internal.Bytes;
import java.io.IOException;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** Sends commands for the applications. */
public final class Apdus {
    private Apdus() {}

    /** Throws what went wrong under the channel, so that a card's fault and a terminal's stay apart. */
    public static ResponseAPDU send(CardChannel channel, CommandAPDU command) throws IOException {
        try {
            return channel.transmit(command);
        } catch (CardException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            throw new IOException(e.getMessage(), e);
        }
    }

    /** A status word as manuals print it. */
    public static String spell(int status) {
        return Bytes.HEX.toHexDigits((short) status);
    }

    /** A card's answer. */
    public static ResponseAPDU response(byte[] data, int status) {
        return new ResponseAPDU(Bytes.join(data, Bytes.of(status >> 8, status)));
    }

    /** A card's answer without data. */
    public static ResponseAPDU response(int status) {
        return response(new byte[0], status);
    }
}
