package io.cardwire.bdx118.internal.protocol.frames;

import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.eid.EidField;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a decoder needs to know of a layout: how each field's end is found, and how many good fields prove that a card
 * starts at the first of them. A frame is a header (prefix to separator2), the data, and a trailer (postfix to
 * terminator).
 */
public final class Grammar {
    /** What tells where a field's data ends. */
    enum End {
        LENGTH,
        TRAILER,
        CHECKSUM,
        FIXED_WIDTH,
        NEXT_HEADER,
        SILENCE
    }

    /**
     * @param first the index of the first slot with this field
     * @param nextHeader the next field's, or the next card's first; null if card text could hold the same bytes
     */
    record FieldSlot(
            EidField field,
            int first,
            boolean last,
            BytePattern header,
            End end,
            @Nullable BytePattern nextHeader) {}

    private final Layout layout;
    private final List<FieldSlot> slots = new ArrayList<>();
    private final BytePattern trailer;
    private final List<BytePattern> errors;
    private final int provingFields;

    /** @throws IllegalArgumentException saying what to set, if the fields cannot be told apart */
    public Grammar(Layout layout) {
        this.layout = layout;
        List<EidField> fields = layout.fields();
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("The layout sends no field; set fields");
        }
        String checksum = hasChecksum() ? BytePattern.ANY.repeat(Checksum.DIGITS) : "";
        String trailerPlaces = layout.postfix() + checksum + layout.terminator();
        trailer = new BytePattern(trailerPlaces);
        for (int i = 0; i < fields.size(); i++) {
            slots.add(slot(fields.get(i), fields.get((i + 1) % fields.size()), i == fields.size() - 1));
        }
        errors = errorPatterns(trailerPlaces);
        provingFields = countProvingFields(fields);
    }

    /** @throws IllegalArgumentException saying what to set, if the fields cannot be told apart */
    public static Layout requireDecodable(Layout layout) {
        return new Grammar(layout).layout();
    }

    /** Why cards in this layout cannot be decoded, with what to set; null if they can. */
    public static @Nullable String objectionTo(Layout layout) {
        try {
            requireDecodable(layout);
            return null;
        } catch (IllegalArgumentException e) {
            return e.getMessage();
        }
    }

    private FieldSlot slot(EidField field, EidField next, boolean last) {
        FieldShape shape = FieldShape.of(field);
        boolean headerEndsIt = shape.isEndedBy(layout.prefix() + layout.separator1() + layout.separator2());
        End end;
        if (layout.length()) {
            end = End.LENGTH;
        } else if (shape.isEndedBy(layout.postfix() + layout.terminator())) {
            end = End.TRAILER;
        } else if (hasChecksum()) {
            end = End.CHECKSUM;
        } else if (shape.fixedWidth() > 0) {
            end = End.FIXED_WIDTH;
        } else if (last) {
            end = End.SILENCE;
        } else if (headerEndsIt) {
            end = End.NEXT_HEADER;
        } else {
            throw new IllegalArgumentException("The layout's fields cannot be told apart: nothing marks the end of "
                    + field + ". Set length=true, or a postfix or terminator that card text cannot hold, such as 0D0A");
        }
        return new FieldSlot(
                field, layout.fields().indexOf(field), last, header(field), end, headerEndsIt ? header(next) : null);
    }

    private BytePattern header(EidField field) {
        return new BytePattern(layout.prefix() + layout.label(field.id(), BytePattern.DIGIT.repeat(3)));
    }

    private List<BytePattern> errorPatterns(String trailerPlaces) {
        List<String> bodies =
                switch (layout.errorFormat()) {
                    case NONE -> List.of();
                    case FIELD -> List.of("ERROR", "Error");
                    case SPECIAL, SHORT -> List.of(BytePattern.HEX.repeat(Layout.ERROR_CODE_DIGITS));
                };
        if (trailer.length() == 0 && codeStartsLikeData()) {
            throw new IllegalArgumentException(
                    "The layout's error codes cannot be told from data. Set errorPrefix, a postfix, or errorFormat=field");
        }
        return bodies.stream()
                .map(body -> new BytePattern(layout.errorHeader() + body + trailerPlaces))
                .toList();
    }

    private boolean codeStartsLikeData() {
        boolean samePrefix = layout.errorPrefix().equals(layout.prefix());
        return switch (layout.errorFormat()) {
            case NONE, FIELD -> false;
            case SPECIAL -> samePrefix && !layout.fieldId() && !layout.length();
            case SHORT ->
                samePrefix
                        || (layout.errorPrefix().isEmpty()
                                && layout.prefix().chars().allMatch(HexFormat::isHexDigit));
        };
    }

    /**
     * How many fields it takes to notice that reading began at the wrong field, or 0 if it may never show. For
     * {@code name,givenNames,zip} without ids it is 2: given names pass for a name, but a zip not for given names.
     */
    private int countProvingFields(List<EidField> fields) {
        int needed = 1;
        for (int shift = 1; shift < fields.size(); shift++) {
            int fitting = 0;
            while (alike(fields.get(fitting), fields.get((fitting + shift) % fields.size()))) {
                if (++fitting == fields.size()) {
                    return 0;
                }
            }
            needed = Math.max(needed, fitting + 1);
        }
        return needed;
    }

    private boolean alike(EidField one, EidField other) {
        return layout.fieldId() ? one == other : FieldShape.of(one).overlaps(FieldShape.of(other));
    }

    public Layout layout() {
        return layout;
    }

    /** Whether only silence tells that the last field is whole. */
    public boolean endsInSilence() {
        return slots.get(slots.size() - 1).end() == End.SILENCE;
    }

    boolean endsAsItStarts() {
        return slots.get(0).field() == slots.get(slots.size() - 1).field();
    }

    List<FieldSlot> slots() {
        return slots;
    }

    BytePattern trailer() {
        return trailer;
    }

    List<BytePattern> errors() {
        return errors;
    }

    /** Whether a frame's postfix and terminator stand just before this offset. False if the layout has neither. */
    boolean frameEndsAt(byte[] input, int offset) {
        return !(layout.postfix().isEmpty() && layout.terminator().isEmpty())
                && offset >= trailer.length()
                && trailer.at(input, offset - trailer.length()) == BytePattern.Match.YES;
    }

    boolean hasChecksum() {
        return layout.checksum() != Checksum.NONE;
    }

    /** Whether a field cut short, or run together with the next, is sure to show. */
    boolean checksExtent() {
        return hasChecksum() || layout.length();
    }

    /** Whether a field's first byte can be found amid others. */
    boolean fieldIsMarked() {
        return !layout.prefix().isEmpty() || layout.fieldId() || layout.length();
    }

    boolean errorIsMarked() {
        return !layout.errorHeader().isEmpty();
    }

    /** Whether anything but silence can show where a card starts. Two names in a row, say, cannot. */
    boolean canRealign() {
        return provingFields > 0;
    }

    /** Whether this many good fields in a row prove that a card starts at the first of them. */
    boolean proves(int fields) {
        return canRealign() && fields >= provingFields;
    }
}
