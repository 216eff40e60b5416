package io.cardwire.chipdrive.internal.terminal;

import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Atr;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.chipdrive.internal.iso7816.ApduTransport;
import io.cardwire.chipdrive.internal.iso7816.CardContact;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A processor card from one reset until it is deactivated. Any failure deactivates it. */
public final class ProcessorCard {
    private static final long RAW_FIRST_BYTE_MILLIS = 1000;
    private static final int MAX_RAW_REPLY = 1024;

    private final Slot slot;
    private final TransparentLine line;
    private final Atr atr;

    private @Nullable ApduTransport transport;

    /** Resets the card. */
    ProcessorCard(Slot slot, TransparentLine line) throws IOException {
        this.slot = slot;
        this.line = line;
        atr = line.reset();
    }

    public Atr atr() {
        return atr;
    }

    public int protocol() {
        return atr.protocol();
    }

    /** Returns the response's data and status word. */
    public byte[] transmit(byte[] apdu) throws IOException {
        return exchange(() -> {
            // Opened late, so that reading only the ATR, or the raw exchange, sends the card nothing else.
            if (transport == null) {
                transport = ApduTransport.open(atr, line);
            }
            return transport.transmit(apdu);
        });
    }

    /** Sends one burst, whatever the protocol, and returns what comes until the card falls silent. */
    public byte[] raw(byte[] burst) throws IOException {
        return exchange(() -> {
            line.send(burst);
            ByteArrayOutputStream reply = new ByteArrayOutputStream();
            for (int next = line.receive(RAW_FIRST_BYTE_MILLIS); next != CardContact.SILENCE; next = line.receive(0)) {
                if (reply.size() == MAX_RAW_REPLY) {
                    throw new CardFault(ErrorKind.TOO_LONG, "the card sent more than " + MAX_RAW_REPLY + " bytes");
                }
                reply.write(next);
            }
            return reply.toByteArray();
        });
    }

    private byte[] exchange(Terminal.Work<byte[]> work) throws IOException {
        return slot.inTurn(() -> {
            if (!equals(slot.knownSession())) {
                throw new CardFault(ErrorKind.INCOMPLETE, "the card was pulled out or reset; connect again");
            }
            try {
                return line.exchange(work);
            } catch (IOException e) {
                try {
                    slot.terminal().awaitQuiet();
                } finally {
                    slot.deactivateIfPossible(); // the transport is out of step
                }
                throw e;
            }
        });
    }

    /** Powers the card down, unless another session has begun. */
    public void disconnect() throws IOException {
        slot.inTurn(() -> {
            if (equals(slot.knownSession())) {
                slot.deactivate();
            }
            return true;
        });
    }
}
