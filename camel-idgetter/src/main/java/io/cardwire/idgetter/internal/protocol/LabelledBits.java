package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.Wiegand;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A line of bits, and the labels that a converter put before them. What the labels state must be true of the bits.
 *
 * <pre>bits=25 value=01001001011010110100001111</pre>
 *
 * Here a bit was lost, and the converter filled the rest up to 26 places with a zero. Both parities fit, so only the
 * label shows that this is not the card that was presented.
 *
 * @param labels all that stands before the last equals sign
 */
record LabelledBits(String labels, String bits) {
    private static final String START = "(?i)(?<![a-z])";
    private static final String IS = "[\"' \\t]*[=:]?[\"' \\t]*";
    private static final String COUNT = "(?:count|cnt|len|length|size|read|received)";
    private static final String NUMBER = "(0x\\p{XDigit}+|\\d\\p{XDigit}*)(?![a-z\\d])";

    /** As in {@code bits=26}, {@code bitCount: 26}, {@code len=26}, {@code 26-bit} and {@code W26}. */
    private static final List<Pattern> LENGTHS = List.of(
            Pattern.compile(START + "(?:(?:n|num|total|frame|wg|wiegand)?(?:bits?(?:[ _-]?" + COUNT + ")?|len|length))"
                    + IS + "(\\d{1,4})(?!\\d)"),
            // In "door 12 bits=0010..." the 12 is not a length: no frame is that short, and "bits" labels the value.
            Pattern.compile("(?i)(?:^|[ \\t,;(\\[])(?!(?:1?\\d|\\d{3,}) bits? *$)(\\d{1,4})[ -]?bits?(?![a-z_]|" + IS
                    + "\\d)(?! ?count| ?len| ?" + COUNT + IS + "\\d)"),
            Pattern.compile(START + "(?:w|wg|wiegand)[ _-]?([2-9]\\d)(?!\\d)"));

    private static final Pattern FACILITY = Pattern.compile(START + "(?:facility(?:[ _-]?code)?|fc)" + IS + NUMBER);
    private static final Pattern CARD =
            Pattern.compile(START + "(?:card(?:[ _-]?(?:number|code|id))?|cn|(?<![a-z][ _-])code)" + IS + NUMBER);
    private static final Pattern OTHER_FRAME = Pattern.compile("[01]{24,}");

    static LabelledBits of(String line) {
        int end = line.lastIndexOf('=');
        return new LabelledBits(
                line.substring(0, Math.max(end, 0)), line.substring(end + 1).replaceAll("[ \t]", ""));
    }

    boolean statesLength() {
        return LENGTHS.stream().anyMatch(form -> form.matcher(labels).find());
    }

    /** A length that a label states and the bits do not have; null if there is none. */
    @Nullable
    Integer otherLength() {
        for (Pattern form : LENGTHS) {
            for (Matcher stated = form.matcher(labels); stated.find(); ) {
                if (Integer.parseInt(stated.group(1)) != bits.length()) {
                    return Integer.valueOf(stated.group(1));
                }
            }
        }
        return null;
    }

    void requireStatedLength() throws BadFrameException {
        Integer stated = otherLength();
        if (stated != null) {
            throw BadFrameException.malformed(
                    "wrong length: the label says " + stated + " bits, but the value has " + bits.length() + " places");
        }
    }

    /** @param wiegand what the bits hold; null for mag swipe */
    void requireStatedValues(@Nullable Wiegand wiegand) throws BadFrameException {
        if (OTHER_FRAME.matcher(labels).results().anyMatch(other -> !bits.contains(other.group()))) {
            throw BadFrameException.malformed("the line holds two different frames: a line end may be lost");
        }
        if (wiegand != null && wiegand.bits() == 26) {
            long code = wiegand.code();
            requireOneOf(FACILITY, "facility", List.of(code >> 16));
            // By "card" or "code" a converter may mean the low 16 bits, the whole code, or the frame with its parity.
            requireOneOf(CARD, "card", List.of(code & 0xFFFF, code, Long.parseLong(bits, 2)));
        }
    }

    private void requireOneOf(Pattern label, String name, List<Long> values) throws BadFrameException {
        for (Matcher stated = label.matcher(labels); stated.find(); ) {
            String digits = stated.group(1).replaceFirst("(?i)^(?:0x)?0*(?=.)", "");
            if (values.stream()
                    .noneMatch(value -> digits.equals(value.toString())
                            || digits.equalsIgnoreCase(Long.toHexString(value))
                            || digits.equals(Long.toBinaryString(value)))) {
                throw BadFrameException.malformed("the label names another " + name + " than the bits do");
            }
        }
    }
}
