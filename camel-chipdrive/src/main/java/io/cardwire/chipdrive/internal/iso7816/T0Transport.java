package io.cardwire.chipdrive.internal.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.CardResponses;
import io.cardwire.device.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.locks.LockSupport;
import javax.smartcardio.CommandAPDU;

/**
 * The terminal's side of T=0. It sends a header of five bytes, and the card steers the rest with procedure bytes: INS
 * moves all the data, its complement moves one byte, 60 asks for time, and any other 6x or 9x starts the status.
 *
 * <pre>
 * terminal          card
 * 00 B0 00 00 FF    6C 02                read 255 bytes; the card has only 2
 * 00 B0 00 00 02    60 B0 41 42 90 00    wait, INS, the data and the status
 * </pre>
 *
 * The caller sees one response, which {@link CardResponses} completes.
 */
final class T0Transport implements ApduTransport {
    private static final int NULL = 0x60;
    private static final int ETUS_PER_BYTE = 12;

    private final CardContact line;
    private final long waitMillis;
    private final int extraGuardEtus;
    private final CardResponses responses;
    private int stalls;

    T0Transport(Atr atr, CardContact line) {
        this.line = line;
        this.waitMillis = ApduLimits.waitMillis(atr.workWaitEtus());
        this.extraGuardEtus = atr.extraGuardEtus();
        // An eID is not asked for its version here: at 9600 baud, that takes longer than the pauses that it could save.
        this.responses = CardResponses.of(atr.bytes(), this::exchange);
    }

    @Override
    public byte[] transmit(byte[] apdu) throws IOException {
        CommandAPDU command = new CommandAPDU(apdu);
        if (apdu.length > 5 && apdu[4] == 0) {
            throw new CardFault(ErrorKind.TOO_LONG, "T=0 cannot carry an extended APDU; use a short one, or T=1");
        }
        if (command.getCLA() == 0xFF || isStatus(command.getINS())) {
            throw new IllegalArgumentException("T=0 reserves class FF and the instructions 6x and 9x");
        }
        stalls = 0;
        return responses.transmit(apdu);
    }

    /** One command, whose status may be 61xx or 6Cxx. */
    private byte[] exchange(byte[] apdu) throws IOException {
        // Case 1 gains P3 = 00, and case 4 loses its Le.
        byte[] header = Arrays.copyOf(apdu, 5);
        byte[] outgoing = new CommandAPDU(apdu).getData();
        int incoming = apdu.length == 5 ? new CommandAPDU(apdu).getNe() : 0;
        int ins = header[1] & 0xFF;
        int total = outgoing.length + incoming;
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        send(header);
        int moved = 0;
        while (true) {
            int procedure = receive("a procedure byte");
            if (procedure != NULL && isStatus(procedure)) {
                return Bytes.join(received.toByteArray(), Bytes.of(procedure, receive("SW2")));
            }
            int count = bytesToMove(procedure, ins, total - moved);
            if (count == 0) {
                stall();
            } else if (incoming == 0) {
                send(Arrays.copyOfRange(outgoing, moved, moved + count));
            } else {
                for (int i = 0; i < count; i++) {
                    received.write(receive("a data byte"));
                }
            }
            moved += count;
        }
    }

    private static int bytesToMove(int procedure, int ins, int remaining) throws CardFault {
        if (procedure == NULL) {
            return 0;
        }
        if (procedure == ins) {
            return remaining;
        }
        if (procedure == (ins ^ 0xFF)) {
            return Math.min(1, remaining);
        }
        // The value stays out of the message: out of step, it could be card data.
        throw new CardFault(ErrorKind.MALFORMED, "The card sent an invalid T=0 procedure byte");
    }

    private void stall() throws CardFault {
        if (++stalls > ApduLimits.STALLS) {
            throw new CardFault(
                    ErrorKind.INCOMPLETE, "The card asked for more time over " + ApduLimits.STALLS + " times");
        }
    }

    private static boolean isStatus(int value) {
        return (value & 0xF0) == 0x60 || (value & 0xF0) == 0x90;
    }

    private void send(byte[] bytes) throws IOException {
        if (extraGuardEtus == 0) {
            line.send(bytes);
            return;
        }
        // A burst has no gaps, so a card that needs them gets a burst for each byte.
        for (byte b : bytes) {
            LockSupport.parkNanos((ETUS_PER_BYTE + extraGuardEtus) * 1_000_000_000L / ApduLimits.ETUS_PER_SECOND);
            line.send(new byte[] {b});
        }
    }

    private int receive(String what) throws IOException {
        int value = line.receive(waitMillis);
        if (value == CardContact.SILENCE) {
            throw new CardFault(ErrorKind.INCOMPLETE, "The card fell silent where T=0 expects " + what);
        }
        return value;
    }
}
