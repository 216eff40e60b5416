package io.cardwire.card.apps;

import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.rules.Supply;
import io.cardwire.device.Options;

/** What a reader that reaches a card's chip supplies to the checks. */
public final class ChipSupply {
    private ChipSupply() {}

    public static Supply of(Mode mode, EidOptions options) {
        Supply supply = Supply.ALL.with(Supply.Trait.WHOLE_CARD);
        supply = options.isChallenge() ? supply : supply.withoutChallenge();
        supply = options.asksRevocation() ? supply : supply.withoutRevocation();
        String read = "read=" + Options.spelling(mode);
        return switch (mode) {
            case AUTO, EID -> supply;
            case SIS -> supply.withoutEid(read + " reads no eID; set read=eid");
            case BALANCE, MEMORY, ATR ->
                supply.withoutEid(read + " reads no eID; set read=eid")
                        .withoutNumber(read + " gives no card number; set read=eid");
        };
    }
}
