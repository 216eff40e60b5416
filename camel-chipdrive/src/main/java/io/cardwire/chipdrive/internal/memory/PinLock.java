package io.cardwire.chipdrive.internal.memory;

import io.cardwire.card.ErrorKind;
import io.cardwire.chipdrive.MemoryType;
import io.cardwire.chipdrive.internal.CardFault;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import io.cardwire.chipdrive.internal.terminal.Slot;
import java.io.IOException;

/** The PIN of an SLE4442 or SLE4428. A card whose error counter reaches 0 is read-only for ever. */
public final class PinLock {
    private static final int COUNTER = MemoryCard.THREE_WIRE_COUNTER;

    private final Slot slot;
    private final MemoryCard card;
    private final boolean twoWire;
    private final int fullCounter;

    PinLock(Slot slot, MemoryCard card) {
        this.slot = slot;
        this.card = card;
        twoWire = card.type() == MemoryType.TWO_WIRE;
        fullCounter = twoWire ? 0x07 : 0xFF;
    }

    public int triesLeft() throws IOException {
        return Integer.bitCount(counter());
    }

    private int counter() throws IOException {
        if (twoWire) {
            slot.command(0x70, 0x64, 0x42, 0x31, 0x00, 0x00, 0x65, 0x0F);
        } else {
            slot.command(0x70, 0xA0, 0x42, 0xCE, 0xFD, 0xFD, 0x80, 0x50, 0x0F);
        }
        int count = twoWire ? 4 : 1;
        int counter = slot.command(Frames.read(count), count)[0] & fullCounter;
        slot.requireSameCard(); // an empty slot reads as a full counter
        return counter;
    }

    /**
     * Unlocks the card until it loses power. The PIN is sent once, and never again to this card unless it proves right.
     *
     * @param lastTry whether the last try may be spent
     */
    public void enter(Pin pin, boolean lastTry) throws IOException {
        requireFits(pin);
        // An unlocked card lets its counter be refilled whatever the PIN.
        slot.powerCycle();
        card.read(0, 1, MemoryCard.Progress.NONE);
        int counter = counter();
        if (counter == 0) {
            throw new CardFault(ErrorKind.REJECTED, "the card has no tries left, and is read-only for ever");
        }
        if (Integer.bitCount(counter) == 1 && !lastTry) {
            throw new CardFault(
                    ErrorKind.REJECTED,
                    "one try is left, and a wrong PIN would lock the card for ever; the last try must be allowed explicitly");
        }
        if (!slot.unprovenPins().add(pin.hex())) {
            throw new CardFault(
                    ErrorKind.REJECTED,
                    "this PIN was already sent to this card without success, and is not sent again until the card is re-inserted");
        }
        write(twoWire ? Frames.twoWire(0x39, 0) : Frames.threeWire(0x32, COUNTER), Bytes.of(counter & counter - 1));
        writePin(pin, 0x33, 0x0D);
        write(twoWire ? Frames.twoWire(0x39, 0) : Frames.threeWire(0x33, COUNTER), Bytes.of(0xFF));
        int after = counter();
        if (after != fullCounter) {
            throw new CardFault(ErrorKind.REJECTED, "wrong PIN; tries left: " + Integer.bitCount(after));
        }
        slot.unprovenPins().remove(pin.hex());
    }

    /** Proves the new PIN afterwards, which is safe because the counter is full by then. */
    public void change(Pin current, Pin next, boolean lastTry) throws IOException {
        requireFits(next);
        enter(current, lastTry);
        try {
            writePin(next, 0x39, 0x33);
            slot.unprovenPins().remove(next.hex());
            enter(next, false);
        } catch (CardFault fault) {
            throw new CardFault(
                    fault.kind(),
                    "the PIN change is not confirmed, so the card may hold either PIN: " + fault.getMessage());
        }
    }

    private void requireFits(Pin pin) {
        if (pin.bytes().length != (twoWire ? 3 : 2)) {
            throw new IllegalArgumentException("this card's PIN is " + (twoWire ? 6 : 4) + " hex digits");
        }
    }

    private void writePin(Pin pin, int twoWireCommand, int threeWireCommand) throws IOException {
        byte[] bytes = pin.bytes();
        if (twoWire) {
            write(Frames.twoWire(twoWireCommand, 1), bytes);
        } else {
            write(Frames.threeWire(threeWireCommand, COUNTER + 1), Bytes.of(bytes[0]));
            write(Frames.threeWire(threeWireCommand, COUNTER + 2), Bytes.of(bytes[1]));
        }
    }

    private void write(byte[] start, byte[] data) throws IOException {
        slot.command(start, 0);
        slot.command(Frames.write(data), 0);
        slot.awaitWrite();
    }
}
