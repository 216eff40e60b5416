package io.cardwire.idgetter.internal.protocol;

import io.cardwire.card.CardEvent;
import io.cardwire.card.CardNumbers;
import io.cardwire.card.CardType;
import io.cardwire.card.Wiegand;
import io.cardwire.card.list.CardId;

/**
 * Converts a card to the Wiegand code that an IDGetter sends for it, and back as far as that is possible. The range
 * that a code lies in tells the card's type.
 *
 * <pre>
 * card                26 bits                    42 bits
 * eID 592-1234567-32  1234567                    5921234567
 * SIS 0000000005      10000005 = SIS_26 + 5      0x10_00000005
 * XeID 0000000005     14194309 = XEID_26 + 5     0x20_00000005
 * </pre>
 */
public final class WiegandCodes {
    private static final long SIS_26 = 10_000_000;
    private static final long XEID_26 = SIS_26 + (1 << 22);
    private static final long RESERVED_26 = XEID_26 + (1 << 20);
    private static final long END_OF_EID_42 = 10_000_000_000L;
    private static final long SIS_42 = 0x10;
    private static final long XEID_42 = 0x20;

    private WiegandCodes() {}

    /** Loses digits for every type of card. */
    public static Wiegand of26(CardId card) {
        long number = card.number();
        long code =
                switch (card.type()) {
                    case EID -> number / 100 % SIS_26;
                    case SIS -> SIS_26 + (CardNumbers.sisHasCheckDigits(number) ? number / 100 : number) % (1 << 22);
                    case XEID, OTHER -> XEID_26 + number % (1 << 20);
                };
        return new Wiegand(26, code);
    }

    /** Loses only an eID's check digits. */
    public static Wiegand of42(CardId card) {
        long code =
                switch (card.type()) {
                    case EID -> card.number() / 100;
                    case SIS -> SIS_42 << 32 | card.number();
                    case XEID, OTHER -> XEID_42 << 32 | card.number();
                };
        return new Wiegand(42, code);
    }

    /** Whether an event's code, if it has one, is one that its card number and type give. */
    public static boolean fits(CardEvent event) {
        Wiegand wiegand = event.wiegand();
        if (wiegand == null) {
            return true;
        }
        try {
            if (event.cardNumber() != null) {
                CardId card = IdGetterEncoder.cardOf(event);
                return wiegand.equals(wiegand.bits() == 26 ? of26(card) : of42(card));
            }
            CardType type = typeOf(wiegand);
            return event.cardType() == null || event.cardType() == type;
        } catch (BadFrameException | IllegalArgumentException noSuchCard) {
            return false;
        }
    }

    /** A 26-bit code gives no card number, as many cards share it. */
    static CardEvent.Builder read(Wiegand wiegand) throws BadFrameException {
        CardType type = typeOf(wiegand);
        CardEvent.Builder read = CardEvent.read().cardType(type).wiegand(wiegand);
        if (wiegand.bits() == 26) {
            return read;
        }
        long code = wiegand.code();
        CardId card =
                type == CardType.EID ? CardId.eidWithCheckDigits(code) : new CardId(type, code & CardId.MAX_32_BITS);
        return card.addTo(read);
    }

    private static CardType typeOf(Wiegand wiegand) throws BadFrameException {
        long code = wiegand.code();
        if (wiegand.bits() == 26 && code < RESERVED_26) {
            return code < SIS_26 ? CardType.EID : code < XEID_26 ? CardType.SIS : CardType.XEID;
        }
        if (wiegand.bits() == 42 && code < END_OF_EID_42) {
            return CardType.EID;
        }
        if (code >> 32 == SIS_42 || code >> 32 == XEID_42) {
            return code >> 32 == SIS_42 ? CardType.SIS : CardType.XEID;
        }
        throw BadFrameException.malformed("the code is in a reserved range, which no eID, SIS or XeID card gives");
    }

    /** Whether a 42-bit frame can start with the bits of this 26-bit one. */
    static boolean couldStart42(Wiegand wiegand) {
        long top = wiegand.code() >> 16;
        return wiegand.bits() == 26 && (top <= END_OF_EID_42 >> 32 || top == SIS_42 || top == XEID_42);
    }
}
