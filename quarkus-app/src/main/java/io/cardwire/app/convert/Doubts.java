package io.cardwire.app.convert;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Eid;
import io.cardwire.card.NationalNumbers;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where a line that {@code encode} can write contradicts itself. The sentences hold no card data. */
final class Doubts {
    private Doubts() {}

    static List<String> about(Codec codec, String line, @Nullable String cardType) {
        CardEvent event;
        try {
            event = CardLine.parse(line, cardType);
        } catch (IllegalArgumentException noCard) {
            return List.of(); // a display command, which has no check digits
        }
        List<String> doubts = new ArrayList<>();
        String number = event.cardNumber();
        if (number != null && !checkDigitsFit(CardNumbers.withoutPunctuation(number), event.cardType())) {
            doubts.add("the check digits of cardNumber do not fit, so this may be another card; compare the number"
                    + " with the card");
        }
        Eid eid = event.eid();
        String nationalNumber = eid == null ? null : eid.nationalNumber();
        if (nationalNumber != null && !NationalNumbers.isValid(nationalNumber)) {
            doubts.add("the check digits of nationalNumber do not fit; compare the number with the card");
        }
        doubts.addAll(codec.doubts(event));
        return doubts;
    }

    private static boolean checkDigitsFit(String number, @Nullable CardType type) {
        if (type == null || type == CardType.EID) {
            return CardNumbers.isValidEid(number);
        }
        return type != CardType.SIS || CardNumbers.isValidSis("0".repeat(Math.max(0, 10 - number.length())) + number);
    }
}
