package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Wiegand;
import io.cardwire.idgetter.IdGetterFormat;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads one frame, from a line of text, from bits, or from packed bytes. These all hold the 26-bit code 1234567:
 *
 * <pre>
 * bits      10001001011010110100001111     hex           12D687
 * hexFrame  225AD0F                        decimal       01234567
 * packed    the bytes 89 6B 43 C0          facilityCard  18,54919
 * </pre>
 */
public final class IdGetterParser implements LineHandler {
    private static final Pattern FACILITY_CARD = Pattern.compile("(\\d{1,3}) ?, ?(\\d{1,5})|(\\d{3})(\\d{5})");
    private static final Pattern LEADING_NOISE = Pattern.compile("^[^ -~]+");
    private static final int MAX_DECIMAL_DIGITS = 18;

    private final WireFormat wire;

    IdGetterParser(WireFormat wire) {
        this.wire = wire;
    }

    /** Left-aligned bytes, filled up with zeros. */
    public static CardEvent.Builder readPacked(WireFormat wire, byte[] bytes) {
        StringBuilder bits = new StringBuilder();
        for (byte next : bytes) {
            bits.append(NumberText.padded(next & 0xFF, 2, Byte.SIZE));
        }
        try {
            if (wire.format() != IdGetterFormat.MAG_SWIPE) {
                int length = bits.length() - 6;
                if (!wire.takes(length) || bits.indexOf("1", length) >= 0) {
                    throw BadFrameException.malformed(
                            "wrong length: a packed frame is 4 bytes for 26 bits or 6 for 42, filled up with zeros");
                }
                bits.setLength(length);
            }
            return new IdGetterParser(wire).readBits(bits.toString()).toEvent();
        } catch (BadFrameException bad) {
            return bad.toEvent();
        }
    }

    @Override
    public void accept(String line, Consumer<CardEvent.Builder> events) {
        CardEvent.Builder event;
        try {
            event = readLine(line).toEvent();
        } catch (BadFrameException bad) {
            event = bad.toEvent();
        }
        events.accept(event);
    }

    @Override
    public boolean mayBeRestOf(String cutOff, String line) {
        try {
            DecodedCard alone = readLine(line);
            return lostLengthLabel(cutOff, line) || !readLine(cutOff + line).equals(alone);
        } catch (BadFrameException notBothCards) {
            return false;
        }
    }

    /** Whether the part that was cut off states another length than the bits have, as in "bits=25" and "value=0100...". */
    private boolean lostLengthLabel(String cutOff, String line) {
        LabelledBits rest = LabelledBits.of(line);
        LabelledBits whole = LabelledBits.of(cutOff + line);
        return wire.carriesBits()
                && !rest.statesLength()
                && whole.bits().equals(rest.bits())
                && whole.otherLength() != null;
    }

    private DecodedCard readLine(String line) throws BadFrameException {
        if (wire.format() == IdGetterFormat.RS232) {
            return FourteenDigits.read(withoutLeadingNoise(line));
        }
        return switch (wire.encoding()) {
            case HEX -> hex(line);
            case HEX_FRAME -> hexFrame(line);
            case DECIMAL -> decimal(line);
            case FACILITY_CARD -> facilityCard(line);
            case BITS, GPIOMON, PACKED -> labelled(LabelledBits.of(line));
        };
    }

    private DecodedCard labelled(LabelledBits line) throws BadFrameException {
        line.requireStatedLength();
        DecodedCard reading = readBits(line.bits());
        line.requireStatedValues(reading.wiegand());
        return reading;
    }

    /** Switching on puts stray bytes on the line. If one replaced a digit, the line is then refused as too short. */
    private static String withoutLeadingNoise(String line) {
        return LEADING_NOISE.matcher(line).replaceFirst("");
    }

    DecodedCard readBits(String bits) throws BadFrameException {
        if (!NumberText.isDigits(bits, 2)) {
            throw BadFrameException.malformed("a character other than 0 or 1: noise, or the encoding is not bits");
        }
        if (wire.format() == IdGetterFormat.MAG_SWIPE) {
            return FourteenDigits.read(Track2.read(bits));
        }
        if (!wire.takes(bits.length())) {
            throw wrongLength(bits.length() + " bits", "26", "42");
        }
        return WiegandCodes.read(WiegandBits.read(bits));
    }

    private DecodedCard hex(String line) throws BadFrameException {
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

    private DecodedCard hexFrame(String line) throws BadFrameException {
        String digits = hexDigits(line);
        int bits = 4 * digits.length() - 2;
        if (!wire.takes(bits)) {
            throw wrongLength(digits.length() + " hex digits", "7", "11");
        }
        return readBits(NumberText.padded(HexFormat.fromHexDigitsToLong(digits), 2, bits));
    }

    private static String hexDigits(String line) throws BadFrameException {
        String digits = line.replaceFirst("^0[xX]", "").replace(" ", "");
        if (!NumberText.isDigits(digits, 16)) {
            throw BadFrameException.malformed("a character that is no hex digit: noise, or another encoding");
        }
        return digits;
    }

    private DecodedCard decimal(String line) throws BadFrameException {
        if (!NumberText.isDigits(line, 10)) {
            throw BadFrameException.malformed("a character that is no digit: noise, or another encoding");
        }
        return code(
                wire.takes(26) ? 26 : 42, line.length() > MAX_DECIMAL_DIGITS ? Long.MAX_VALUE : Long.parseLong(line));
    }

    private static DecodedCard facilityCard(String line) throws BadFrameException {
        Matcher parts = FACILITY_CARD.matcher(line);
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

    private static DecodedCard code(int bits, long code) throws BadFrameException {
        if (code >>> (bits - 2) != 0) {
            throw BadFrameException.malformed("overflow: the code does not fit in " + (bits - 2) + " bits");
        }
        return WiegandCodes.read(new Wiegand(bits, code));
    }

    private BadFrameException wrongLength(String found, String for26, String for42) {
        String expected = wire.takes(26) && wire.takes(42) ? for26 + " or " + for42 : wire.takes(26) ? for26 : for42;
        return BadFrameException.malformed("wrong length: " + found + " instead of " + expected);
    }
}
