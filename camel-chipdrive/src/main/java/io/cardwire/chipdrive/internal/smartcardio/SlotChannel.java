package io.cardwire.chipdrive.internal.smartcardio;

import io.cardwire.device.Bytes;
import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** The basic channel, or a logical one. */
final class SlotChannel extends CardChannel {
    static final int MANAGE_CHANNEL = 0x70;
    static final int SUCCESS = 0x9000;

    private static final int LONGEST_SHORT_RESPONSE = 258;

    private final SlotCard card;
    private final int number;
    private volatile boolean closed;

    SlotChannel(SlotCard card, int number) {
        this.card = card;
        this.number = number;
    }

    @Override
    public Card getCard() {
        return card;
    }

    @Override
    public int getChannelNumber() {
        requireOpen();
        return number;
    }

    @Override
    public ResponseAPDU transmit(CommandAPDU command) throws CardException {
        if (command.getCLA() < 0x80 && command.getINS() == MANAGE_CHANNEL) {
            throw new IllegalArgumentException("Use openLogicalChannel and close instead of MANAGE CHANNEL");
        }
        return send(command.getBytes());
    }

    @Override
    public int transmit(ByteBuffer command, ByteBuffer response) throws CardException {
        if (response.isReadOnly()) {
            throw new ReadOnlyBufferException();
        }
        if (response.remaining() < LONGEST_SHORT_RESPONSE) {
            throw new IllegalArgumentException(
                    "The response buffer needs room for " + LONGEST_SHORT_RESPONSE + " bytes");
        }
        byte[] bytes = transmit(new CommandAPDU(command)).getBytes();
        response.put(bytes);
        return bytes.length;
    }

    private ResponseAPDU send(byte[] apdu) throws CardException {
        requireOpen();
        // Only the interindustry classes carry a channel number: 0 to 3 in the first form, 4 to 19 in the second.
        if (apdu[0] >= 0 && (apdu[0] & 0xE0) != 0x20) {
            apdu[0] = (byte) (number < 4 ? (apdu[0] & 0xBC) | number : (apdu[0] & 0xB0) | 0x40 | (number - 4));
        }
        return new ResponseAPDU(card.transmit(apdu));
    }

    @Override
    public void close() throws CardException {
        if (number == 0) {
            throw new IllegalStateException("The basic channel cannot be closed");
        }
        int status = send(Bytes.of(0x00, MANAGE_CHANNEL, 0x80, number)).getSW();
        closed = true;
        if (status != SUCCESS) {
            throw new CardException("The card did not close the channel: status " + Integer.toHexString(status));
        }
    }

    private void requireOpen() {
        card.requireConnected();
        if (closed) {
            throw new IllegalStateException("The logical channel has been closed");
        }
    }
}
