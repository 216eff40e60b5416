package io.cardwire.chipdrive.internal.smartcardio;

import java.nio.ByteBuffer;
import java.nio.ReadOnlyBufferException;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** The basic channel. It sends each command as it is, so the class byte can name a logical channel. */
final class SlotChannel extends CardChannel {
    private static final int LONGEST_SHORT_RESPONSE = 258;

    private final SlotCard card;

    SlotChannel(SlotCard card) {
        this.card = card;
    }

    @Override
    public Card getCard() {
        return card;
    }

    @Override
    public int getChannelNumber() {
        return 0;
    }

    @Override
    public ResponseAPDU transmit(CommandAPDU command) throws CardException {
        return new ResponseAPDU(card.transmit(command.getBytes()));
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

    @Override
    public void close() {
        throw new IllegalStateException("The basic channel cannot be closed");
    }
}
