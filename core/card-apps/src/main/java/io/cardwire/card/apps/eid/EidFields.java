package io.cardwire.card.apps.eid;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import io.cardwire.device.Bytes;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Pattern;

/** Where the fields stand in the identity and address files. */
public final class EidFields {
    /** The identity file's tag for the photo's hash. */
    public static final int PHOTO_HASH = 17;

    /** The identity file's tag for the hash of the basic key file, which only applet 1.8 has. */
    public static final int BASIC_KEY_HASH = 26;

    private static final int LAST_OF_IDENTITY = 16;
    private static final int CHIP_NUMBER_BYTES = 16;
    private static final Pattern CARD_NUMBER = Pattern.compile("\\p{Alnum}+");

    private EidFields() {}

    public static EidFile file(EidField field) {
        return field.id() <= LAST_OF_IDENTITY ? EidFile.IDENTITY : EidFile.ADDRESS;
    }

    public static int tag(EidField field) {
        return field.id() <= LAST_OF_IDENTITY ? field.id() : field.id() - LAST_OF_IDENTITY;
    }

    /** Empty if the identity file has none, or is malformed. */
    public static byte[] chipNumberIn(byte[] identity) {
        try {
            return Tlv.parse(EidFile.IDENTITY, identity).getOrDefault(tag(EidField.CHIP_NUMBER), new byte[0]);
        } catch (CardFault e) {
            return new byte[0];
        }
    }

    static CardEvent.Builder read(Map<Integer, byte[]> identity, Map<Integer, byte[]> address) throws CardFault {
        Map<EidField, String> fields = new EnumMap<>(EidField.class);
        for (EidField field : EidField.values()) {
            byte[] value = (file(field) == EidFile.IDENTITY ? identity : address).get(tag(field));
            if (value != null) {
                fields.put(field, field == EidField.CHIP_NUMBER ? chipNumber(value) : text(field, value));
            } else if (!field.isOptional()) {
                throw file(field).malformed(field + " is missing");
            }
        }
        if (!CARD_NUMBER
                .matcher(EidText.trim(fields.getOrDefault(EidField.CARD_NUMBER, "")))
                .matches()) {
            throw EidFile.IDENTITY.malformed("cardNumber does not have the form of one");
        }
        CardEvent.Builder event = EidText.read(fields);
        return event.eid(ForeignerTags.addTo(requireNonNull(event.eid()), identity));
    }

    private static String chipNumber(byte[] value) throws CardFault {
        if (value.length != 0 && value.length != CHIP_NUMBER_BYTES) {
            throw EidFile.IDENTITY.malformed("chipNumber is not " + CHIP_NUMBER_BYTES + " bytes");
        }
        return Bytes.HEX.formatHex(value);
    }

    private static String text(EidField field, byte[] value) throws CardFault {
        if (value.length > field.maxBytes()) {
            throw file(field).malformed(field + " is longer than its " + field.maxBytes() + " bytes");
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(value)).toString();
        } catch (CharacterCodingException e) {
            throw file(field).malformed(field + " is not UTF-8");
        }
    }
}
