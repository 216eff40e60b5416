package io.cardwire.chipdrive.internal;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.ErrorKind;
import io.cardwire.chipdrive.ReadMode;
import io.cardwire.chipdrive.internal.apps.balance.BalanceReader;
import io.cardwire.chipdrive.internal.apps.eid.EidReader;
import io.cardwire.chipdrive.internal.apps.sis.Sis;
import io.cardwire.chipdrive.internal.memory.MemoryCard;
import io.cardwire.chipdrive.internal.memory.MemoryOptions;
import io.cardwire.chipdrive.internal.smartcardio.SlotCard;
import io.cardwire.chipdrive.internal.terminal.Bytes;
import io.cardwire.chipdrive.internal.terminal.ProcessorCard;
import io.cardwire.chipdrive.internal.terminal.Slot;
import java.io.IOException;
import javax.smartcardio.CardChannel;

/** Finds out what card is in a slot, and reads what the options ask for. It writes nothing to the card. */
public record CardReading(ReadMode mode, MemoryOptions memory, EidReader eid) {

    /** The card is deactivated afterwards, whatever happens. */
    public CardEvent.Builder read(Slot slot) throws IOException {
        return slot.withCard(() -> {
            if (mode != ReadMode.EID && mode != ReadMode.BALANCE) {
                MemoryCard card = memory.identify(slot);
                if (card != null) {
                    return readMemory(card);
                }
                if (mode == ReadMode.SIS || mode == ReadMode.MEMORY) {
                    throw new CardFault(ErrorKind.MALFORMED, "this is no memory card");
                }
                slot.powerCycle();
            }
            return readProcessor(slot, slot.reset(null));
        });
    }

    private CardEvent.Builder readMemory(MemoryCard card) throws IOException {
        CardEvent.Builder sis = mode == ReadMode.AUTO || mode == ReadMode.SIS ? Sis.read(card) : null;
        if (sis != null) {
            return sis;
        }
        if (mode == ReadMode.SIS) {
            throw new CardFault(ErrorKind.MALFORMED, "this is no SIS card");
        }
        CardEvent.Builder other = CardEvent.read().cardType(CardType.OTHER).header(card.header());
        return mode == ReadMode.MEMORY
                ? other.memory(Bytes.HEX.formatHex(card.read(0, card.size(), MemoryCard.Progress.NONE)))
                : other;
    }

    private CardEvent.Builder readProcessor(Slot slot, ProcessorCard card) throws IOException {
        CardChannel channel = new SlotCard(slot, card).getBasicChannel();
        boolean tries = mode == ReadMode.AUTO && card.protocol() <= 1;
        CardEvent.Builder event = tries || mode == ReadMode.EID ? eid.read(channel) : null;
        if (event == null && (tries || mode == ReadMode.BALANCE)) {
            event = tries ? BalanceReader.probe(channel) : BalanceReader.read(channel);
        }
        if (event != null) {
            return event;
        }
        if (mode == ReadMode.EID || mode == ReadMode.BALANCE) {
            throw new CardFault(
                    ErrorKind.MALFORMED,
                    mode == ReadMode.EID ? "this is no Belgian eID" : "the card has no balance to show");
        }
        return CardEvent.read()
                .cardType(CardType.OTHER)
                .atr(Bytes.HEX.formatHex(card.atr().bytes()));
    }
}
