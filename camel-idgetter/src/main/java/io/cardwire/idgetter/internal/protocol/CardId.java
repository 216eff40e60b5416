package io.cardwire.idgetter.internal.protocol;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;

/** A card that an IDGetter can name: a citizen's eID by 12 digits, a SIS or XeID card by 32 bits. */
public record CardId(CardType type, long number) {
    static final long MAX_32_BITS = 0xFFFF_FFFFL;
    private static final long MAX_EID = 999_999_999_999L;

    public CardId {
        if (type == CardType.OTHER) {
            throw new IllegalArgumentException("only EID, SIS and XEID cards have an IDGetter or Wiegand form");
        }
        if (type == CardType.EID && number > MAX_EID) {
            throw new IllegalArgumentException("an eID's number has 12 digits");
        }
        if (type != CardType.EID && number > MAX_32_BITS) {
            throw new IllegalArgumentException("a " + type + " number is at most " + MAX_32_BITS);
        }
    }

    /** @throws IllegalArgumentException saying why the event's card has no such form */
    static CardId of(CardEvent event) {
        if (event.cardNumber() == null) {
            throw new IllegalArgumentException(
                    event.wiegand() != null
                            ? "a Wiegand 26 code does not determine the card number; resolve it with the cards option"
                            : "the event has no cardNumber; a BDX118 sends it only if its fields include cardNumber");
        }
        String number = CardNumbers.withoutPunctuation(event.cardNumber());
        CardType type = event.cardType();
        boolean mayBeEid = type == null || type == CardType.EID;
        if (mayBeEid && CardNumbers.isEid(number) && number.length() < 12) {
            throw new IllegalArgumentException("a foreigner's card number has no IDGetter or Wiegand form");
        }
        if (!number.matches(mayBeEid ? "\\d{12}" : "\\d{1,10}")) {
            throw new IllegalArgumentException(
                    "a card number has 12 digits for an eID, or up to 10 with the cardType SIS or XEID");
        }
        return new CardId(requireNonNullElse(type, CardType.EID), Long.parseLong(number));
    }

    /** The eID whose first ten digits these are. */
    static CardId eidWithCheckDigits(long firstTen) {
        return new CardId(CardType.EID, firstTen * 100 + (firstTen % 97 == 0 ? 97 : firstTen % 97));
    }

    /** The same for both spellings of remainder 0, {@code 00} and {@code 97}. */
    public CardId canonical() {
        return type == CardType.EID && number % 100 == 0 && number / 100 % 97 == 0
                ? eidWithCheckDigits(number / 100)
                : this;
    }

    /** As printed, without punctuation. */
    public String digits() {
        return NumberText.padded(number, 10, type == CardType.EID ? 12 : 10);
    }

    /** True too for the cards that have none. */
    public boolean hasValidCheckDigits() {
        return switch (type) {
            case EID -> canonical().number() == eidWithCheckDigits(number / 100).number();
            case SIS -> CardNumbers.isValidSis(digits());
            case XEID, OTHER -> true;
        };
    }

    @Override
    public String toString() {
        return "CardId[" + type + "]";
    }
}
