package io.cardwire.card.rules;

import io.cardwire.card.CardValues;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.Warning;

/** What a check needs of a card, and not every source can supply. */
public enum Datum {
    /** A card number, a code that a list resolves to one, or a badge's UID. */
    IDENTIFIER("card number"),
    CARD_NUMBER("whole card number"),
    NATIONAL_NUMBER("nationalNumber"),
    BIRTH_DATE("birthDate"),
    VALID_FROM("validFrom"),
    VALID_UNTIL("validUntil"),
    CHIP_ANSWER("answer from its chip"),
    /** A source that has it asks about every eID that it has verified. */
    REVOCATION("verified identity to ask about");

    private final String words;

    Datum(String words) {
        this.words = words;
    }

    boolean isIn(CardValues read) {
        return switch (this) {
            case IDENTIFIER -> read.cardNumber() != null || read.wiegand() != null || read.uid() != null;
            case CARD_NUMBER -> read.cardNumber() != null;
            case NATIONAL_NUMBER -> has(read, EidKey.NATIONAL_NUMBER);
            case BIRTH_DATE -> has(read, EidKey.BIRTH_DATE);
            case VALID_FROM -> has(read, EidKey.VALID_FROM);
            case VALID_UNTIL -> has(read, EidKey.VALID_UNTIL);
            case REVOCATION -> read.signature() == SignatureStatus.VALID;
            case CHIP_ANSWER ->
                read.chip() != null
                        || read.warnings().contains(Warning.CHIP_UNPROVEN)
                        || read.warnings().contains(Warning.CHIP_REFUSED);
        };
    }

    private static boolean has(CardValues read, EidKey key) {
        Eid eid = read.eid();
        return eid != null && eid.values().containsKey(key);
    }

    @Override
    public String toString() {
        return words;
    }
}
