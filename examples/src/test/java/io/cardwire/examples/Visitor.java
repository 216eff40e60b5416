package io.cardwire.examples;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import java.util.Map;

/** A made-up person, whose name breaks what pastes text together or mistakes the charset. */
final class Visitor {
    static final String NAME = "D'Hoë \"Zoé\" \\ Müller";
    static final String NUMBER = "592123456732";
    static final CardEvent CARD = CardEvent.read()
            .reader("lobby")
            .cardType(CardType.EID)
            .cardNumber(NUMBER)
            .eid(Eid.of(Map.of(
                    EidKey.NAME, NAME,
                    EidKey.GIVEN_NAMES, "Anna",
                    EidKey.BIRTH_DATE, "1985-07-30",
                    EidKey.STREET, "Proefstraat 1",
                    EidKey.ZIP, "1000",
                    EidKey.MUNICIPALITY, "Brussel",
                    EidKey.VALID_FROM, "2015-01-01",
                    EidKey.VALID_UNTIL, "2999-01-01")))
            .build();

    private Visitor() {}
}
