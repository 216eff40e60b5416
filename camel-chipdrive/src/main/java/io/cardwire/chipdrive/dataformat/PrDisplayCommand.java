package io.cardwire.chipdrive.dataformat;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.cardwire.card.apps.balance.BalanceReader;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.device.Bytes;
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
    static final int CLA = 0xC8;

    private static final int HEADER = 5;

    /** The data bytes before {@code formatDetails}. */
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
        check("recordNumber", recordNumber, 0, 254);
        return of(BalanceReader.command(recordNumber));
    }

    /** Le may be missing, as it is under T=0. */
    static PrDisplayCommand of(byte[] apdu) {
        int length = apdu.length < HEADER ? 0 : Byte.toUnsignedInt(apdu[HEADER - 1]);
        int rest = apdu.length - HEADER - length;
        if (length < FIXED || rest < 0 || rest > 1 || apdu[2] != 0 || apdu[3] != 0) {
            throw new IllegalArgumentException(
                    "a PRDisplay command is C8 00 00 00, a length of 6 or more, that many bytes, and Le");
        }
        String data = new String(apdu, HEADER, length, ISO_8859_1);
        return new PrDisplayCommand(
                data.charAt(0), data.charAt(1), data.charAt(2), data.charAt(4), data.charAt(5), data.substring(FIXED));
    }

    /** The APDU. */
    public byte[] toBytes() {
        byte[] fixed = Bytes.of(recordNumber, dataFormat, digitCount, 0, deviceId, deviceVersion);
        return new CommandAPDU(CLA, 0, 0, 0, Bytes.join(fixed, formatDetails.getBytes(ISO_8859_1)), 256).getBytes();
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

    private static void check(String key, int value, int least, int most) {
        if (value < least || value > most) {
            throw new IllegalArgumentException(key + " must be " + least + " to " + most);
        }
    }
}
