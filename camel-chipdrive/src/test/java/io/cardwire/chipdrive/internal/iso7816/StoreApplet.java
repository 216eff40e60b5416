package io.cardwire.chipdrive.internal.iso7816;

import javacard.framework.APDU;
import javacard.framework.Applet;
import javacard.framework.ISO7816;
import javacard.framework.ISOException;
import javacard.framework.Util;
import javacardx.apdu.ExtendedLength;

/** A Java Card applet that keeps the bytes it is given, and counts how often that happened. */
public final class StoreApplet extends Applet implements ExtendedLength {
    static final byte PUT = (byte) 0xDA;
    static final byte GET = (byte) 0xCA;
    static final byte PUT_AND_GET = 0x2A;
    static final byte COUNT = 0x30;

    private final byte[] store = new byte[2048];
    private short length;
    private short puts;

    public static void install(byte[] parameters, short offset, byte size) {
        new StoreApplet().register();
    }

    @Override
    public void process(APDU apdu) {
        if (selectingApplet()) {
            return;
        }
        switch (apdu.getBuffer()[ISO7816.OFFSET_INS]) {
            case PUT -> put(apdu);
            case GET -> get(apdu);
            case PUT_AND_GET -> {
                put(apdu);
                get(apdu);
            }
            case COUNT -> ISOException.throwIt((short) (0x6300 + puts));
            default -> ISOException.throwIt(ISO7816.SW_INS_NOT_SUPPORTED);
        }
    }

    private void put(APDU apdu) {
        puts++;
        length = 0;
        short count = apdu.setIncomingAndReceive();
        short offset = apdu.getOffsetCdata();
        while (count > 0) {
            length = Util.arrayCopyNonAtomic(apdu.getBuffer(), offset, store, length, count);
            count = apdu.receiveBytes(offset);
        }
    }

    private void get(APDU apdu) {
        apdu.setOutgoing();
        apdu.setOutgoingLength(length);
        apdu.sendBytesLong(store, (short) 0, length);
    }
}
