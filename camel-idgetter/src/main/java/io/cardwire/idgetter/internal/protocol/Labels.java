package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.Wiegand;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a converter printed before a frame, on the same line or on earlier ones. What it states must be true of the frame.
 *
 * <pre>bits=25 value=01001001011010110100001111</pre>
 *
 * Here a bit was lost, and the converter filled the rest up to 26 places with a zero. Both parities fit, so only the
 * label shows that this is not the card that was presented.
 */
record Labels(String text, List<Integer> lengths) {
    static final Labels NONE = new Labels("", List.of());

    private static final int MAX_CHARACTERS = 16_384;
    private static final String START = "(?i)(?<![a-z])";
    private static final String IS = "[\"' \\t]*+[=:]?[\"' \\t]*+";
    private static final String COUNT = "(?:count|cnt|len|length|size|read|received)";
    private static final String LENGTH = "(?![01]{4})(\\d{1,4})(?!\\d)";
    private static final String NUMBER = "(0x\\p{XDigit}+|\\d\\p{XDigit}*)(?![a-z\\d])";

    /** As in {@code bits=26}, {@code bitCount: 26}, {@code len=26} and {@code 26-bit}. */
    private static final List<Pattern> LENGTHS = List.of(
            Pattern.compile(START + "(?:(?:n|num|total|frame|wg|wiegand)?(?:bits?(?:[ _-]?" + COUNT + ")?|len|length))"
                    + IS + LENGTH),
            // In "door 12 bits=0010..." the 12 is not a length: no frame is that short, and "bits" labels the value.
            Pattern.compile("(?i)(?:^|[ \\t,;(\\[])(?!(?:1?\\d|\\d{3,}) bits? *[=:] *$)(\\d{1,4})[ -]?bits?(?![a-z_]|"
                    + IS + "\\d)(?! ?count| ?len| ?" + COUNT + IS + "\\d)"),
            // One flipped bit makes a w of a 7, so W26 must stand alone.
            Pattern.compile(START + "(?:(?<!\\d)w(?!\\d+[a-z])|wg|wiegand)[ _-]?([2-9]\\d)(?!\\d)"));

    /** These may count anything, so they say something only when they are just short of the frame's places. */
    private static final Pattern COUNTS =
            Pattern.compile(START + "(?<!/)(?:count|cnt|size|n)[\"' ]*[=:]" + IS + LENGTH);

    private static final int MOST_LOST_BITS = 2;

    /** A bare {@code FC12} is also a piece of a damaged line of hex, which must not cost the next card. */
    private static final Pattern FACILITY = Pattern.compile(
            START + "(?:(?:facility|site)[ _-]?code|facility|fc(?=[\"' \\t=:]|\\d+[ ,]))" + IS + NUMBER);

    private static final Pattern CARD =
            Pattern.compile(START + "(?:card(?:[ _-]?(?:number|code|id))?|cn|(?<![a-z][ _-])code)" + IS + NUMBER);

    private static final Pattern PART =
            Pattern.compile(START + "(?:card(?:[ _-]?(?:number|no|nr|code|id))?|cn|cc)[ #.]*[=:]$");

    static Labels of(String text) {
        List<Integer> lengths = new ArrayList<>();
        LENGTHS.forEach(label -> stated(label, text).forEach(length -> lengths.add(Integer.valueOf(length))));
        return new Labels(text, lengths);
    }

    /** Of endless labels, the latest text is kept, and each length once. */
    Labels then(Labels later) {
        if (text.isEmpty()) {
            return later;
        }
        String both = text + ";" + later.text;
        return new Labels(
                both.substring(Math.max(0, both.length() - MAX_CHARACTERS)),
                Stream.concat(lengths.stream(), later.lengths.stream())
                        .distinct()
                        .toList());
    }

    /** Whether they state anything about a frame. */
    boolean describeFrame() {
        return !lengths.isEmpty() || !stated(COUNTS, text).isEmpty() || facility() != null;
    }

    /** Whether the value has a label that may mean only a Wiegand 26 code's low 16 bits. */
    boolean mayNamePartOfCode() {
        return PART.matcher(text).find() && facility() == null;
    }

    @Nullable
    String facility() {
        return stated(FACILITY, text).stream().findFirst().orElse(null);
    }

    void requireLength(int bits) throws BadFrameException {
        List<Integer> told = new ArrayList<>(lengths);
        for (String count : lengths.isEmpty() ? stated(COUNTS, text) : List.<String>of()) {
            int lost = bits - Integer.parseInt(count);
            if (lost > 0 && lost <= MOST_LOST_BITS) {
                told.add(bits - lost);
            }
        }
        for (int stated : told) {
            if (stated != bits) {
                throw BadFrameException.malformed(
                        "wrong length: the label says " + stated + " bits, but the value has " + bits + " places");
            }
        }
    }

    void requireValues(Wiegand wiegand) throws BadFrameException {
        if (wiegand.bits() == 26) {
            long code = wiegand.code();
            requireOneOf(FACILITY, "facility", List.of(code >> 16));
            // By "card" or "code" a converter may mean the low 16 bits, the whole code, or the frame with its parity.
            requireOneOf(CARD, "card", List.of(code & 0xFFFF, code, Long.parseLong(WiegandBits.of(wiegand), 2)));
        }
    }

    private void requireOneOf(Pattern label, String name, List<Long> values) throws BadFrameException {
        for (String stated : stated(label, text)) {
            String digits = stated.replaceFirst("(?i)^(?:0x)?0*(?=.)", "");
            if (values.stream()
                    .noneMatch(value -> digits.equals(value.toString())
                            || digits.equalsIgnoreCase(Long.toHexString(value))
                            || digits.equals(Long.toBinaryString(value)))) {
                throw BadFrameException.malformed("the label names another " + name + " than the frame does");
            }
        }
    }

    private static List<String> stated(Pattern label, String text) {
        return text.isEmpty()
                ? List.of()
                : label.matcher(text).results().map(match -> match.group(1)).toList();
    }
}
