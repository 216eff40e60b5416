package io.cardwire.card.internal.rules;

import io.cardwire.card.Warning;
import io.cardwire.card.internal.list.WatchedCardList;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Collects the safeguards that an endpoint asks for, but that cannot work with its reader as it is set up. */
public final class IdleSafeguards {
    private final Set<Warning> rejectOn;
    private final List<String> found = new ArrayList<>();

    private final boolean hasCardList;
    private boolean challenges;

    /** @param cards the value of the option of that name */
    public IdleSafeguards(Set<Warning> rejectOn, @Nullable String cards) {
        this.rejectOn = rejectOn;
        hasCardList = WatchedCardList.isNamed(cards);
        if (!hasCardList) {
            neverWarns(
                    "there is no card list; name one in the option cards",
                    Warning.UNKNOWN_CARD,
                    Warning.AMBIGUOUS_CARD);
        }
    }

    public boolean hasCardList() {
        return hasCardList;
    }

    /** The reader gives a card's whole number, or none. */
    public void numbersAreWhole() {
        if (hasCardList) {
            neverWarns(
                    "this format carries the whole number, which no two cards share; take this out of rejectOn",
                    Warning.AMBIGUOUS_CARD);
        }
    }

    /** The reader gives no card number, so it can neither check one nor find one in a list. */
    public void noCardNumber(String reasonAndRemedy) {
        neverWarns(reasonAndRemedy, Warning.CARD_NUMBER_CHECKSUM);
        if (hasCardList) {
            found.add("cards makes every card an unknownCard: " + reasonAndRemedy);
        }
    }

    /** The reader can never raise these warnings. Only those that {@code rejectOn} names are reported. */
    public void neverWarns(String reasonAndRemedy, Warning... warnings) {
        List<String> idle = new ArrayList<>();
        for (Warning warning : warnings) {
            if (rejectOn.contains(warning)) {
                idle.add(warning.toString());
            }
        }
        if (!idle.isEmpty()) {
            option("rejectOn=" + String.join(",", idle), reasonAndRemedy);
        }
    }

    /** The reader asks eIDs to prove their chips. */
    public void challenges() {
        challenges = true;
    }

    /** This option is set, and has no effect. */
    public void option(String name, String reasonAndRemedy) {
        found.add(noEffect(name, reasonAndRemedy));
    }

    public void optionIf(boolean isSet, String name, String reasonAndRemedy) {
        if (isSet) {
            option(name, reasonAndRemedy);
        }
    }

    private static String noEffect(String option, String reasonAndRemedy) {
        return option + " has no effect: " + reasonAndRemedy;
    }

    public List<String> sentences() {
        List<String> all = new ArrayList<>(found);
        if (!challenges && rejectOn.contains(Warning.CHIP_UNPROVEN)) {
            all.add(noEffect(
                    "rejectOn=" + Warning.CHIP_UNPROVEN,
                    "no chip is asked for proof; that takes pcsc: or chipdrive: reading eIDs with challenge=true"));
        }
        return List.copyOf(all);
    }
}
