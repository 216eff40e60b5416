package io.cardwire.chipdrive.dataformat;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.internal.json.JsonObject;
import io.cardwire.card.internal.json.JsonWriter;
import java.nio.ByteBuffer;
import java.util.function.IntUnaryOperator;
import javax.smartcardio.CommandAPDU;

/**
 * The command by which a Balance Reader asks a card for a record, and tells what it can show.
 *
 * @param recordNumber 0 to 254
 * @param dataFormat what every cell can show, as a sum of 1 text, 2 hex, 4 number, 8 signed number and 16 currency
 * @param digitCount the number of cells, 1 to 254
 * @param deviceId the kind of reader
 * @param deviceVersion the reader's version
 * @param formatDetails empty, or one of the letters {@code SsAaCcHhNn} for each cell
 */
public record PrDisplayCommand(
        int recordNumber, int dataFormat, int digitCount, int deviceId, int deviceVersion, String formatDetails) {
    private static final int CLA = 0xC8;
    private static final int HEADER = 5;
    private static final int FIXED = 6;

    public PrDisplayCommand {
        check("recordNumber", recordNumber, 0, 254);
        check("dataFormat", dataFormat, 0, 31);
        check("digitCount", digitCount, 1, 254);
        check("deviceId", deviceId, 0, 255);
        check("deviceVersion", deviceVersion, 0, 254);
        if (!formatDetails.isEmpty()
                && !(formatDetails.length() == digitCount && formatDetails.matches("[SsAaCcHhNn]{1,230}"))) {
            throw new IllegalArgumentException(
                    "formatDetails must be empty, or one of SsAaCcHhNn for each of digitCount cells, at most 230");
        }
    }

    /** The command as the ZeitControl Balance Reader sends it. */
    public static PrDisplayCommand forRecord(int recordNumber) {
        return new PrDisplayCommand(recordNumber, 0x0E, 10, 1, 0, "CCCChhhhhh");
    }

    /** The APDU. */
    public byte[] toBytes() {
        byte[] fixed = {
            (byte) recordNumber, (byte) dataFormat, (byte) digitCount, 0, (byte) deviceId, (byte) deviceVersion
        };
        byte[] data = ByteBuffer.allocate(FIXED + formatDetails.length())
                .put(fixed)
                .put(formatDetails.getBytes(US_ASCII))
                .array();
        return new CommandAPDU(CLA, 0, 0, 0, data, 256).getBytes();
    }

    /** One line of JSON with the components' names as keys. */
    public String toJson() {
        return new JsonWriter()
                .number("recordNumber", recordNumber)
                .number("dataFormat", dataFormat)
                .number("digitCount", digitCount)
                .number("deviceId", deviceId)
                .number("deviceVersion", deviceVersion)
                .text("formatDetails", formatDetails)
                .finish();
    }

    /** The JSON, as a command holds no card data. */
    @Override
    public String toString() {
        return toJson();
    }

    /** A response to record 200 starts with C8 too, but its second byte, the format, is never 0. */
    static boolean startsLikeOne(byte[] bytes) {
        return bytes.length >= 2 && bytes[0] == (byte) CLA && bytes[1] == 0;
    }

    /** Le may be missing, as it is under T=0. */
    static PrDisplayCommand fromBytes(byte[] apdu) {
        int length = apdu.length < HEADER ? 0 : Byte.toUnsignedInt(apdu[HEADER - 1]);
        int rest = apdu.length - HEADER - length;
        if (length < FIXED || rest < 0 || rest > 1 || apdu[2] != 0 || apdu[3] != 0) {
            throw new IllegalArgumentException(
                    "a PRDisplay command is C8 00 00 00, a length of 6 or more, that many bytes, and Le");
        }
        IntUnaryOperator data = i -> Byte.toUnsignedInt(apdu[HEADER + i]);
        return new PrDisplayCommand(
                data.applyAsInt(0),
                data.applyAsInt(1),
                data.applyAsInt(2),
                data.applyAsInt(4),
                data.applyAsInt(5),
                new String(apdu, HEADER + FIXED, length - FIXED, US_ASCII));
    }

    /** What the JSON leaves out is as the ZeitControl reader sends it. */
    static PrDisplayCommand fromJson(JsonObject json) {
        PrDisplayCommand usual = forRecord(json.integer("recordNumber", 0));
        int cells = json.integer("digitCount", usual.digitCount);
        return new PrDisplayCommand(
                usual.recordNumber,
                json.integer("dataFormat", usual.dataFormat),
                cells,
                json.integer("deviceId", usual.deviceId),
                json.integer("deviceVersion", usual.deviceVersion),
                requireNonNullElse(json.text("formatDetails"), cells == usual.digitCount ? usual.formatDetails : ""));
    }

    private static void check(String key, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(key + " must be " + least + " to " + most);
        }
    }
}
