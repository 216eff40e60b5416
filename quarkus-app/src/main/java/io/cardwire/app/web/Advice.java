package io.cardwire.app.web;

import io.cardwire.card.CardError;
import io.cardwire.card.Warning;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.card.rules.Check;
import io.cardwire.outbox.spi.OutboxStatus;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the person at the desk is told: a title, one plain sentence, and the next step. Where the kind of a failure is
 * too coarse, its message picks the words; one that is not known gets words that hold for all of its kind.
 *
 * @param tone the page's colour for it
 */
record Advice(String tone, String title, String meaning, String nextStep) {
    private static final String CALL = "Call your administrator.";
    private static final String OR_CALL = " If that does not help, call your administrator.";
    private static final String AGAIN = "Try the card again.";
    private static final String OTHER_ID = "Ask for another proof of identity.";
    private static final String REFUSED = "Card refused";

    static final Advice ANONYMOUS = new Advice(
            "doubtful",
            "Other card",
            "This card does not say whose it is; it may be a bank card.",
            "Ask for an identity card.");

    private static Advice bad(String title, String meaning, String nextStep) {
        return new Advice("bad", title, meaning, nextStep);
    }

    static Advice of(String title, Warning warning) {
        Check check = Check.of(warning);
        return new Advice("doubtful", title, check.meaning(), check.nextStep());
    }

    /** One for each reason of a refusal, and otherwise just one. */
    static List<Advice> of(CardError error) {
        if (error.reasons().isEmpty()) {
            return List.of(ofFailure(error));
        }
        // A check also refuses a card that lacks its data, and a card without dates has not expired.
        return error.reasons().stream()
                .map(Check::of)
                .map(check -> error.message().contains(check.meaning())
                        ? bad(REFUSED, check.meaning(), check.nextStep())
                        : bad(REFUSED, "This card could not be checked.", OTHER_ID))
                .distinct()
                .toList();
    }

    private static Advice ofFailure(CardError error) {
        if (error.message().startsWith("the card is mute")) {
            return bad("Card upside down?", "The chip does not answer.", "Turn the card over, or wipe its chip.");
        }
        if (error.message().matches("this is no (Belgian eID|\\w+ card)|the card has no balance.*")) {
            return bad("Wrong card", "This reader does not take this kind of card.", "Ask for the right card.");
        }
        return switch (error.kind()) {
            case READER ->
                bad(
                        "Card not read",
                        "The reader could not read a card.",
                        "Check which way up the card is, and try again.");
            case INCOMPLETE ->
                bad("Card partly read", "The reading broke off.", "Try again, and leave the card until it shows.");
            case CHECKSUM, PARITY -> bad("Card misread", "The card's data was damaged on its way.", AGAIN + OR_CALL);
            case MALFORMED, TOO_LONG ->
                bad("Card not understood", "The reader sent something unexpected.", AGAIN + OR_CALL);
            case SIGNATURE -> bad("Card not trusted", "The card could not be shown to be genuine.", OTHER_ID);
            case REJECTED -> bad(REFUSED, "The card was read, but had to wait too long.", AGAIN);
        };
    }

    static Advice ofReader(boolean connected, @Nullable String problem) {
        if (problem != null && problem.startsWith("route ")) {
            return bad("Not started", "This reader is not switched on in Cardwire.", CALL);
        }
        if (problem != null && problem.contains("another program")) {
            return bad("In use", "Another program is using this reader.", "Close that program.");
        }
        if (!connected) {
            return bad("Not connected", "Cardwire cannot reach this reader.", "Check its cable." + OR_CALL);
        }
        return problem == null
                ? new Advice("good", "Ready", "The reader is waiting.", "Present a card.")
                : bad(
                        "Needs attention",
                        "The reader is not working as it should.",
                        "Take the card out, and switch the reader off and on." + OR_CALL);
    }

    static Advice ofRelay(boolean connected, boolean on) {
        if (!connected) {
            return bad("Not connected", "Cards cannot open this door.", "Check the relay's cable." + OR_CALL);
        }
        return on
                ? new Advice("good", "Open", "The relay is on.", "Go in.")
                : new Advice("idle", "Closed", "The relay is off.", "Present a card to open the door.");
    }

    static Advice of(OutboxStatus outbox) {
        if (outbox.problem() != null) {
            return bad("Not ready", "Reads cannot be kept or sent.", "Note visitors by hand. " + CALL);
        }
        if (outbox.deliveryProblem() != null && outbox.backlog() > 0) {
            return new Advice(
                    "doubtful",
                    "Retrying",
                    whyUndelivered(outbox.deliveryProblem()),
                    "Carry on: reads are kept, and sent later. Tell your administrator.");
        }
        return outbox.setAside() > 0
                ? new Advice(
                        "doubtful", "Needs attention", "Some reads could not be delivered, and are set aside.", CALL)
                : new Advice("good", "Delivering", "Reads are sent on as they come.", "There is nothing to do.");
    }

    private static String whyUndelivered(String problem) {
        if (problem.matches(".*(HTTP 40[137]|not authorized).*")) {
            return "The receiver does not accept Cardwire's password or key.";
        }
        if (problem.contains("HTTP ")) {
            return "The receiver answers, but does not take reads.";
        }
        return problem.matches(".*(no answer|connection refused|no route|unknown host|network is down).*")
                ? "The receiver cannot be reached."
                : "Reads are not getting through to the receiver.";
    }

    void write(JsonWriter json) {
        json.text("tone", tone).text("state", title).text("meaning", meaning).text("nextStep", nextStep);
    }
}
