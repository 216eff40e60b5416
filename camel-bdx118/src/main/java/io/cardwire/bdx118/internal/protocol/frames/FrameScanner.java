package io.cardwire.bdx118.internal.protocol.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.bdx118.internal.protocol.frames.BytePattern.Match;
import io.cardwire.bdx118.internal.protocol.frames.Grammar.FieldSlot;
import io.cardwire.bdx118.internal.protocol.frames.ScanResult.Broken;
import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.ErrorFormat;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.eid.EidField;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads one frame at an offset of the input. Any offset can be tried, in any order.
 *
 * <p>It first looks for the reader's error report, which may replace any field. Then it matches the header, finds the
 * end of the data in the way that the {@link Grammar} chose, and checks the checksum and the text. Where it expects the
 * name, with {@code checksum=sum16&postfix=none&terminator=3B}:
 *
 * <pre>
 * Meert01FD;   Field "Meert": the five bytes add up to 01FD
 * Meert01      Unfinished
 * Meerd01FD;   Broken: the checksum does not fit
 * ERROR018A;   ReaderError
 * </pre>
 */
final class FrameScanner {
    /** The longest field, so that a value in the wrong place is reported as that and not as too long. */
    private static final int MAX_DATA = EidField.NAME.maxBytes();

    private static final BytePattern CHECKSUM = new BytePattern(BytePattern.HEX.repeat(Checksum.DIGITS));

    final Grammar grammar;
    final byte[] input;
    /** Whether no more bytes will come. */
    final boolean ended;

    final FieldText texts;

    FrameScanner(Grammar grammar, byte[] input, boolean ended) {
        this.grammar = grammar;
        this.input = input;
        this.ended = ended;
        texts = new FieldText(grammar, input);
    }

    ScanResult scan(int start, FieldSlot slot) {
        boolean mayBeError = false;
        boolean damagedError = false;
        for (int i = 0; i < grammar.errors().size(); i++) {
            BytePattern error = grammar.errors().get(i);
            Match match = error.at(input, start);
            int dataEnd = start + error.length() - grammar.trailer().length();
            if (match == Match.YES && checksumFits(start, dataEnd)) {
                return errorOrSimilarField(start, dataEnd, slot);
            }
            damagedError |= match == Match.YES;
            mayBeError |= match == Match.SO_FAR && !ended;
        }
        if (mayBeError) {
            return ScanResult.UNFINISHED;
        }
        ScanResult frame = field(start, slot);
        if (damagedError && frame instanceof Broken) {
            return new Broken(
                    ErrorKind.CHECKSUM, "the checksum of %s, or of an error in its place, does not fit", slot.field());
        }
        return frame;
    }

    private ScanResult field(int start, FieldSlot slot) {
        return switch (slot.header().at(input, start)) {
            case YES -> data(start, start + slot.header().length(), slot);
            case SO_FAR -> ScanResult.UNFINISHED;
            case NO -> missing(start, slot);
        };
    }

    /**
     * An error code without a prefix is six hex digits, and so are some fields with an id, such as {@code 014000} or
     * {@code 008ADA}. The field is likelier. If it was an error after all, the card stays incomplete, so the choice is
     * safe everywhere but in the last field.
     */
    private ScanResult errorOrSimilarField(int start, int dataEnd, FieldSlot slot) {
        boolean labelled = grammar.layout().fieldId() || grammar.layout().length();
        if (labelled
                && !grammar.errorIsMarked()
                && field(start, slot) instanceof ScanResult.Field field
                && (!slot.last() || field.text().isEmpty())) {
            return field;
        }
        int end = dataEnd + grammar.trailer().length();
        boolean coded = grammar.layout().errorFormat() != ErrorFormat.FIELD;
        return new ScanResult.ReaderError(coded ? slice(dataEnd - Layout.ERROR_CODE_DIGITS, dataEnd) : null, end);
    }

    private ScanResult missing(int start, FieldSlot slot) {
        Match other = Match.NO;
        for (FieldSlot candidate : grammar.slots()) {
            other = better(other, candidate.header().at(input, start));
        }
        if (other == Match.SO_FAR && !ended) {
            return ScanResult.UNFINISHED; // else the error would depend on where the input was split
        }
        return other != Match.NO
                ? new Broken(ErrorKind.INCOMPLETE, "%s is missing: another field came instead", slot.field())
                : new Broken(
                        ErrorKind.MALFORMED,
                        "the bytes where %s should start do not fit the layout: noise, or the reader has another layout",
                        slot.field());
    }

    private ScanResult data(int start, int from, FieldSlot slot) {
        return switch (slot.end()) {
            case LENGTH -> sized(start, from, slot, statedLength(from, slot.field()));
            case FIXED_WIDTH ->
                sized(start, from, slot, FieldShape.of(slot.field()).fixedWidth());
            case TRAILER, CHECKSUM, NEXT_HEADER, SILENCE -> search(start, from, slot);
        };
    }

    private int statedLength(int dataStart, EidField field) {
        int end = dataStart - grammar.layout().separator2().length();
        int length = Integer.parseInt(slice(end - 3, end));
        // The chip number's length may count its 16 bytes instead of the 32 digits that are sent.
        return field == EidField.CHIP_NUMBER && length == 16 ? 32 : length;
    }

    private ScanResult sized(int start, int from, FieldSlot slot, int length) {
        if (length > MAX_DATA) {
            return FieldText.tooLong(slot.field());
        }
        return switch (grammar.trailer().at(input, from + length)) {
            case YES -> checked(start, from, from + length, slot);
            case SO_FAR -> ScanResult.UNFINISHED;
            case NO -> new Broken(ErrorKind.MALFORMED, "%s does not end where its length says", slot.field());
        };
    }

    private ScanResult search(int start, int from, FieldSlot slot) {
        int last = from + MAX_DATA;
        for (int to = grammar.trailer().skipTo(input, from, last); to <= last; to++) {
            Match trailer = grammar.trailer().at(input, to);
            Match end = trailer == Match.YES ? endsAt(start, from, to, slot) : trailer;
            if (end == Match.YES) {
                return checked(start, from, to, slot);
            }
            if (end == Match.SO_FAR && !ended) {
                return ScanResult.UNFINISHED;
            }
            if (to >= input.length) {
                return slot.end() == Grammar.End.CHECKSUM && endsInHexDigits(from)
                        ? badChecksum(slot)
                        : ScanResult.UNFINISHED;
            }
        }
        return slot.end() == Grammar.End.CHECKSUM ? badChecksum(slot) : FieldText.tooLong(slot.field());
    }

    /** A capture has no pauses, so where a checksum alone ends a frame, only its digits show where a card may start. */
    static boolean bareChecksumEndsAt(Grammar grammar, byte[] input, int offset) {
        return grammar.slots().get(0).end() == Grammar.End.CHECKSUM
                && offset >= Checksum.DIGITS
                && CHECKSUM.at(input, offset - Checksum.DIGITS) == Match.YES;
    }

    private boolean endsInHexDigits(int from) {
        int digits = input.length - grammar.layout().terminator().length() - Checksum.DIGITS;
        return digits >= from && CHECKSUM.at(input, digits) == Match.YES;
    }

    /** Whether the data ends at {@code to}, where a trailer stands. */
    private Match endsAt(int start, int from, int to, FieldSlot slot) {
        if (slot.end() == Grammar.End.TRAILER) {
            return Match.YES;
        }
        if (slot.end() == Grammar.End.CHECKSUM) {
            // The shape rules out the leading zeros of a number as the checksum of nothing.
            return checksumFits(start, to) && texts.hasShape(slot.field(), from, to) ? Match.YES : Match.NO;
        }
        int next = to + grammar.trailer().length();
        if (ended && next == input.length) {
            return slot.end() == Grammar.End.SILENCE ? Match.YES : Match.NO;
        }
        return frameStartsAt(next, slot.nextHeader());
    }

    private Match frameStartsAt(int offset, @Nullable BytePattern header) {
        if (header == null) {
            return offset == input.length ? Match.SO_FAR : Match.NO;
        }
        Match best = header.at(input, offset);
        for (BytePattern error : grammar.errorIsMarked() ? grammar.errors() : List.<BytePattern>of()) {
            best = better(best, error.at(input, offset));
        }
        return best;
    }

    private static Match better(Match one, Match other) {
        return one == Match.YES || other == Match.NO ? one : other;
    }

    private ScanResult checked(int start, int from, int to, FieldSlot slot) {
        return checksumFits(start, to) ? texts.read(slot.field(), from, to) : badChecksum(slot);
    }

    private static ScanResult badChecksum(FieldSlot slot) {
        return new Broken(ErrorKind.CHECKSUM, "the checksum of %s does not fit", slot.field());
    }

    private boolean checksumFits(int start, int dataEnd) {
        int digits = dataEnd + grammar.layout().postfix().length();
        return !grammar.hasChecksum()
                || (CHECKSUM.at(input, digits) == Match.YES
                        && HexFormat.fromHexDigits(slice(digits, digits + Checksum.DIGITS))
                                == grammar.layout().checksum().of(slice(start, digits), 0, digits - start));
    }

    String slice(int from, int to) {
        return new String(input, from, to - from, ISO_8859_1);
    }
}
