package io.cardwire.chipdrive;

import io.cardwire.card.apps.internal.IdleChipOptions;
import io.cardwire.card.internal.rules.IdleSafeguards;
import io.cardwire.device.internal.Options;

/** Finds the options of a {@code chipdrive:} endpoint that cannot work with its read mode and its terminal. */
final class IdleOptions {
    private IdleOptions() {}

    static void find(ChipdriveConfiguration options, boolean takesProcessorCards, IdleSafeguards found) {
        ReadMode mode = options.getRead();
        String read = "read=" + Options.spelling(mode);
        boolean needsProcessorCard = mode == ReadMode.EID || mode == ReadMode.BALANCE;
        boolean readsEid = takesProcessorCards && (mode == ReadMode.AUTO || mode == ReadMode.EID);
        boolean hasPresence = !options.getPresence().strip().equalsIgnoreCase("none");
        found.optionIf(hasPresence, "presence", "a CHIPDRIVE tells by itself whether a card is in; leave it out");
        if (needsProcessorCard) {
            found.optionIf(!takesProcessorCards, read, "a KartenZwerg takes only memory cards; use a CHIPDRIVE");
            String reason = read + " reads no memory card; leave it out";
            found.optionIf(options.getMemoryType() != null, "memoryType", reason);
            found.optionIf(options.getMemorySize() != null, "memorySize", reason);
        }
        String whyNoEid = takesProcessorCards
                ? read + " reads no eID; set read=eid"
                : "a KartenZwerg reads no eID; use a CHIPDRIVE with read=eid";
        IdleChipOptions.find(options, options.eidOptions(), readsEid ? null : whyNoEid, found);
        if (!readsEid && mode != ReadMode.AUTO && mode != ReadMode.SIS) {
            found.noCardNumber(read + " gives no card number; set read=sis, or read=eid");
        }
        if (!readsEid && !(needsProcessorCard && takesProcessorCards)) {
            IdleChipOptions.noFields(found);
        }
    }
}
