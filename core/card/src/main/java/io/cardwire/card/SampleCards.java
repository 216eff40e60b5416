package io.cardwire.card;

import io.cardwire.card.internal.eid.EidField;
import io.cardwire.card.internal.eid.EidText;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cards of made-up people, for simulators and tests. Their check digits fit. */
public final class SampleCards {
    private SampleCards() {}

    /** A Dutch, a French and a German card, and a foreigner's on which only the year of birth is known. */
    public static List<CardEvent> eids() {
        return List.of(
                eid("592123456732|5A4D504C450000000000000000000001|01.02.2024|01.02.2054|Gent|"
                        + "85073003427|Voorbeeld|Anna Maria||Belg|Brugge|30 JUL 1985|V||1|0|"
                        + "Proefstraat 12 bus 3|9000|Gent"),
                eid("591765432156|5A4D504C450000000000000000000002|15.06.2023|15.06.2053|Liège|"
                        + "02081412369|Exemple|Benoît Noël|J|Belge|Namur|14 AOUT 2002|M||1|0|"
                        + "Rue de l'Essai 7|4000|Liège"),
                eid("593000111208|5A4D504C450000000000000000000003|09.09.2022|09.09.2052|Eupen|"
                        + "61030504639|Muster|Käthe||Belgier|Sankt Vith|05.MÄR.1961|W||1|0|"
                        + "Prüfstraße 41|4700|Eupen"),
                eid("B000123470|5A4D504C450000000000000000000004|20.01.2025|20.01.2055|Brussel|"
                        + "84000012191|Örnek|Deniz||Türkiye|İzmir|1984|M||12|0|"
                        + "Testlaan 250|1000|Brussel"));
    }

    /** An eID, a SIS card and an XeID card, each with only its number. */
    public static List<CardEvent> numbers() {
        return List.of(
                number(CardType.EID, eids().get(0).cardNumber()),
                number(CardType.SIS, "1234567803"),
                number(CardType.XEID, "0000424242"));
    }

    private static CardEvent number(CardType type, @Nullable String number) {
        return CardEvent.read().cardType(type).cardNumber(number).build();
    }

    private static CardEvent eid(String fieldsInOrder) {
        String[] texts = fieldsInOrder.split("\\|", -1);
        Map<EidField, String> fields = new EnumMap<>(EidField.class);
        for (EidField field : EidField.values()) {
            fields.put(field, texts[field.id() - 1]);
        }
        return EidText.read(fields).build();
    }
}
