package io.cardwire.bdx118.tool;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.protocol.frames.EventWriter;
import io.cardwire.bdx118.internal.protocol.frames.FrameDecoder;
import io.cardwire.bdx118.internal.protocol.frames.FrameMap;
import io.cardwire.bdx118.internal.protocol.frames.Grammar;
import io.cardwire.card.CardEvent;
import io.cardwire.card.codec.CardDecoder;
import java.util.BitSet;
import java.util.List;

/** Reads and writes the frames of one layout, without an endpoint. */
public final class LayoutFrames {
    private final Grammar grammar;

    /** @param framing the offsets in the frame that hold no card data */
    public record Frame(int from, int to, BitSet framing, String note) {}

    /** @throws IllegalArgumentException saying what to set, if the fields cannot be told apart */
    public LayoutFrames(Bdx118Layout layout) {
        grammar = new Grammar(layout.parts());
    }

    public CardDecoder lineDecoder() {
        return FrameDecoder.forLine(grammar, null);
    }

    public CardDecoder captureDecoder() {
        return FrameDecoder.forCapture(grammar);
    }

    /** @throws IllegalArgumentException saying why the event has no form in this layout */
    public byte[] write(CardEvent event) {
        return new EventWriter(grammar).write(event);
    }

    /** @param bytes one character for each byte; the frames cover them all, in order */
    public List<Frame> cut(String bytes) {
        return FrameMap.of(grammar, bytes).stream()
                .map(piece -> new Frame(
                        piece.from(), piece.to(), piece.framing().get(piece.from(), piece.to()), piece.note()))
                .toList();
    }
}
