package io.cardwire.card.apps.iso7816;

import io.cardwire.device.Bytes;
import java.io.IOException;
import java.util.regex.Pattern;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** Carries commands to one processor card. */
public interface ApduChannel {
    /** Of the eID's applets up to 1.7, in hex. */
    Pattern EARLY_EID_ATR = Pattern.compile("3B98..40.{8}0101AD131.");

    /**
     * How long to wait after 6Cxx. The eID's applets 1.0 and 1.1 miss a command that follows at once. Applet 1.7 has
     * their ATR, and asking for its version takes about as long as the pauses.
     */
    static long wrongLengthPauseMillis(byte[] atr) {
        return EARLY_EID_ATR.matcher(Bytes.HEX.formatHex(atr)).matches() ? 10 : 0;
    }

    /**
     * Returns the whole response with its status bytes, having fetched what 61xx announced. A command that the card may
     * have run is never sent again.
     *
     * @throws CardFault if the card fails, or its protocol cannot carry the APDU
     * @throws IllegalArgumentException if the bytes are no APDU; nothing was sent then
     */
    byte[] transmit(byte[] apdu) throws IOException;

    default ResponseAPDU send(CommandAPDU command) throws IOException {
        return new ResponseAPDU(transmit(command.getBytes()));
    }
}
