package io.cardwire.bdx118.internal.protocol.frames;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks a frame's data. It must be UTF-8; and the fewer checks the layout has, the more it must look like its field. */
final class FieldText {
    private FieldText() {}

    static ScanResult read(Grammar grammar, EidField field, String data, int frameEnd) {
        String padded = utf8(data);
        if (padded == null || hasStrayControl(grammar, data)) {
            return new ScanResult.Broken(
                    ErrorKind.MALFORMED,
                    field + " holds bytes that are not text: noise on the line, "
                            + "a wrong baud rate, or the reader has another layout");
        }
        String text = EidText.trim(padded);
        FieldShape shape = FieldShape.of(field);
        boolean tooLong = data.length() > field.maxBytes();
        if (grammar.layout().fieldId()) {
            // The id shows the place, so only a damaged number is left to catch.
            if (!grammar.hasChecksum() && shape.identifies() && !text.isEmpty() && !FieldShape.fits(field, text)) {
                return new ScanResult.Broken(ErrorKind.MALFORMED, field + " does not have the form of one");
            }
        } else if (!FieldShape.fits(field, text) || (tooLong && field == EidField.THIRD_NAME_INITIAL)) {
            return new ScanResult.Broken(
                    ErrorKind.INCOMPLETE,
                    "the value in the place of " + field
                            + " does not look like one: a field is missing, or the reader has another layout");
        }
        return tooLong ? tooLong(field) : new ScanResult.Field(text, frameEnd);
    }

    static boolean hasShape(EidField field, String data) {
        String text = utf8(data);
        return text != null && FieldShape.fits(field, EidText.trim(text));
    }

    static ScanResult tooLong(EidField field) {
        return new ScanResult.Broken(ErrorKind.TOO_LONG, field + " is longer than its " + field.maxBytes() + " bytes");
    }

    /** Unless a length or a checksum vouches for it, a control character is noise or a piece of framing. */
    private static boolean hasStrayControl(Grammar grammar, String data) {
        if (grammar.hasChecksum()
                || (grammar.layout().length() && grammar.trailer().length() > 0)) {
            return false;
        }
        Layout layout = grammar.layout();
        for (int i = 0; i < data.length(); i++) {
            char b = data.charAt(i);
            if (((b < ' ' && b != '\t') || b == 0x7F)
                    && !(layout.length() && (layout.separator1() + layout.separator2()).indexOf(b) >= 0)) {
                return true;
            }
        }
        return false;
    }

    private static @Nullable String utf8(String data) {
        byte[] bytes = data.getBytes(ISO_8859_1);
        String text = new String(bytes, UTF_8);
        return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes) ? text : null;
    }
}
