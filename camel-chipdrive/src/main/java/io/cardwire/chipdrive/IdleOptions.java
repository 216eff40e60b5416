package io.cardwire.chipdrive;

import io.cardwire.card.Warning;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.device.internal.Options;

/** Finds the options of a {@code chipdrive:} consumer that cannot work with its read mode and its terminal. */
final class IdleOptions {
    private IdleOptions() {}

    static void find(ChipdriveConfiguration options, boolean takesProcessorCards, IdleSafeguards found) {
        ReadMode mode = options.getRead();
        String read = "read=" + Options.spelling(mode);
        boolean needsProcessorCard = mode == ReadMode.EID || mode == ReadMode.BALANCE;
        boolean readsEid = takesProcessorCards && (mode == ReadMode.AUTO || mode == ReadMode.EID);
        boolean hasPresence = !options.getPresence().strip().equalsIgnoreCase("none");
        idleIf(hasPresence, "presence", "a CHIPDRIVE tells by itself whether a card is in; leave it out", found);
        if (needsProcessorCard) {
            idleIf(!takesProcessorCards, read, "a KartenZwerg takes only memory cards; use a CHIPDRIVE", found);
            String reason = read + " reads no memory card; leave it out";
            idleIf(options.getMemoryType() != null, "memoryType", reason, found);
            idleIf(options.getMemorySize() != null, "memorySize", reason, found);
        }
        if (!readsEid) {
            findEidOptions(
                    options,
                    takesProcessorCards
                            ? read + " reads no eID; set read=eid"
                            : "a KartenZwerg reads no eID; use a CHIPDRIVE with read=eid",
                    found);
        }
        if (!readsEid && mode != ReadMode.AUTO && mode != ReadMode.SIS) {
            found.noCardNumber(read + " gives no card number; set read=sis, or read=eid");
        }
        if (!readsEid && !(needsProcessorCard && takesProcessorCards)) {
            found.neverWarns("only an eID or a balance has such fields; leave it out", Warning.UNPARSED_FIELD);
        }
        found.neverWarns("only a BDX118 has a layout; leave it out", Warning.LAYOUT_UNCONFIRMED);
        found.numbersAreWhole();
    }

    private static void findEidOptions(ChipdriveConfiguration options, String reason, IdleSafeguards found) {
        idleIf(options.getTrustStore() != null, "trustStore", reason, found);
        idleIf(options.isPhoto(), "photo", reason, found);
        idleIf(options.getOmit() != null, "omit", reason, found);
        idleIf(options.getPseudonymSecret() != null, "pseudonymSecret", reason, found);
        found.neverWarns(reason, Warning.NATIONAL_NUMBER_CHECKSUM, Warning.EXPIRED, Warning.NOT_YET_VALID);
    }

    private static void idleIf(boolean isSet, String option, String reason, IdleSafeguards found) {
        if (isSet) {
            found.option(option, reason);
        }
    }
}
