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
 * @param bounds the offset at which each good frame starts, and then the offset at which the last one ends
 * @param obstacle what stopped the reading, or null if the card is whole
 */
record CardAttempt(
        Map<EidField, String> fields,
        List<Integer> bounds,
        @Nullable ScanResult obstacle) {

    private static final Pattern HOUSE_NUMBER =
            Pattern.compile("\\d{3}(?:[ /-]|\\p{Alpha}(?![\\p{Alpha}'\\x80-\\xFF]))");

    static CardAttempt at(int start, FrameScanner scanner) {
        Map<EidField, String> fields = new EnumMap<>(EidField.class);
        List<Integer> bounds = new ArrayList<>(List.of(start));
        for (FieldSlot slot : scanner.grammar().slots()) {
            int from = bounds.get(bounds.size() - 1);
            ScanResult frame = scanner.scan(from, slot);
            if (!(frame instanceof ScanResult.Field field)) {
                return new CardAttempt(fields, bounds, frame);
            }
            if (!field.text().equals(fields.computeIfAbsent(slot.field(), first -> field.text()))) {
                return new CardAttempt(fields, bounds, incomplete(slot.field() + " came twice with different values"));
            }
            if (hidesNextCard(scanner, slot, from, field.end())) {
                return new CardAttempt(fields, bounds, incomplete(slot.field() + " was cut off by the next card"));
            }
            bounds.add(field.end());
        }
        boolean blank = fields.values().stream().allMatch(String::isEmpty);
        return new CardAttempt(fields, bounds, blank ? incomplete("every field is empty") : null);
    }

    /**
     * A field that was cut off can run on into the next card's first frame and pass as text:
     *
     * <pre>019,Put007,MEERT LF CR</pre>
     *
     * In the middle of a card the following field shows that; in its first and last field nothing else would.
     */
    private static boolean hidesNextCard(FrameScanner scanner, FieldSlot slot, int from, int end) {
        Grammar grammar = scanner.grammar();
        FieldSlot first = grammar.slots().get(0);
        if (grammar.hasChecksum()
                || !grammar.fieldIsMarked()
                || FieldShape.of(slot.field()).identifies()
                || !(slot.last() || slot.equals(first))) {
            return false;
        }
        return IntStream.range(from + slot.header().length(), end)
                .filter(offset -> first.header().at(scanner.input(), offset) == BytePattern.Match.YES)
                .anyMatch(offset -> scanner.scan(offset, first) instanceof ScanResult.Field hidden
                        && hidden.end() == end
                        && !hidden.text().isEmpty()
                        && FieldShape.fits(first.field(), hidden.text())
                        && !continuesHouseNumber(scanner, slot, offset));
    }

    /** The id in {@code Steenweg 1007 bus 3} or {@code 1007A} is part of the address. */
    private static boolean continuesHouseNumber(FrameScanner scanner, FieldSlot slot, int offset) {
        return slot.field() == EidField.STREET
                && HOUSE_NUMBER
                        .matcher(scanner.input())
                        .region(offset, scanner.input().length())
                        .lookingAt();
    }

    static ScanResult.Broken incomplete(String message) {
        return new ScanResult.Broken(ErrorKind.INCOMPLETE, message);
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

    int goodFields() {
        return bounds.size() - 1;
    }

    int end() {
        return bounds.get(goodFields());
    }
}
