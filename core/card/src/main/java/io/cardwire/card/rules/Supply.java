package io.cardwire.card.rules;

import io.cardwire.card.list.WatchedCardList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/**
 * What a source of cards can supply to the checks, as it is set up.
 *
 * @param lacks for each datum that never comes, why not, and the remedy
 * @param lookup how its cards are found in a list
 */
public record Supply(Map<Datum, String> lacks, Set<Trait> traits, WatchedCardList.Lookup lookup) {
    public enum Trait {
        /** A checksum covers the bytes, so wrong check digits are the card's own. */
        CHECKSUM,
        /** It gives the reader a layout, so a card in another may lack what the user counts on. */
        APPLIES_LAYOUT,
        /** It gives all that a card holds, where others give what they were set up to. */
        WHOLE_CARD
    }

    /** Every datum. */
    public static final Supply ALL = new Supply(Map.of(), Set.of(), WatchedCardList.Lookup.BY_NUMBER);

    /** Every datum but those that take a chip's answer or its certificate. */
    public static final Supply NO_CHIP = ALL.withoutChallenge().withoutRevocation();

    public Supply withoutChallenge() {
        return without(
                "no chip is asked for proof; that takes pcsc: or chipdrive: with challenge=true", Datum.CHIP_ANSWER);
    }

    public Supply withoutRevocation() {
        return without(
                "nobody is asked about the card; that takes pcsc: or chipdrive: with revocation=ocsp",
                Datum.REVOCATION);
    }

    public Supply without(String reasonAndRemedy, Datum... data) {
        Map<Datum, String> more = new EnumMap<>(Datum.class);
        for (Datum datum : data) {
            more.put(datum, reasonAndRemedy);
        }
        more.putAll(lacks);
        return new Supply(more, traits, lookup);
    }

    public Supply withoutEid(String reasonAndRemedy) {
        return without(
                reasonAndRemedy,
                Datum.NATIONAL_NUMBER,
                Datum.BIRTH_DATE,
                Datum.VALID_FROM,
                Datum.VALID_UNTIL,
                Datum.CHIP_ANSWER,
                Datum.REVOCATION);
    }

    public Supply withoutNumber(String reasonAndRemedy) {
        return without(reasonAndRemedy, Datum.IDENTIFIER, Datum.CARD_NUMBER);
    }

    public Supply with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new Supply(lacks, more, lookup);
    }

    public Supply lookedUpBy(WatchedCardList.Lookup other) {
        return new Supply(lacks, traits, other);
    }
}
