package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardType;
import java.util.List;

/** What RS232 and mag swipe carry: two digits for the card's type, and its number right-aligned in twelve. */
final class FourteenDigits {
    static final int LENGTH = 14;

    private static final long TWELVE_DIGITS = 1_000_000_000_000L;

    /** Each at the index that is its prefix. */
    private static final List<CardType> TYPES = List.of(CardType.EID, CardType.SIS, CardType.XEID);

    private FourteenDigits() {}

    static String of(CardId card) {
        return "0" + TYPES.indexOf(card.type()) + NumberText.padded(card.number(), 10, 12);
    }

    static DecodedCard read(String digits) throws BadFrameException {
        long value = digits.length() == LENGTH ? NumberText.decimal(digits) : -1;
        if (value < 0) {
            throw BadFrameException.malformed(
                    NumberText.areAll(digits, 10)
                            ? "wrong length: " + digits.length() + " digits instead of " + LENGTH
                            : "a character that is no digit: noise, a wrong baud rate or another format");
        }
        int prefix = (int) (value / TWELVE_DIGITS);
        if (prefix >= TYPES.size()) {
            throw BadFrameException.malformed("unknown prefix: it must be 00 (eID), 01 (SIS) or 02 (XeID)");
        }
        CardType type = TYPES.get(prefix);
        long number = value % TWELVE_DIGITS;
        if (type != CardType.EID && number > CardId.MAX_32_BITS) {
            throw BadFrameException.malformed(
                    "overflow: a " + type + " number above " + CardId.MAX_32_BITS + " cannot be on a card");
        }
        return DecodedCard.of(new CardId(type, number));
    }
}
