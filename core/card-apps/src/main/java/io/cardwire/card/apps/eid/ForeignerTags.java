package io.cardwire.card.apps.eid;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.eid.EidText;
import java.io.ByteArrayOutputStream;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;

/** The identity file's tags that only foreigners' cards have. No check rests on them, so an odd value passes as text. */
public final class ForeignerTags {
    private static final Map<EidKey, Integer> TAGS = Map.ofEntries(
            Map.entry(EidKey.DUPLICATA, 18),
            Map.entry(EidKey.SPECIAL_ORGANIZATION, 19),
            Map.entry(EidKey.MEMBER_OF_FAMILY, 20),
            Map.entry(EidKey.DATE_AND_COUNTRY_OF_PROTECTION, 21),
            Map.entry(EidKey.WORK_PERMIT_MENTION, 22),
            Map.entry(EidKey.EMPLOYER_VAT_1, 23),
            Map.entry(EidKey.EMPLOYER_VAT_2, 24),
            Map.entry(EidKey.REGIONAL_FILE_NUMBER, 25),
            Map.entry(EidKey.BREXIT_MENTION_1, 27),
            Map.entry(EidKey.BREXIT_MENTION_2, 28),
            Map.entry(EidKey.CARD_A_MENTION_1, 29),
            Map.entry(EidKey.CARD_A_MENTION_2, 30),
            Map.entry(EidKey.CARD_EU_START_DATE, 31));

    private ForeignerTags() {}

    static Eid addTo(Eid eid, Map<Integer, byte[]> identity) {
        Map<EidKey, String> values = new EnumMap<>(EidKey.class);
        values.putAll(eid.values());
        TAGS.forEach((key, tag) -> {
            byte[] bytes = identity.get(tag);
            if (bytes != null) {
                values.put(key, value(key, EidText.trim(new String(bytes, UTF_8))));
            }
        });
        return Eid.of(values);
    }

    private static String value(EidKey key, String text) {
        return switch (key) {
            case MEMBER_OF_FAMILY -> "true"; // the tag has no content
            case CARD_EU_START_DATE -> Objects.toString(EidText.date(text), text);
            default -> text;
        };
    }

    /** Appends those that this eID has to an identity file. */
    public static void write(ByteArrayOutputStream identity, Eid eid) {
        eid.values().forEach((key, value) -> {
            Integer tag = TAGS.get(key);
            if (tag != null && !(key == EidKey.MEMBER_OF_FAMILY && value.equals("false"))) {
                Tlv.write(identity, tag, text(key, value).getBytes(UTF_8));
            }
        });
    }

    private static String text(EidKey key, String value) {
        return switch (key) {
            case MEMBER_OF_FAMILY -> "";
            case CARD_EU_START_DATE -> value.replaceFirst("^(\\d{4})-(\\d\\d)-(\\d\\d)$", "$3.$2.$1");
            default -> value;
        };
    }
}
