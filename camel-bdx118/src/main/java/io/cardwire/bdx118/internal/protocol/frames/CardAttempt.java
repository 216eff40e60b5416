package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.bdx118.internal.protocol.frames.Grammar.FieldSlot;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.eid.EidField;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How far a card can be read from one offset.
 *
 * @param frames the good ones
 * @param obstacle what stopped the reading, or null if the card is whole
 */
record CardAttempt(
        int start, List<ScanResult.Field> frames, @Nullable ScanResult obstacle) {
    private static final Pattern HOUSE_NUMBER =
            Pattern.compile("\\d{3}(?:[ /-]|\\p{Alpha}(?![\\p{Alpha}'\\x80-\\xFF]))");

    static CardAttempt at(int start, FrameScanner scanner) {
        List<ScanResult.Field> frames = new ArrayList<>();
        return new CardAttempt(start, frames, read(start, scanner, frames));
    }

    /** Returns the obstacle. */
    private static @Nullable ScanResult read(int start, FrameScanner scanner, List<ScanResult.Field> frames) {
        int from = start;
        boolean blank = true;
        for (int index = 0; index < scanner.grammar.slots().size(); index++) {
            FieldSlot slot = scanner.grammar.slots().get(index);
            ScanResult frame = scanner.scan(from, slot);
            if (!(frame instanceof ScanResult.Field field)) {
                return frame;
            }
            if (slot.first() < index
                    && !field.text().equals(frames.get(slot.first()).text())) {
                return incomplete(slot.field() + " came twice with different values");
            }
            if (hidesNextCard(scanner, slot, from, field.end())) {
                return incomplete(slot.field() + " was cut off by the next card");
            }
            frames.add(field);
            from = field.end();
            blank &= field.text().isEmpty();
        }
        return blank ? incomplete("every field is empty") : null;
    }

    /**
     * A field that was cut off can run on into the next card's first frame and pass as text:
     *
     * <pre>019,Put007,MEERT LF CR</pre>
     *
     * In the middle of a card the following field shows that; in its first and last field nothing else would.
     */
    private static boolean hidesNextCard(FrameScanner scanner, FieldSlot slot, int from, int end) {
        Grammar grammar = scanner.grammar;
        FieldSlot first = grammar.slots().get(0);
        if (grammar.hasChecksum()
                || !grammar.fieldIsMarked()
                || FieldShape.of(slot.field()).identifies()
                || !(slot.last() || slot.equals(first))) {
            return false;
        }
        return IntStream.range(from + slot.header().length(), end)
                .filter(offset -> first.header().at(scanner.input, offset) == BytePattern.Match.YES)
                .anyMatch(offset -> scanner.scan(offset, first) instanceof ScanResult.Field hidden
                        && hidden.end() == end
                        && !hidden.text().isEmpty()
                        && scanner.texts.shapes.fits(first.field(), hidden.text())
                        && !continuesHouseNumber(scanner, slot, offset));
    }

    /** The id in {@code Steenweg 1007 bus 3} or {@code 1007A} is part of the address. */
    private static boolean continuesHouseNumber(FrameScanner scanner, FieldSlot slot, int offset) {
        return slot.field() == EidField.STREET
                && HOUSE_NUMBER
                        .matcher(scanner.slice(offset, scanner.input.length))
                        .lookingAt();
    }

    static ScanResult.Broken incomplete(String message) {
        return new ScanResult.Broken(ErrorKind.INCOMPLETE, message, null);
    }

    /** Among layouts, a whole card beats the reader's report, that a card that may go on, and that any broken one. */
    int rank(boolean ended) {
        if (obstacle == null) {
            return Integer.MAX_VALUE;
        }
        if (obstacle instanceof ScanResult.ReaderError) {
            return Integer.MAX_VALUE - 1;
        }
        return obstacle instanceof ScanResult.Unfinished && !ended ? Integer.MAX_VALUE - 2 : goodFields();
    }

    Map<EidField, String> fields(Grammar grammar) {
        Map<EidField, String> fields = new EnumMap<>(EidField.class);
        for (int index = 0; index < frames.size(); index++) {
            fields.put(grammar.slots().get(index).field(), frames.get(index).text());
        }
        return fields;
    }

    int goodFields() {
        return frames.size();
    }

    /** Where the frame with this index starts. */
    int bound(int index) {
        return index == 0 ? start : frames.get(index - 1).end();
    }

    int end() {
        return bound(goodFields());
    }
}
