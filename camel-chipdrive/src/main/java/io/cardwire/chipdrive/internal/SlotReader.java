package io.cardwire.chipdrive.internal;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.internal.CardChoice;
import io.cardwire.card.apps.internal.eid.EidReader;
import io.cardwire.card.apps.internal.iso7816.CardFault;
import io.cardwire.chipdrive.ReadMode;
import io.cardwire.chipdrive.internal.memory.MemoryCard;
import io.cardwire.chipdrive.internal.memory.MemoryOptions;
import io.cardwire.chipdrive.internal.smartcardio.SlotCard;
import io.cardwire.chipdrive.internal.terminal.Slot;
import java.io.IOException;

/** Finds out whether a slot holds a memory card or a processor card, and reads it. It writes nothing to the card. */
public record SlotReader(ReadMode mode, MemoryOptions memory, EidReader eid) {

    /** The card is deactivated afterwards, whatever happens. */
    public CardEvent.Builder read(Slot slot) throws IOException {
        CardChoice choice = new CardChoice(CardChoice.Mode.valueOf(mode.name()), eid);
        return slot.withCard(() -> {
            if (mode != ReadMode.EID && mode != ReadMode.BALANCE) {
                MemoryCard card = memory.identify(slot);
                if (card != null) {
                    return choice.read(card);
                }
                if (mode == ReadMode.SIS || mode == ReadMode.MEMORY) {
                    throw new CardFault(ErrorKind.MALFORMED, "this is no memory card");
                }
                slot.powerCycle();
            }
            return choice.read(new SlotCard(slot, slot.reset(null)));
        });
    }

    /** As {@link #read}, but a fault of the card becomes an error event. Only a failure of the terminal is thrown. */
    public CardEvent.Builder readOrError(Slot slot) throws IOException {
        try {
            return read(slot);
        } catch (CardFault fault) {
            return error(fault);
        } catch (RuntimeException e) {
            // Only its type is given, as its text may quote the card.
            return error(new CardFault(
                    ErrorKind.MALFORMED,
                    "the card's data caused " + e.getClass().getSimpleName()));
        }
    }

    public static CardEvent.Builder error(IOException cause) {
        ErrorKind kind = cause instanceof CardFault fault ? fault.kind() : ErrorKind.READER;
        return CardEvent.failed(new CardError(kind, String.valueOf(cause.getMessage())));
    }
}
