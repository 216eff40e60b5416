package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.Wiegand;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads one Wiegand or mag-swipe frame, from a converter's line, from bits, or from packed bytes. These all hold the 26-bit code 1234567:
 *
 * <pre>
 * bits      10001001011010110100001111     hex           12D687
 * hexFrame  225AD0F                        decimal       01234567
 * packed    the bytes 89 6B 43 C0          facilityCard  18,54919
 * </pre>
 */
public final class IdGetterParser implements LineHandler {
    private static final Pattern FACILITY_CARD = Pattern.compile("(\\d{1,3}) ?, ?(\\d{1,5})|(\\d{3})(\\d{5})");
    private static final int MAX_DECIMAL_DIGITS = 18;

    private final WireFormat wire;

    /** The labels that came since the last frame. They outlast a silence, as their frame may only be delayed. */
    private Labels announced = Labels.NONE;

    /** Whether those labels have had no event yet. */
    private boolean awaitsFrame;

    IdGetterParser(WireFormat wire) {
        this.wire = wire;
    }

    /** Left-aligned bytes, filled up with zeros. */
    public static CardEvent.Builder readPacked(WireFormat wire, byte[] bytes) {
        StringBuilder bits = new StringBuilder();
        for (byte next : bytes) {
            bits.append(NumberText.padded(next & 0xFF, 2, Byte.SIZE));
        }
        return BadFrameException.eventOf(() -> {
            if (wire.format() != Output.MAG_SWIPE) {
                int length = bits.length() - 6;
                if (!wire.takes(length) || bits.indexOf("1", length) >= 0) {
                    throw BadFrameException.malformed(
                            "wrong length: a packed frame is 4 bytes for 26 bits or 6 for 42, filled up with zeros");
                }
                bits.setLength(length);
            }
            return new IdGetterParser(wire).readBits(bits.toString());
        });
    }

    @Override
    public void accept(String text, Consumer<CardEvent.Builder> events) {
        ConverterLine line = ConverterLine.of(text, wire.encoding());
        if (!awaitsFrame && !line.labels().lengths().isEmpty()) {
            announced = Labels.NONE;
        }
        if (line.announcesFrame()) {
            announced = announced.then(line.labels());
            awaitsFrame = true;
            return;
        }
        CardEvent.Builder event = BadFrameException.eventOf(() -> read(line, announced));
        awaitsFrame = false;
        if (line.holdsFrame()) {
            announced = Labels.NONE;
        }
        events.accept(event);
    }

    @Override
    public boolean holdsLines() {
        return awaitsFrame;
    }

    @Override
    public void pause(Pause pause, Consumer<CardEvent.Builder> events) {
        if (awaitsFrame && pause != Pause.BRIEF) {
            awaitsFrame = false;
            events.accept(BadFrameException.event(
                    ErrorKind.INCOMPLETE, "no frame followed a label: the converter must print labels first"));
        }
    }

    @Override
    public void rejoined(String line) {
        announced = announced.then(ConverterLine.of(line, wire.encoding()).labels());
    }

    @Override
    public boolean mayBeRestOf(String cutOff, String line) {
        ConverterLine whole = ConverterLine.of(cutOff + line, wire.encoding());
        try {
            CardEvent alone =
                    read(ConverterLine.of(line, wire.encoding()), Labels.NONE).build();
            return whole.announcesFrame() || !read(whole, Labels.NONE).build().hasSameContent(alone);
        } catch (BadFrameException notBothCards) {
            return false;
        }
    }

    private CardEvent.Builder read(ConverterLine line, Labels earlier) throws BadFrameException {
        if (!line.named()) {
            throw BadFrameException.malformed(
                    "the label names no frame, as value= or code= would: noise, or another encoding");
        }
        Labels labels = earlier.then(line.labels());
        if (wire.format() == Output.MAG_SWIPE) {
            return readBits(line.bits(labels));
        }
        Wiegand wiegand =
                switch (wire.encoding()) {
                    case HEX -> hex(line.value());
                    case HEX_FRAME -> hexFrame(line.value());
                    case DECIMAL -> decimal(line.value());
                    case FACILITY_CARD -> facilityCard(line.value(), labels.facility());
                    case BITS, GPIOMON, PACKED -> wiegand(line.bits(labels));
                };
        CardEvent.Builder read = WiegandCodes.read(wiegand);
        labels.requireLength(wiegand.bits());
        labels.requireValues(wiegand);
        if (wire.encoding() == Encoding.DECIMAL && wiegand.code() <= 0xFFFF && labels.mayNamePartOfCode()) {
            throw BadFrameException.malformed(
                    "the label names a card without its facility; use the encoding facilityCard");
        }
        return read;
    }

    CardEvent.Builder readBits(String bits) throws BadFrameException {
        return wire.format() == Output.MAG_SWIPE
                ? FourteenDigits.read(Track2.read(bits))
                : WiegandCodes.read(wiegand(bits));
    }

    private Wiegand wiegand(String bits) throws BadFrameException {
        if (!wire.takes(bits.length())) {
            throw wrongLength(bits.length() + " bits", "26", "42");
        }
        return WiegandBits.read(bits);
    }

    private Wiegand hex(String line) throws BadFrameException {
        String digits = hexDigits(line);
        int bits = digits.length() < 10 && wire.takes(26) ? 26 : wire.takes(42) ? 42 : 26;
        // Converters may pad with zeros. An odd count of digits is a damaged code, or a frame with its parity.
        // If both lengths are expected, long padding is refused: a 26-bit code would be read as 42 bits, a wrong card.
        int longest = wire.takes(26) && wire.takes(42) ? 10 : 16;
        if (digits.length() < (bits - 2) / 4 || digits.length() % 2 != 0 || digits.length() > longest) {
            throw wrongLength(digits.length() + " hex digits", "6", "10");
        }
        return code(bits, HexFormat.fromHexDigitsToLong(digits));
    }

    private Wiegand hexFrame(String line) throws BadFrameException {
        String digits = hexDigits(line);
        int bits = 4 * digits.length() - 2;
        if (!wire.takes(bits)) {
            throw wrongLength(digits.length() + " hex digits", "7", "11");
        }
        return wiegand(NumberText.padded(HexFormat.fromHexDigitsToLong(digits), 2, bits));
    }

    private static String hexDigits(String line) throws BadFrameException {
        String digits = line.substring(line.startsWith("0x") || line.startsWith("0X") ? 2 : 0)
                .replace(" ", "");
        if (!NumberText.isDigits(digits, 16)) {
            throw BadFrameException.malformed("a character that is no hex digit: noise, or another encoding");
        }
        return digits;
    }

    private Wiegand decimal(String line) throws BadFrameException {
        if (!NumberText.isDigits(line, 10)) {
            throw BadFrameException.malformed("a character that is no digit: noise, or another encoding");
        }
        return code(
                wire.takes(26) ? 26 : 42, line.length() > MAX_DECIMAL_DIGITS ? Long.MAX_VALUE : Long.parseLong(line));
    }

    private static Wiegand facilityCard(String value, @Nullable String labelledFacility) throws BadFrameException {
        boolean cardAlone = labelledFacility != null && value.matches("\\d{1,5}");
        Matcher parts = FACILITY_CARD.matcher(cardAlone ? labelledFacility + "," + value : value);
        if (!parts.matches()) {
            throw BadFrameException.malformed("the line is not FACILITY,CARD in decimal: noise, or another encoding");
        }
        int first = parts.group(1) == null ? 3 : 1;
        long facility = Long.parseLong(parts.group(first));
        long card = Long.parseLong(parts.group(first + 1));
        if (facility > 0xFF || card > 0xFFFF) {
            throw BadFrameException.malformed("overflow: the facility is at most 255, and the card at most 65535");
        }
        return code(26, facility << 16 | card);
    }

    private static Wiegand code(int bits, long code) throws BadFrameException {
        if (code >>> (bits - 2) != 0) {
            throw BadFrameException.malformed("overflow: the code does not fit in " + (bits - 2) + " bits");
        }
        return new Wiegand(bits, code);
    }

    private BadFrameException wrongLength(String found, String for26, String for42) {
        String expected = wire.takes(26) && wire.takes(42) ? for26 + " or " + for42 : wire.takes(26) ? for26 : for42;
        return BadFrameException.malformed("wrong length: " + found + " instead of " + expected);
    }
}
