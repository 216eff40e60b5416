package io.cardwire.bdx118.internal;

import io.cardwire.bdx118.internal.protocol.layout.Checksum;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.eid.EidField;
import io.cardwire.card.rules.Datum;
import io.cardwire.card.rules.Supply;
import java.util.List;

/** What a layout supplies to the checks. */
public final class LayoutSupply {
    private LayoutSupply() {}

    /** @param how ends a remedy with how a layout is set, as in "with layout=apply" */
    public static Supply of(Layout layout, String how) {
        List<EidField> fields = layout.fields();
        Supply supply =
                layout.checksum() == Checksum.NONE ? Supply.NO_CHIP : Supply.NO_CHIP.with(Supply.Trait.CHECKSUM);
        for (EidField field : EidField.values()) {
            if (!fields.contains(field)) {
                String lack = "the reader's layout has no " + field + "; ";
                String door = lack + "set preset=door " + how;
                supply = switch (field) {
                    case CARD_NUMBER -> supply.withoutNumber(door);
                    case VALID_FROM -> supply.without(door, Datum.VALID_FROM);
                    case VALID_UNTIL -> supply.without(door, Datum.VALID_UNTIL);
                    case NATIONAL_NUMBER -> supply.without(lack + "add it to fields, " + how, Datum.NATIONAL_NUMBER);
                    case BIRTH_DATE -> supply.without(lack + "add it to fields, " + how, Datum.BIRTH_DATE);
                    default -> supply;
                };
            }
        }
        return supply;
    }
}
