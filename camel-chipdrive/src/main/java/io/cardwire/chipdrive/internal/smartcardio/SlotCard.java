package io.cardwire.chipdrive.internal.smartcardio;

import io.cardwire.chipdrive.internal.terminal.ProcessorCard;
import io.cardwire.chipdrive.internal.terminal.Slot;
import javax.smartcardio.ATR;
import javax.smartcardio.Card;
import javax.smartcardio.CardChannel;
import javax.smartcardio.CardException;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/** A connection to a processor card. */
final class SlotCard extends Card {
    /** Opens a logical channel. */
    private static final CommandAPDU MANAGE_CHANNEL = new CommandAPDU(0x00, SlotChannel.MANAGE_CHANNEL, 0x00, 0x00, 1);

    private final Slot slot;
    private final ProcessorCard card;
    private final SlotChannel basic = new SlotChannel(this, 0);
    private volatile @Nullable Thread exclusive;
    private volatile boolean disconnected;

    SlotCard(Slot slot, ProcessorCard card) {
        this.slot = slot;
        this.card = card;
    }

    @Override
    public ATR getATR() {
        return new ATR(card.atr().bytes());
    }

    @Override
    public String getProtocol() {
        return "T=" + card.protocol();
    }

    @Override
    public CardChannel getBasicChannel() {
        requireConnected();
        return basic;
    }

    @Override
    public CardChannel openLogicalChannel() throws CardException {
        ResponseAPDU response = new ResponseAPDU(transmit(MANAGE_CHANNEL.getBytes()));
        if (response.getSW() != SlotChannel.SUCCESS || response.getNr() != 1) {
            throw new CardException(
                    "The card opens no logical channel: status " + Integer.toHexString(response.getSW()));
        }
        return new SlotChannel(this, response.getData()[0]);
    }

    byte[] transmit(byte[] apdu) throws CardException {
        requireAccess();
        return SlotTerminal.call(() -> card.transmit(apdu));
    }

    @Override
    @SuppressWarnings("LockNotBeforeTry") // endExclusive unlocks
    public void beginExclusive() throws CardException {
        requireConnected();
        if (exclusive != null) {
            throw new CardException("Exclusive access has already been assigned");
        }
        slot.terminal().turn().lock();
        exclusive = Thread.currentThread();
    }

    @Override
    public void endExclusive() {
        requireConnected();
        if (!Thread.currentThread().equals(exclusive)) {
            throw new IllegalStateException("This thread has no exclusive access");
        }
        exclusive = null;
        slot.terminal().turn().unlock();
    }

    @Override
    public byte[] transmitControlCommand(int controlCode, byte[] command) throws CardException {
        requireConnected();
        throw new CardException("A CHIPDRIVE has no control commands");
    }

    /** The card is powered down either way, so the next connection finds it reset. */
    @Override
    public void disconnect(boolean reset) throws CardException {
        if (!disconnected) {
            requireAccess();
            if (exclusive != null) {
                endExclusive();
            }
            disconnected = true;
            SlotTerminal.call(() -> {
                card.disconnect();
                return true;
            });
        }
    }

    private void requireAccess() throws CardException {
        requireConnected();
        Thread owner = exclusive;
        if (owner != null && !owner.equals(Thread.currentThread())) {
            throw new CardException("Another thread has exclusive access");
        }
    }

    void requireConnected() {
        if (disconnected) {
            throw new IllegalStateException("The card has been disconnected");
        }
    }
}
