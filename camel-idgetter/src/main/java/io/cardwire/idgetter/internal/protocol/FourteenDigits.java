package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.list.CardId;
import java.util.List;
import java.util.regex.Pattern;

/**
 * What RS232 and mag swipe carry: two digits for the card's type, and its number right-aligned in twelve. So {@code 00
 * 592123456732} is the eID 592-1234567-32, and {@code 01 000001234567} is the SIS card 0001234567.
 */
final class FourteenDigits {
    private static final int LENGTH = 14;

    /** A type's index in this list is its prefix. */
    private static final List<CardType> TYPES = List.of(CardType.EID, CardType.SIS, CardType.XEID);

    private static final Pattern LEADING_NOISE = Pattern.compile("^[^ -~]+");

    private FourteenDigits() {}

    static String of(CardId card) {
        return "0" + TYPES.indexOf(card.type()) + NumberText.padded(card.number(), 10, 12);
    }

    /** Switching on puts stray bytes on the line. If one replaced a digit, the line is then refused as too short. */
    static CardEvent.Builder readLine(String line) {
        return BadFrameException.eventOf(() -> read(LEADING_NOISE.matcher(line).replaceFirst("")));
    }

    static CardEvent.Builder read(String digits) throws BadFrameException {
        if (!NumberText.isDigits(digits, 10)) {
            throw BadFrameException.malformed(
                    "a character that is no digit: noise, a wrong baud rate or another format");
        }
        if (digits.length() != LENGTH) {
            throw BadFrameException.malformed("wrong length: " + digits.length() + " digits instead of " + LENGTH);
        }
        int prefix = Integer.parseInt(digits.substring(0, 2));
        if (prefix >= TYPES.size()) {
            throw BadFrameException.malformed("unknown prefix: it must be 00 (eID), 01 (SIS) or 02 (XeID)");
        }
        CardType type = TYPES.get(prefix);
        long number = Long.parseLong(digits.substring(2));
        if (type != CardType.EID && number > CardId.MAX_32_BITS) {
            throw BadFrameException.malformed(
                    "overflow: a " + type + " number above " + CardId.MAX_32_BITS + " cannot be on a card");
        }
        return new CardId(type, number).addTo(CardEvent.read().cardType(type));
    }
}
