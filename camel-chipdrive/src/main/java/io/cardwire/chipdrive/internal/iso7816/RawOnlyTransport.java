package io.cardwire.chipdrive.internal.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.internal.iso7816.CardFault;

/** Stands for a protocol, such as T=14, that has no standard way to carry an APDU. */
record RawOnlyTransport(int protocol) implements ApduTransport {
    @Override
    public byte[] transmit(byte[] apdu) throws CardFault {
        throw new CardFault(
                ErrorKind.MALFORMED,
                "The card speaks T=" + protocol + " and APDUs need T=0 or T=1; use the raw exchange");
    }
}
