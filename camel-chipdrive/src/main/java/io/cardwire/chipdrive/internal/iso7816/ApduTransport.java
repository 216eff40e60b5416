package io.cardwire.chipdrive.internal.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import java.io.IOException;

/** Carries APDUs to one card, from its reset on. After a fault the card needs a new reset. Not thread-safe. */
public interface ApduTransport extends ApduChannel {
    /** Call straight after the ATR. The card runs the first protocol that it offers. */
    static ApduTransport open(Atr atr, CardContact line) throws IOException {
        int protocol = atr.protocol();
        if (protocol > 1) {
            return apdu -> {
                throw new CardFault(
                        ErrorKind.MALFORMED,
                        "The card speaks T=" + protocol + " and APDUs need T=0 or T=1; use the raw exchange");
            };
        }
        if (!atr.keepsDefaultSpeed()) {
            throw new CardFault(
                    ErrorKind.MALFORMED,
                    "The card is in specific mode at a speed other than 9600 bit/s, which is not supported (ATR " + atr
                            + ")");
        }
        return protocol == 0 ? new T0Transport(atr, line) : new T1Transport(atr, line);
    }
}
