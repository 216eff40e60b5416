package io.cardwire.bdx118.internal;

import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.card.Warning;
import io.cardwire.card.internal.eid.EidField;
import io.cardwire.card.internal.rules.IdleSafeguards;
import java.util.Collections;
import java.util.List;

/** Names the warnings that a layout can never raise, because it lacks their field. */
public final class LayoutSafeguards {
    private static final String SET_THE_DOOR_PRESET = "set preset=door with layout=apply";
    private static final String ADD_THE_FIELD = "add it to fields, with layout=apply";

    private static final List<EidField> PARSED = List.of(
            EidField.VALID_FROM,
            EidField.VALID_UNTIL,
            EidField.BIRTH_DATE,
            EidField.DOCUMENT_TYPE,
            EidField.SPECIAL_STATUS);

    private LayoutSafeguards() {}

    public static void find(Layout layout, IdleSafeguards found) {
        List<EidField> fields = layout.fields();
        needs(EidField.VALID_UNTIL, Warning.EXPIRED, SET_THE_DOOR_PRESET, fields, found);
        needs(EidField.VALID_FROM, Warning.NOT_YET_VALID, SET_THE_DOOR_PRESET, fields, found);
        if (!fields.contains(EidField.CARD_NUMBER)) {
            found.noCardNumber("the reader's layout has no " + EidField.CARD_NUMBER + "; " + SET_THE_DOOR_PRESET);
        }
        needs(EidField.NATIONAL_NUMBER, Warning.NATIONAL_NUMBER_CHECKSUM, ADD_THE_FIELD, fields, found);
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
