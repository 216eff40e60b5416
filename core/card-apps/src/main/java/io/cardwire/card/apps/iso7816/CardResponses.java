package io.cardwire.card.apps.iso7816;

import io.cardwire.card.ErrorKind;
import io.cardwire.device.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.regex.Pattern;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/**
 * Completes the responses that PC/SC and T=0 pass on as the card gave them.
 *
 * <pre>
 * command           response
 * 00 B0 00 00 FF    6C 02          the card has only 2 bytes, so the command is sent again for those
 * 00 88 02 81 ...   61 60          GET RESPONSE fetches the 96 bytes
 * </pre>
 *
 * @param pauseMillis after 6Cxx
 */
public record CardResponses(ApduChannel card, long pauseMillis) implements ApduChannel {
    /** The longest response that ISO 7816-4 knows, with its status. */
    public static final int MAX_BYTES = 65_536 + 2;

    /** Of the eID's applets up to 1.7, in hex. */
    public static final Pattern EARLY_EID_ATR = Pattern.compile("3B98..40.{8}0101AD131.");

    /** GET CARD DATA's answer with applet 1.7 at offset 21, unless the first cards' operating system 0001 follows. */
    private static final Pattern APPLET_1_7 = Pattern.compile(".{42}17(?!0001).{12}9000");

    private static final int MAX_GET_RESPONSES = 512;
    private static final int HEADER = 5;

    /** The eID's applets 1.0 and 1.1 miss a command that follows 6Cxx at once. */
    public static CardResponses of(byte[] atr, ApduChannel card) {
        return new CardResponses(
                card, EARLY_EID_ATR.matcher(Bytes.HEX.formatHex(atr)).matches() ? 10 : 0);
    }

    /** Applet 1.7 has the ATR of those, and needs no pause. A card that gives any other answer keeps it. */
    @Override
    public ApduChannel forEid() throws IOException {
        if (pauseMillis == 0) {
            return this;
        }
        byte[] cardData = transmit(new CommandAPDU(0x80, 0xE4, 0, 0, 28).getBytes());
        return APPLET_1_7.matcher(Bytes.HEX.formatHex(cardData)).matches() ? new CardResponses(card, 0) : this;
    }

    @Override
    public byte[] transmit(byte[] apdu) throws IOException {
        ByteArrayOutputStream data = new ByteArrayOutputStream();
        ResponseAPDU response = withRightLength(apdu);
        for (int fetched = 0; ; fetched++) {
            data.writeBytes(response.getData());
            boolean more = response.getSW1() == Apdus.MORE_DATA;
            if (data.size() + 2 > MAX_BYTES || (more && fetched == MAX_GET_RESPONSES)) {
                throw new CardFault(
                        ErrorKind.TOO_LONG,
                        "the card's response exceeds " + MAX_BYTES + " bytes or " + MAX_GET_RESPONSES
                                + " GET RESPONSE commands");
            }
            if (!more) {
                return Apdus.response(data.toByteArray(), response.getSW()).getBytes();
            }
            response = withRightLength(Bytes.of(getResponseClass(apdu[0] & 0xFF), 0xC0, 0, 0, response.getSW2()));
        }
    }

    /** GET RESPONSE has class 00, but on the command's logical channel; a GSM card knows no class but A0. */
    private static int getResponseClass(int ofCommand) {
        if (ofCommand == 0xA0) {
            return ofCommand;
        }
        if ((ofCommand & 0xC0) == 0x40) {
            return ofCommand & 0x4F;
        }
        return ofCommand < 0x20 || (ofCommand & 0xF0) == 0x80 ? ofCommand & 0x03 : 0;
    }

    /** Only a command without data is corrected, so a PIN or a challenge is never sent twice. */
    private ResponseAPDU withRightLength(byte[] apdu) throws IOException {
        ResponseAPDU response = once(apdu);
        return response.getSW1() == Apdus.WRONG_LENGTH && apdu.length == HEADER
                ? once(Bytes.of(apdu[0], apdu[1], apdu[2], apdu[3], response.getSW2()))
                : response;
    }

    private ResponseAPDU once(byte[] apdu) throws IOException {
        ResponseAPDU response = new ResponseAPDU(card.transmit(apdu));
        if (response.getSW1() == Apdus.WRONG_LENGTH) {
            Waits.pause(pauseMillis);
        }
        return response;
    }
}
