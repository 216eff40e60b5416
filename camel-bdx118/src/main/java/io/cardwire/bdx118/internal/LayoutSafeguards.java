package io.cardwire.bdx118.internal;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.Warning;
import io.cardwire.card.internal.eid.EidField;
import io.cardwire.card.internal.rules.IdleSafeguards;
import java.util.Collections;
import java.util.List;

/** Names the warnings that a layout can never raise, because it lacks their field. */
public final class LayoutSafeguards {
    private static final List<EidField> PARSED = List.of(
            EidField.VALID_FROM,
            EidField.VALID_UNTIL,
            EidField.BIRTH_DATE,
            EidField.DOCUMENT_TYPE,
            EidField.SPECIAL_STATUS);

    private LayoutSafeguards() {}

    /** @param how ends a remedy with how a layout is set, as in "with layout=apply" */
    public static void find(Layout layout, String how, IdleSafeguards found) {
        String setTheDoorPreset = "set preset=door " + how;
        List<EidField> fields = layout.fields();
        needs(EidField.VALID_UNTIL, Warning.EXPIRED, setTheDoorPreset, fields, found);
        needs(EidField.VALID_FROM, Warning.NOT_YET_VALID, setTheDoorPreset, fields, found);
        if (!fields.contains(EidField.CARD_NUMBER)) {
            found.noCardNumber("the reader's layout has no " + EidField.CARD_NUMBER + "; " + setTheDoorPreset);
        }
        needs(EidField.NATIONAL_NUMBER, Warning.NATIONAL_NUMBER_CHECKSUM, "add it to fields, " + how, fields, found);
        if (Collections.disjoint(fields, PARSED)) {
            found.neverWarns(
                    "the reader's layout has no date or code to parse; leave it out of rejectOn",
                    Warning.UNPARSED_FIELD);
        }
    }

    private static void needs(
            EidField field, Warning warning, String remedy, List<EidField> fields, IdleSafeguards found) {
        if (!fields.contains(field)) {
            found.neverWarns("the reader's layout has no " + field + "; " + remedy, warning);
        }
    }
}
