package io.cardwire.idgetter.internal.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A converter's line, cut behind its last label. Bits show by themselves that they are a frame. A number does not, so
 * its label must say so: {@code code=18} is a card, and {@code reader=18} is none.
 *
 * @param labels the whole line, if it holds no frame
 * @param named whether the value has no label, or one that names a frame in this encoding
 */
record ConverterLine(Labels labels, String value, boolean named, boolean holdsFrame) {
    private static final Pattern LABELS = Pattern.compile("(?is).*(?:=|[a-z)#] ?:)");
    private static final Pattern NAMES_BITS = names("bin|binary|raw|frame");
    private static final Pattern NAMES_HEX_FRAME = names("hex|raw|frame");
    private static final Pattern NAMES_HEX = names("hex");
    private static final Pattern NAMES_DECIMAL = names("dec|decimal");
    private static final Pattern FEW_BITS = Pattern.compile("[01]{4,}");
    private static final Pattern MANY_BITS = Pattern.compile("[01]{16}");
    private static final Pattern NUMBER = Pattern.compile("[\\p{XDigit}xX,]{1,20}");
    private static final Pattern OTHER_FRAME = Pattern.compile("[01]{24,}");

    /** Every word of the label must fit, or "error code" and "reader id" would. */
    private static Pattern names(String ofEncoding) {
        return Pattern.compile("(?i)(?:^|[,;:\\]]|[=\\d][a-z]*\\s|bits?\\s)\\s*+"
                + "(?:(?:value|data|code|card|cn|cc|id|uid|tag|number|no|nr|wiegand|" + ofEncoding
                + ")[ _#().-]*+){1,4}[=:]$");
    }

    static ConverterLine of(String line, Encoding encoding) {
        Matcher cut = LABELS.matcher(line).region(0, Math.max(line.lastIndexOf('='), line.lastIndexOf(':')) + 1);
        String labels = cut.lookingAt() ? cut.group() : "";
        String value = line.substring(labels.length()).strip();
        String digits = withoutSpaces(value);
        Pattern names =
                switch (encoding) {
                    case BITS, GPIOMON, PACKED -> NAMES_BITS;
                    case HEX_FRAME -> NAMES_HEX_FRAME;
                    case HEX -> NAMES_HEX;
                    case DECIMAL, FACILITY_CARD -> NAMES_DECIMAL;
                };
        boolean bits = encoding == Encoding.BITS;
        boolean manyBits = bits && MANY_BITS.matcher(digits).find();
        boolean named = manyBits || labels.isEmpty() || names.matcher(labels).find();
        boolean holdsFrame =
                manyBits || (named && (bits ? FEW_BITS : NUMBER).matcher(digits).matches());
        return new ConverterLine(Labels.of(holdsFrame ? labels : line), value, named, holdsFrame);
    }

    private static String withoutSpaces(String text) {
        return text.replace(" ", "").replace("\t", "");
    }

    /** Whether it only tells of a frame that is yet to come, as {@code Bits=26} does. */
    boolean announcesFrame() {
        return !holdsFrame && labels.describeFrame();
    }

    /** A wrong length is the cause of a wrong parity, so the length that these labels state is checked here. */
    String bits(Labels stated) throws BadFrameException {
        String bits = withoutSpaces(value);
        for (Matcher other = OTHER_FRAME.matcher(labels.text()); holdsFrame && other.find(); ) {
            if (!bits.contains(other.group())) {
                throw BadFrameException.malformed("the line holds two different frames: a line end may be lost");
            }
        }
        stated.requireLength(bits.length());
        if (!NumberText.isDigits(bits, 2)) {
            throw BadFrameException.malformed("a character other than 0 or 1: noise, or the encoding is not bits");
        }
        return bits;
    }
}
