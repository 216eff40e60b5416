package io.cardwire.card.apps.balance;

import io.cardwire.card.BalanceFormat;
import io.cardwire.card.BalanceRecord;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.apps.iso7816.Apdus;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.device.Bytes;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import javax.smartcardio.ResponseAPDU;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes a card's response to {@link BalanceReader#command}. This one shows 123.45 for five seconds:
 *
 * <pre>
 * 01     | 04     | 00         | 03         | 19          | 00      | 00 00 30 39 | 90 00
 * record | number | all digits | 2 decimals | 25 x 200 ms | no more | 12345       | status
 * </pre>
 */
public final class DisplayResponses {
    /** A short APDU's 256 bytes and the status. */
    public static final int MAX_BYTES = 258;

    static final int LAST_RECORD = 254;

    private static final int HEADER = 6;
    private static final int DELAY_UNIT = 200;
    /** A format's code is 1 shifted left by its place here. */
    private static final List<BalanceFormat> FORMATS =
            List.of(BalanceFormat.TEXT, BalanceFormat.HEX, BalanceFormat.NUMBER, BalanceFormat.SIGNED_NUMBER);

    private DisplayResponses() {}

    /** Reads a response, which must be to the record that was asked for, if that is known. */
    public static BalanceRecord decode(byte[] response, @Nullable Integer asked) throws CardFault {
        byte[] body = body(response);
        int number = Byte.toUnsignedInt(body[0]);
        int code = Byte.toUnsignedInt(body[1]);
        int count = Byte.toUnsignedInt(body[2]);
        int point = Byte.toUnsignedInt(body[3]);
        if (number > LAST_RECORD || (asked != null && asked != number)) {
            throw bad("the card answered with record " + number + (asked == null ? "" : " when asked for " + asked));
        }
        if (Integer.bitCount(code) != 1 || code > 8) {
            throw bad("the format is not 1, 2, 4 or 8");
        }
        if (Byte.toUnsignedInt(body[5]) > 1) {
            throw bad("MoreData is not 0 or 1");
        }
        BalanceFormat format = FORMATS.get(Integer.numberOfTrailingZeros(code));
        byte[] data = Arrays.copyOfRange(body, HEADER, body.length);
        DisplayValue shown = DisplayValue.of(format, data, count, point);
        return new BalanceRecord(
                number,
                format,
                shown.text(),
                shown.value(),
                count,
                point,
                Byte.toUnsignedInt(body[4]) * DELAY_UNIT,
                body[5] == 1,
                HexFormat.of().formatHex(data));
    }

    private static byte[] body(byte[] response) throws CardFault {
        if (response.length < 2 || response.length > MAX_BYTES) {
            throw bad("a response has 8 to " + MAX_BYTES + " bytes");
        }
        ResponseAPDU apdu = new ResponseAPDU(response);
        if (apdu.getSW() != 0x9000 && apdu.getSW1() != 0x61) {
            throw bad("the card answered with status " + Apdus.spell(apdu.getSW()));
        }
        if (apdu.getNr() < HEADER) {
            throw bad("the record is shorter than " + HEADER + " bytes");
        }
        return apdu.getData();
    }

    static CardFault bad(String cause) {
        return new CardFault(ErrorKind.MALFORMED, "the display shows " + Display.ERROR + ": " + cause);
    }

    /**
     * Writes a response with status 9000.
     *
     * @throws IllegalArgumentException if a reader would not get the record's value from it
     */
    public static byte[] encode(BalanceRecord record) {
        if (record.delay() % DELAY_UNIT != 0 || record.delay() < 0 || record.delay() > 255 * DELAY_UNIT) {
            throw new IllegalArgumentException("delay must be 0 to 51000 milliseconds, in steps of 200");
        }
        byte[] header = Bytes.of(
                oneByte("number", record.number()),
                1 << FORMATS.indexOf(record.format()),
                oneByte("digitCount", record.digitCount()),
                oneByte("decimalPoint", record.decimalPoint()),
                record.delay() / DELAY_UNIT,
                record.more() ? 1 : 0);
        byte[] data = record.data() == null ? data(record) : HexFormat.of().parseHex(record.data());
        byte[] response = Apdus.response(Bytes.join(header, data), 0x9000).getBytes();
        try {
            // A card's own bytes may hold more digits than it wants shown. A value written by hand must show whole.
            boolean asOnCard = same(decode(response, null).value(), record.value()) && record.data() != null;
            DisplayValue shown = DisplayValue.of(record.format(), data, record.digitCount(), record.decimalPoint());
            if (!asOnCard && !same(shown.displayed(), record.value())) {
                throw new IllegalArgumentException(
                        "value does not fit the record's format, digitCount, decimalPoint or data");
            }
        } catch (CardFault e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        return response;
    }

    private static byte[] data(BalanceRecord record) {
        if (!(record.value() instanceof BigDecimal value)) {
            return DisplayCharacters.encode(record.value().toString());
        }
        int decimals = record.format() == BalanceFormat.HEX ? 0 : Math.max(0, record.decimalPoint() - 1);
        BigInteger whole = value.movePointRight(decimals).toBigInteger();
        int bits = whole.bitLength() + (record.format() == BalanceFormat.SIGNED_NUMBER ? 1 : 0);
        return bits <= Integer.SIZE
                ? ByteBuffer.allocate(Integer.BYTES).putInt(whole.intValue()).array()
                : ByteBuffer.allocate(Long.BYTES).putLong(whole.longValue()).array();
    }

    private static boolean same(Object one, Object other) {
        return (one instanceof BigDecimal a && other instanceof BigDecimal b) ? a.compareTo(b) == 0 : one.equals(other);
    }

    private static int oneByte(String key, int value) {
        if (value < 0 || value > 255) {
            throw new IllegalArgumentException(key + " must be 0 to 255");
        }
        return value;
    }
}
