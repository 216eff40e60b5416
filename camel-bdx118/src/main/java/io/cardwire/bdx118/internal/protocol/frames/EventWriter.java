package io.cardwire.bdx118.internal.protocol.frames;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.EventType;
import java.util.ArrayList;
import java.util.List;

/** Writes an event as the reader would have sent it, and refuses a card that would not read back. */
public record EventWriter(Grammar grammar) {
    /** @throws IllegalArgumentException saying why the event has no form in this layout */
    public byte[] write(CardEvent event) {
        FrameWriter writer = new FrameWriter(grammar.layout());
        CardError error = event.error();
        if (error != null) {
            return writer.error(requireNonNullElse(error.code(), "000000"));
        }
        if (event.event() == EventType.REMOVED) {
            return new byte[0];
        }
        if (requireNonNullElse(event.cardType(), CardType.EID) != CardType.EID) {
            throw new IllegalArgumentException("A BDX118 reads only eID cards, not " + event.cardType());
        }
        byte[] frames = writer.card(event);
        requireReadable(frames);
        return frames;
    }

    /** Card text that holds the postfix, or a gap in a layout without ids, would shift values into other fields. */
    private void requireReadable(byte[] frames) {
        List<CardEvent.Builder> readBack = new ArrayList<>();
        FrameDecoder.readWhole(grammar, frames, readBack::add);
        CardError error = readBack.isEmpty() ? null : readBack.get(0).error();
        if (readBack.size() != 1 || error != null) {
            throw new IllegalArgumentException("This card could not be read back from this layout"
                    + (error == null ? "" : " (" + error.message() + ")")
                    + ". Give the event every field of the layout, or set fieldId and length");
        }
    }
}
