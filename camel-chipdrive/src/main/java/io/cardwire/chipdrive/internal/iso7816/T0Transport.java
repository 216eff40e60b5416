package io.cardwire.chipdrive.internal.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.Apdus;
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
 * After the status 61 xx, GET RESPONSE fetches xx more bytes. The caller sees one response.
 */
final class T0Transport implements ApduTransport {
    private static final int NULL = 0x60;
    private static final int ETUS_PER_BYTE = 12;
    private static final byte[] NONE = {};

    private record T0Reply(byte[] data, int sw1, int sw2) {}

    private final CardContact line;
    private final long waitMillis;
    private final int extraGuardEtus;
    private final long wrongLengthPauseMillis;
    private int stalls;

    T0Transport(Atr atr, CardContact line) {
        this.line = line;
        this.waitMillis = ApduLimits.waitMillis(atr.workWaitEtus());
        this.extraGuardEtus = atr.extraGuardEtus();
        this.wrongLengthPauseMillis = ApduChannel.wrongLengthPauseMillis(atr.bytes());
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
        return CardResponses.gather(this::run, apdu);
    }

    /** One command, whose status may be 61xx. */
    private byte[] run(byte[] apdu) throws IOException {
        // Case 1 gains P3 = 00, and case 4 loses its Le.
        byte[] header = Arrays.copyOf(apdu, 5);
        T0Reply reply = apdu.length == 5 ? fetch(header) : exchange(header, new CommandAPDU(apdu).getData(), 0);
        if (reply.sw1() == Apdus.WRONG_LENGTH) {
            // Only the caller can correct a command with data, and may do so at once.
            line.pause(wrongLengthPauseMillis);
        }
        return Bytes.join(reply.data(), Bytes.of(reply.sw1(), reply.sw2()));
    }

    /** Reads data. With 6Cxx the card says that it did not run the command, and which length it wants. */
    private T0Reply fetch(byte[] header) throws IOException {
        for (int corrections = 0; corrections <= ApduLimits.LENGTH_CORRECTIONS; corrections++) {
            T0Reply reply = exchange(header, NONE, header[4] == 0 ? 256 : header[4] & 0xFF);
            if (reply.sw1() != Apdus.WRONG_LENGTH) {
                return reply;
            }
            header[4] = (byte) reply.sw2();
            line.pause(wrongLengthPauseMillis);
        }
        throw new CardFault(ErrorKind.MALFORMED, "The card keeps refusing the length that it asked for (6Cxx)");
    }

    private T0Reply exchange(byte[] header, byte[] outgoing, int incoming) throws IOException {
        int ins = header[1] & 0xFF;
        int total = outgoing.length + incoming;
        ByteArrayOutputStream received = new ByteArrayOutputStream();
        send(header);
        int moved = 0;
        while (true) {
            int procedure = receive("a procedure byte");
            if (procedure != NULL && isStatus(procedure)) {
                return new T0Reply(received.toByteArray(), procedure, receive("SW2"));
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
