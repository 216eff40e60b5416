package io.cardwire.bdx118.internal.protocol.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.bdx118.internal.protocol.frames.Grammar.FieldSlot;
import io.cardwire.bdx118.internal.protocol.layout.ErrorFormat;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a reader's bytes into frames for a trace, and marks the bytes that are sure to hold no card data. In
 * {@code 007,MEERT;} those are {@code 007,} and {@code ;}.
 */
public final class FrameMap {

    /**
     * @param note what it is, in words; it names a field only where the bytes prove which it is
     * @param framing the offsets in the input that hold no card data. A checksum is not among them: it gives a short
     *     field away
     */
    public record Piece(String note, int from, int to, BitSet framing) {}

    private final Grammar grammar;
    private final Layout layout;
    private final FrameScanner scanner;
    private final List<Piece> pieces = new ArrayList<>();

    private FrameMap(Grammar grammar, String bytes) {
        this.grammar = grammar;
        layout = grammar.layout();
        scanner = new FrameScanner(grammar, bytes.getBytes(ISO_8859_1), true);
    }

    /** @param bytes one character for each byte; the pieces cover them all, in order */
    public static List<Piece> of(Grammar grammar, String bytes) {
        FrameMap map = new FrameMap(grammar, bytes);
        int offset = 0;
        while (offset < bytes.length()) {
            map.addFrom(offset);
            offset = map.pieces.get(map.pieces.size() - 1).to();
        }
        return map.pieces;
    }

    private void addFrom(int start) {
        CardAttempt card = CardAttempt.at(start, scanner);
        if (card.obstacle() == null) {
            for (int i = 0; i < grammar.slots().size(); i++) {
                FieldSlot slot = grammar.slots().get(i);
                pieces.add(field(slot, card.bound(i), card.bound(i + 1), true));
            }
        } else {
            Piece frame = frameAt(start);
            pieces.add(frame == null ? unknown(start) : frame);
        }
    }

    private @Nullable Piece frameAt(int start) {
        for (FieldSlot slot : grammar.slots()) {
            ScanResult frame = scanner.scan(start, slot);
            if (frame instanceof ScanResult.Field field && field.end() > start) {
                return field(slot, start, field.end(), false);
            }
            if (frame instanceof ScanResult.ReaderError error) {
                return error(start, error.end());
            }
        }
        return null;
    }

    private Piece field(FieldSlot slot, int from, int to, boolean inWholeCard) {
        // Amid a fragment, a card's digits can pass for an id or a length.
        boolean sure = inWholeCard
                || grammar.hasChecksum()
                || !layout.prefix().isEmpty()
                || grammar.frameEndsAt(scanner.input, from);
        BitSet framing = trailerBefore(to);
        framing.set(from, from + slot.header().length(), sure);
        boolean named = inWholeCard || (sure && layout.fieldId());
        return new Piece(named ? "field " + slot.field().id() + ", " + slot.field() : "a field", from, to, framing);
    }

    private Piece error(int from, int to) {
        BitSet framing = trailerBefore(to);
        // Six bare hex digits may as well be a name or a number.
        boolean sure = layout.errorFormat() == ErrorFormat.FIELD
                || (grammar.errorIsMarked() && !layout.errorHeader().equals(layout.prefix()));
        framing.set(from, to - grammar.trailer().length(), sure);
        return new Piece("the reader's error report", from, to, framing);
    }

    private Piece unknown(int from) {
        int to = from + 1;
        while (to < scanner.input.length && !grammar.frameEndsAt(scanner.input, to) && !prefixedFrameStartsAt(to)) {
            to++;
        }
        return new Piece("does not fit the layout", from, to, new BitSet());
    }

    private boolean prefixedFrameStartsAt(int offset) {
        return !layout.prefix().isEmpty() && frameAt(offset) != null;
    }

    private BitSet trailerBefore(int end) {
        BitSet framing = new BitSet();
        int start = end - grammar.trailer().length();
        framing.set(start, start + layout.postfix().length());
        framing.set(end - layout.terminator().length(), end);
        return framing;
    }
}
