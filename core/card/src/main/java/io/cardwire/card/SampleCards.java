package io.cardwire.card;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cards of made-up people, for simulators and tests. Their check digits fit. */
public final class SampleCards {
    private SampleCards() {}

    /** A Dutch, a French and a German card, and a foreigner's on which only the year of birth is known. */
    public static List<CardEvent> eids() {
        return List.of(
                eid(
                        "592123456732",
                        "5A4D504C450000000000000000000001|2024-02-01|2054-02-01|Gent|"
                                + "85073003427||Voorbeeld|Anna Maria||Belg|Brugge|1985-07-30|30 JUL 1985|FEMALE||1|0|"
                                + "Proefstraat 12 bus 3|9000|Gent"),
                eid(
                        "591765432156",
                        "5A4D504C450000000000000000000002|2023-06-15|2053-06-15|Liège|"
                                + "02081412369||Exemple|Benoît Noël|J|Belge|Namur|2002-08-14|14 AOUT 2002|MALE||1|0|"
                                + "Rue de l'Essai 7|4000|Liège"),
                eid(
                        "593000111208",
                        "5A4D504C450000000000000000000003|2022-09-09|2052-09-09|Eupen|"
                                + "61030504639||Muster|Käthe||Belgier|Sankt Vith|1961-03-05|05.MÄR.1961|FEMALE||1|0|"
                                + "Prüfstraße 41|4700|Eupen"),
                eid(
                        "B000123470",
                        "5A4D504C450000000000000000000004|2025-01-20|2055-01-20|Brussel|"
                                + "84000012191||Örnek|Deniz||Türkiye|İzmir|1984|1984|MALE||12|0|"
                                + "Testlaan 250|1000|Brussel"));
    }

    /** As {@link #eids}, with what only a reader of the whole chip gets: the foreigner's work permit. */
    public static List<CardEvent> wholeEids() {
        List<CardEvent> cards = new ArrayList<>(eids());
        CardEvent foreigner = cards.remove(cards.size() - 1);
        Eid eid = Objects.requireNonNull(foreigner.eid())
                .with(EidKey.WORK_PERMIT_MENTION, "8")
                .with(EidKey.EMPLOYER_VAT_1, "0000.000.097")
                .with(EidKey.REGIONAL_FILE_NUMBER, "PROEF-0001");
        cards.add(foreigner.toBuilder().eid(eid).build());
        return List.copyOf(cards);
    }

    /** The same eID, with dates that have passed. */
    public static CardEvent expired(CardEvent card) {
        Eid eid = Objects.requireNonNullElse(card.eid(), Eid.of(Map.of()));
        return card.toBuilder()
                .eid(eid.with(EidKey.VALID_FROM, "2010-06-15").with(EidKey.VALID_UNTIL, "2020-06-15"))
                .build();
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

    /** @param valuesInOrder one for each {@link EidKey} that a citizen has */
    private static CardEvent eid(String cardNumber, String valuesInOrder) {
        String[] texts = valuesInOrder.split("\\|", -1);
        Map<EidKey, String> values = new EnumMap<>(EidKey.class);
        for (EidKey key : EnumSet.range(EidKey.CHIP_NUMBER, EidKey.MUNICIPALITY)) {
            values.put(key, texts[values.size()]);
        }
        return number(CardType.EID, cardNumber).toBuilder().eid(Eid.of(values)).build();
    }
}
