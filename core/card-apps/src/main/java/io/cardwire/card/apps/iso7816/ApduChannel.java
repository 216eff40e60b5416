package io.cardwire.card.apps.iso7816;

import java.io.IOException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** Carries commands to one processor card. */
public interface ApduChannel {
    /**
     * Returns the whole response with its status bytes, having fetched what 61xx announced. A command that the card may
     * have run is never sent again.
     *
     * @throws CardFault if the card fails, or its protocol cannot carry the APDU
     * @throws IllegalArgumentException if the bytes are no APDU; nothing was sent then
     */
    byte[] transmit(byte[] apdu) throws IOException;

    /** The channel to read an eID through. It may first ask the card how fast it can be spoken to. */
    default ApduChannel forEid() throws IOException {
        return this;
    }

    default ResponseAPDU send(CommandAPDU command) throws IOException {
        return new ResponseAPDU(transmit(command.getBytes()));
    }
}
