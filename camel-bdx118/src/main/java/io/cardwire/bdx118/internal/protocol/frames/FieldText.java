package io.cardwire.bdx118.internal.protocol.frames;

import static io.cardwire.card.ErrorKind.INCOMPLETE;
import static io.cardwire.card.ErrorKind.MALFORMED;
import static io.cardwire.card.ErrorKind.TOO_LONG;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.bdx118.internal.protocol.frames.ScanResult.Broken;
import io.cardwire.bdx118.internal.protocol.frames.ScanResult.Field;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks a frame's data. It must be UTF-8; and the fewer checks the layout has, the more it must look like its field. */
final class FieldText {
    final FieldShape.Tester shapes = new FieldShape.Tester();
    private final Grammar grammar;
    private final byte[] input;
    /** By the offset of the data, as a frame is tried for several fields. */
    private final @Nullable Field[] decoded;

    FieldText(Grammar grammar, byte[] input) {
        this.grammar = grammar;
        this.input = input;
        decoded = new Field[input.length + 1];
    }

    ScanResult read(EidField field, int from, int to) {
        int end = to + grammar.trailer().length();
        Field frame = decoded[from];
        if (frame == null || frame.end() != end) {
            String text = text(from, to);
            if (text == null || hasStrayControl(from, to)) {
                return new Broken(
                        MALFORMED,
                        "%s holds bytes that are not text: noise on the line, a wrong baud rate, or the reader has another layout",
                        field);
            }
            frame = new Field(text, end);
            decoded[from] = frame;
        }
        String text = frame.text();
        boolean tooLong = to - from > field.maxBytes();
        if (grammar.layout().fieldId()) {
            // The id shows the place, so only a damaged number is left to catch.
            if (!grammar.hasChecksum()
                    && FieldShape.of(field).identifies()
                    && !text.isEmpty()
                    && !shapes.fits(field, text)) {
                return new Broken(MALFORMED, "%s does not have the form of one", field);
            }
        } else if (!shapes.fits(field, text) || (tooLong && field == EidField.THIRD_NAME_INITIAL)) {
            return new Broken(
                    INCOMPLETE,
                    "the value in the place of %s does not look like one: a field is missing, or the reader has another layout",
                    field);
        }
        return tooLong ? tooLong(field) : frame;
    }

    boolean hasShape(EidField field, int from, int to) {
        String text = text(from, to);
        return text != null && shapes.fits(field, text);
    }

    static ScanResult tooLong(EidField field) {
        return new Broken(TOO_LONG, "%s is longer than its " + field.maxBytes() + " bytes", field);
    }

    /** Unless a length or a checksum vouches for it, a control character is noise or a piece of framing. */
    private boolean hasStrayControl(int from, int to) {
        Layout layout = grammar.layout();
        if (grammar.hasChecksum() || (layout.length() && grammar.trailer().length() > 0)) {
            return false;
        }
        for (int i = from; i < to; i++) {
            int b = input[i] & 0xFF;
            if (((b < ' ' && b != '\t') || b == 0x7F)
                    && !(layout.length() && (layout.separator1() + layout.separator2()).indexOf(b) >= 0)) {
                return true;
            }
        }
        return false;
    }

    /** Without its padding; null if it is not UTF-8. */
    private @Nullable String text(int from, int to) {
        String text = new String(input, from, to - from, UTF_8);
        boolean valid =
                text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), Arrays.copyOfRange(input, from, to));
        return valid ? EidText.trim(text) : null;
    }
}
