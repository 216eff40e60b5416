package io.cardwire.chipdrive.internal.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.apps.iso7816.Edc;
import io.cardwire.device.Bytes;
import java.util.Arrays;

/**
 * A T=1 block: a node address that is always 00, the control byte PCB, a length, the data and a check.
 *
 * <pre>
 * 00 40 02 90 00 D2    an I-block carries data. PCB 40 is its sequence bit, and 20 would mean that more follows
 * 00 81 00 81          an R-block asks for the I-block with sequence bit 0, here after a wrong check (01)
 * 00 C1 01 FE 3E       an S-block makes a request, here for blocks of 254 bytes. PCB E1 grants it
 * </pre>
 */
public record T1Block(int pcb, byte[] data) {
    public static final int NO_ERROR = 0;
    public static final int CHECK_ERROR = 1;
    public static final int OTHER_ERROR = 2;

    static final int RESYNC = 0xC0;
    public static final int IFS = 0xC1;
    static final int ABORT = 0xC2;
    static final int WTX = 0xC3;

    static final int PROLOGUE = 3;
    private static final int RESPONSE = 0x20;
    private static final int MORE = 0x20;

    /** The I-block that carries as much of the message, from the offset on, as the size allows. */
    public static T1Block information(int sequence, byte[] message, int offset, int size) {
        int end = Math.min(message.length, offset + size);
        return new T1Block(
                (sequence << 6) | (end < message.length ? MORE : 0), Arrays.copyOfRange(message, offset, end));
    }

    /** The R-block that asks for the I-block with this sequence bit. */
    public static T1Block ready(int sequence, int error) {
        return new T1Block(0x80 | (sequence << 4) | error, new byte[0]);
    }

    /** Decodes exactly one block. */
    public static T1Block decode(byte[] bytes, Edc edc) throws CardFault {
        if (bytes.length < PROLOGUE || bytes.length < PROLOGUE + (bytes[2] & 0xFF) + edc.length()) {
            throw new CardFault(
                    ErrorKind.INCOMPLETE, bytes.length == 0 ? "The card does not answer" : "A T=1 block is cut short");
        }
        int end = PROLOGUE + (bytes[2] & 0xFF);
        if (!Arrays.equals(edc.of(Arrays.copyOf(bytes, end)), Arrays.copyOfRange(bytes, end, bytes.length))) {
            throw new CardFault(ErrorKind.CHECKSUM, "A T=1 block has a wrong " + edc);
        }
        T1Block block = new T1Block(bytes[1] & 0xFF, Arrays.copyOfRange(bytes, PROLOGUE, end));
        if (bytes[0] != 0 || !block.isWellFormed()) {
            throw new CardFault(ErrorKind.MALFORMED, "A T=1 block has an invalid address, type or length");
        }
        return block;
    }

    public byte[] encode(Edc edc) {
        byte[] body = Bytes.join(Bytes.of(0, pcb, data.length), data);
        return Bytes.join(body, edc.of(body));
    }

    private boolean isWellFormed() {
        if (isInformation()) {
            return (pcb & 0x1F) == 0 && data.length <= Atr.MAX_IFS;
        }
        if (isReady()) {
            return (pcb & 0x2F) <= OTHER_ERROR && data.length == 0;
        }
        return switch (pcb & ~RESPONSE) {
            case RESYNC, ABORT -> data.length == 0;
            case IFS -> data.length == 1 && value() >= 1 && value() <= Atr.MAX_IFS;
            case WTX -> data.length == 1;
            default -> false;
        };
    }

    public boolean isInformation() {
        return (pcb & 0x80) == 0;
    }

    public boolean isReady() {
        return (pcb & 0xC0) == 0x80;
    }

    /** Whether this is an I-block that another will follow. */
    public boolean hasMore() {
        return isInformation() && (pcb & MORE) != 0;
    }

    /** An I-block's own sequence bit, or the one that an R-block asks for. */
    public int sequence() {
        return (pcb >> (isInformation() ? 6 : 4)) & 1;
    }

    /** The byte in an IFS or WTX block. */
    public int value() {
        return data[0] & 0xFF;
    }

    /** How many waiting times the card may take after this block. */
    int waitMultiplier() {
        return pcb == (WTX | RESPONSE) ? Math.max(1, value()) : 1;
    }

    /** The S-block that grants this request. */
    public T1Block response() {
        return new T1Block(pcb | RESPONSE, data);
    }
}
