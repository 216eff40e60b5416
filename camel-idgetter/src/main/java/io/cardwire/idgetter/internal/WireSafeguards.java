package io.cardwire.idgetter.internal;

import io.cardwire.card.Warning;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.idgetter.IdGetterEncoding;
import io.cardwire.idgetter.IdGetterFormat;
import io.cardwire.idgetter.internal.protocol.WireFormat;

/** Names the safeguards that cannot work with what an IDGetter sends. */
public final class WireSafeguards {
    private WireSafeguards() {}

    public static void find(WireFormat wire, IdleSafeguards found) {
        found.neverWarns(
                "an IDGetter sends no dates; take expired cards off the card list, or use a BDX118 or a CHIPDRIVE",
                Warning.EXPIRED,
                Warning.NOT_YET_VALID);
        found.neverWarns(
                "an IDGetter sends only the card's number, in a fixed form; take this out of rejectOn",
                Warning.NATIONAL_NUMBER_CHECKSUM,
                Warning.UNPARSED_FIELD,
                Warning.LAYOUT_UNCONFIRMED);
        if (wire.format() == IdGetterFormat.RS232 || wire.format() == IdGetterFormat.MAG_SWIPE) {
            found.numbersAreWhole();
        } else if (!found.hasCardList()
                && (wire.format() == IdGetterFormat.WIEGAND26 || wire.encoding() == IdGetterEncoding.FACILITY_CARD)) {
            found.neverWarns(
                    "Wiegand 26 carries no check digits; use the format rs232 or magSwipe",
                    Warning.CARD_NUMBER_CHECKSUM);
        }
    }
}
