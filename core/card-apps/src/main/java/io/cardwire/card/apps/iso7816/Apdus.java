package io.cardwire.card.apps.iso7816;

import io.cardwire.device.Bytes;
import javax.smartcardio.ResponseAPDU;

/** Status words and responses. */
public final class Apdus {
    public static final int SUCCESS = 0x9000;

    /** As first status byte: the second tells how many bytes GET RESPONSE can fetch. */
    public static final int MORE_DATA = 0x61;

    /** As first status byte: the command was not run, and the second tells which length to ask for. */
    public static final int WRONG_LENGTH = 0x6C;

    private Apdus() {}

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
