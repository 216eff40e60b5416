package io.cardwire.card.rules;

import static java.util.stream.Collectors.joining;

import io.cardwire.card.CardError;
import io.cardwire.card.CardEvent;
import io.cardwire.card.CardType;
import io.cardwire.card.CardValues;
import io.cardwire.card.Eid;
import io.cardwire.card.ErrorKind;
import io.cardwire.card.SignatureStatus;
import io.cardwire.card.Warning;
import io.cardwire.card.eid.BirthDates;
import io.cardwire.card.rules.Supply.Trait;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides by the {@linkplain Check table} and the user's options which reads are refused. */
public final class Checks {
    private static final List<Warning> ALL = List.of(Warning.values());

    private final Set<Warning> asked;
    private final Set<Warning> accepted;
    private final boolean hasList;
    private final @Nullable Integer minAge;

    /** Whether a read means that its holder is let in. */
    private final boolean admits;

    /** @throws IllegalArgumentException if the options are wrong, or contradict each other */
    public Checks(CardOptions options) {
        asked = Choices.of("rejectOn", options.getRejectOn(), Warning.class);
        accepted = Choices.of("accept", options.getAccept(), Warning.class);
        hasList = options.hasCardList();
        minAge = options.getMinAge();
        admits = hasList || minAge != null;
        for (Warning check : accepted) {
            if (asked.contains(check)) {
                throw new IllegalArgumentException(
                        "Options rejectOn and accept both name " + check + "; take it out of one");
            }
        }
        Choices.of("rejectOn", options.inheritedRejectOn, Warning.class).stream()
                .filter(check -> !accepted.contains(check))
                .forEach(asked::add);
        // A copy that was let through for refusing would make it pointless to keep older cards out.
        if (asked.contains(Warning.CHIP_UNPROVEN) && accepted.contains(Warning.CHIP_REFUSED)) {
            throw new IllegalArgumentException(
                    "Option rejectOn=chipUnproven covers chipRefused; take that out of accept");
        }
    }

    /** @throws IllegalArgumentException if a check is asked for whose data this source never gives */
    void requireDataFrom(Supply supply) {
        if (hasList) {
            require("cards", supply.lacks().get(Datum.IDENTIFIER));
        }
        if (minAge != null) {
            require("minAge", supply.lacks().get(Datum.BIRTH_DATE));
        } else if (asked.contains(Warning.TOO_YOUNG)) {
            require("rejectOn=tooYoung", "no age is given; set the option minAge");
        }
        for (Warning warning : asked) {
            Check check = Check.of(warning);
            if (check.needsList() && !hasList) {
                require("rejectOn=" + warning, "there is no card list; name one in the option cards");
            } else if (check.needs() != null) {
                require("rejectOn=" + warning, supply.lacks().get(check.needs()));
            }
        }
    }

    private static void require(String option, @Nullable String whyNot) {
        if (whyNot != null) {
            throw new IllegalArgumentException("Option " + option + " can never be checked: " + whyNot);
        }
    }

    /** Why the clock will not do for the dates that decide here; null if it will. */
    @Nullable
    String clockProblem(Instant now) {
        return admits || !Collections.disjoint(asked, EarlyClock.SPOILS) ? EarlyClock.problem(now) : null;
    }

    /** Warns unless the holder is certain to be old enough, and if the clock cannot tell that the card still holds. */
    void checkDates(CardEvent.Builder read) {
        boolean early = clockProblem(read.time()) != null;
        if (early && Datum.VALID_UNTIL.isIn(read)) {
            read.warning(Warning.EXPIRED);
        }
        if (minAge != null && (early || !isAtLeast(minAge, read))) {
            read.warning(Warning.TOO_YOUNG);
        }
    }

    private static boolean isAtLeast(int years, CardValues read) {
        Eid eid = read.eid();
        Temporal born = eid == null ? null : eid.birthDate();
        LocalDate today = LocalDate.ofInstant(read.time(), Eid.BELGIUM);
        return born != null && BirthDates.lastPossibleDay(born).until(today).getYears() >= years;
    }

    /** Why a read is refused; null if it passes. */
    @Nullable
    CardError refusal(CardValues read, Supply supply) {
        if (read.warnings().isEmpty() && asked.isEmpty()) {
            return null;
        }
        List<Warning> reasons = new ArrayList<>();
        StringBuilder advice = new StringBuilder();
        boolean setUpLacks = false;
        for (Warning warning : ALL) {
            Check check = Check.of(warning);
            boolean raised = read.warnings().contains(warning);
            Datum needs = check.needs();
            boolean unchecked = needs != null && !needs.isIn(read);
            if (raised ? refuses(warning, read, supply) : unchecked && asked.contains(warning)) {
                reasons.add(warning);
                String lack = needs != null && unchecked ? supply.lacks().get(needs) : null;
                setUpLacks |= lack != null;
                advice.append(' ')
                        .append(
                                lack != null
                                        ? "It cannot be checked: " + lack + "."
                                        : raised ? meaning(warning, read) : "The card gave no " + needs + ".");
            }
        }
        return reasons.isEmpty() ? null : rejection(read, reasons, advice + (setUpLacks ? "" : remedy(reasons)));
    }

    private CardError rejection(CardValues read, List<Warning> reasons, String advice) {
        String clock = Collections.disjoint(reasons, EarlyClock.SPOILS) ? null : clockProblem(read.time());
        String why = clock == null ? advice : " It cannot be checked: " + clock + ".";
        return new CardError(
                ErrorKind.REJECTED,
                "rejected for " + names(reasons, ", ") + "." + why,
                null,
                reasons,
                read.cardNumber());
    }

    private static String meaning(Warning warning, CardValues read) {
        String cause = read instanceof CardEvent.Builder decoded ? decoded.causeOf(warning) : null;
        return cause == null ? Check.of(warning).meaning() : cause;
    }

    /** Whether this read is refused if it has this warning. */
    public boolean refuses(Warning warning, CardValues read, Supply supply) {
        if (asked.contains(warning) || accepted.contains(warning)) {
            return asked.contains(warning);
        }
        return switch (Check.of(warning).refuses()) {
            case NEVER -> false;
            case ALWAYS -> true;
            case UNLESS_VOUCHED_FOR ->
                read.signature() != SignatureStatus.VALID && !supply.traits().contains(Trait.CHECKSUM);
            case AT_A_DOOR -> admits;
            case AT_A_DOOR_OR_APPLY -> admits || supply.traits().contains(Trait.APPLIES_LAYOUT);
            case A_DATE_AT_A_DOOR ->
                admits && (isLost(Datum.VALID_FROM, read, supply) || isLost(Datum.VALID_UNTIL, read, supply));
        };
    }

    private static boolean isLost(Datum date, CardValues read, Supply supply) {
        return read.cardType() == CardType.EID && !supply.lacks().containsKey(date) && !date.isIn(read);
    }

    private String remedy(List<Warning> reasons) {
        return " To let all such cards through, set accept=" + names(reasons, ",")
                + (reasons.stream().anyMatch(asked::contains) ? ", and name none of those in rejectOn" : "");
    }

    private static String names(List<Warning> checks, String separator) {
        return checks.stream().map(Warning::toString).collect(joining(separator));
    }
}
