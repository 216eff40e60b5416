package io.cardwire.card.apps.sim;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.apps.eid.Digests;
import io.cardwire.card.apps.eid.EidFields;
import io.cardwire.card.apps.eid.EidFile;
import io.cardwire.card.apps.eid.ForeignerTags;
import io.cardwire.card.apps.eid.Tlv;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;

/** The unsigned files of a simulated eID. */
public final class EidSampleFiles {
    private static final int ADDRESS_BYTES = 121;
    /** A plain grey JPEG of a real photo's 140 by 200 pixels: tables with one code each, and 450 empty blocks. */
    private static final String GREY_PHOTO = "FFD8FFDB004300" + "01".repeat(64) + "FFC0000B0800C8008C01011100"
            + "FFC400140001" + "00".repeat(16) + "FFC400141001" + "00".repeat(16)
            + "FFDA0008010100003F00" + "00".repeat(112) + "0FFFD9";

    private EidSampleFiles() {}

    /** Identity, address and photo by path. A card without a photo gets a grey one. */
    public static Map<String, byte[]> of(CardEvent card) {
        ByteArrayOutputStream identity = new ByteArrayOutputStream();
        ByteArrayOutputStream address = new ByteArrayOutputStream();
        for (EidField field : EidField.values()) {
            String text = EidText.write(card, field);
            Tlv.write(
                    EidFields.file(field) == EidFile.IDENTITY ? identity : address,
                    EidFields.tag(field),
                    field == EidField.CHIP_NUMBER ? HexFormat.of().parseHex(text) : text.getBytes(UTF_8));
        }
        byte[] photo = requireNonNullElse(card.photo(), HexFormat.of().parseHex(GREY_PHOTO));
        Tlv.write(identity, EidFields.PHOTO_HASH, Digests.of("SHA-256", photo));
        Eid eid = card.eid();
        if (eid != null) {
            ForeignerTags.write(identity, eid);
        }
        return Map.of(
                EidFile.IDENTITY.path(),
                identity.toByteArray(),
                EidFile.ADDRESS.path(),
                Arrays.copyOf(address.toByteArray(), Math.max(ADDRESS_BYTES, address.size())),
                EidFile.PHOTO.path(),
                photo);
    }
}
