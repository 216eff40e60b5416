package io.cardwire.card.apps.internal;

import io.cardwire.card.Warning;
import io.cardwire.card.apps.internal.eid.EidOptions;
import io.cardwire.card.internal.rules.CommonOptions;
import io.cardwire.card.internal.rules.IdleSafeguards;
import org.jspecify.annotations.Nullable;

/** Finds the options that cannot work with what a reader of chip cards is set to read. */
public final class IdleChipOptions {
    private IdleChipOptions() {}

    /** @param whyNoEid the reason and remedy if the reader reads no eID; null if it does */
    public static void find(CommonOptions common, EidOptions eid, @Nullable String whyNoEid, IdleSafeguards found) {
        if (whyNoEid != null) {
            found.optionIf(eid.trustStore() != null, "trustStore", whyNoEid);
            found.optionIf(eid.photo(), "photo", whyNoEid);
            found.optionIf(eid.challenge(), "challenge", whyNoEid);
            found.optionIf(common.getOmit() != null, "omit", whyNoEid);
            found.optionIf(common.getPseudonymSecret() != null, "pseudonymSecret", whyNoEid);
            found.neverWarns(whyNoEid, Warning.NATIONAL_NUMBER_CHECKSUM, Warning.EXPIRED, Warning.NOT_YET_VALID);
        } else if (eid.challenge()) {
            found.challenges();
        }
        found.neverWarns("only a BDX118 has a layout; leave it out", Warning.LAYOUT_UNCONFIRMED);
        found.numbersAreWhole();
    }

    /** The reader reads neither an eID nor a balance. */
    public static void noFields(IdleSafeguards found) {
        found.neverWarns("only an eID or a balance has such fields; leave it out", Warning.UNPARSED_FIELD);
    }
}
