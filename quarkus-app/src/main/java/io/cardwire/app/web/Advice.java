package io.cardwire.app.web;

import io.cardwire.card.CardError;
import io.cardwire.card.Warning;
import io.cardwire.card.json.JsonWriter;
import io.cardwire.card.rules.Check;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the person at the desk is told: a title, one plain sentence, and the next step. Where the kind of a failure is
 * too coarse, its message picks the words; one that is not known gets words that hold for all of its kind.
 */
record Advice(String title, String meaning, String nextStep) {
    private static final String CALL = "Call your administrator.";
    private static final String OR_CALL = " If that does not help, call your administrator.";
    private static final String AGAIN = "Try the card again.";
    private static final String OTHER_ID = "Ask for another proof of identity.";
    private static final String KEPT = "Carry on: reads are kept, and sent later. ";
    private static final String REFUSED = "Card refused";

    static final Advice ANONYMOUS = new Advice(
            "Other card", "This card does not say whose it is; it may be a bank card.", "Ask for an identity card.");

    static Advice of(String title, Warning warning) {
        Check check = Check.of(warning);
        return new Advice(title, check.meaning(), check.nextStep());
    }

    /** One for each reason of a refusal, and otherwise just one. */
    static List<Advice> of(CardError error) {
        if (error.reasons().isEmpty()) {
            return List.of(ofFailure(error));
        }
        // A check also refuses a card that lacks its data, and a card without dates has not expired.
        Advice unchecked = new Advice(REFUSED, "This card could not be checked.", OTHER_ID);
        return error.reasons().stream()
                .map(reason -> of(REFUSED, reason))
                .map(advice -> error.message().contains(advice.meaning) ? advice : unchecked)
                .distinct()
                .toList();
    }

    private static Advice ofFailure(CardError error) {
        String message = error.message();
        if (message.startsWith("the card is mute")) {
            return new Advice(
                    "Card upside down?", "The chip does not answer.", "Turn the card over, or wipe its chip.");
        }
        if (message.matches("this is no (Belgian eID|\\w+ card)|the card has no balance.*")) {
            return new Advice("Wrong card", "This reader does not take this kind of card.", "Ask for the right card.");
        }
        return switch (error.kind()) {
            case READER ->
                new Advice(
                        "Card not read",
                        "The reader could not read a card.",
                        "Check which way up the card is, and try again.");
            case CHECKSUM, PARITY ->
                new Advice("Card misread", "The card's data was damaged on its way.", AGAIN + OR_CALL);
            case INCOMPLETE ->
                new Advice(
                        "Card partly read", "The reading broke off.", "Try again, and leave the card until it shows.");
            case MALFORMED, TOO_LONG ->
                new Advice("Card not understood", "The reader sent something unexpected.", AGAIN + OR_CALL);
            case SIGNATURE -> new Advice("Card not trusted", "The card could not be shown to be genuine.", OTHER_ID);
            case REJECTED -> new Advice(REFUSED, "The card was read, but had to wait too long.", AGAIN);
        };
    }

    static Advice ofReader(boolean connected, @Nullable String problem) {
        if (problem != null && problem.startsWith("route ")) {
            return new Advice("Not started", "This reader is not switched on in Cardwire.", CALL);
        }
        if (problem != null && problem.contains("another program")) {
            return new Advice("In use", "Another program is using this reader.", "Close that program.");
        }
        if (!connected) {
            return new Advice("Not connected", "Cardwire cannot reach this reader.", "Check its cable." + OR_CALL);
        }
        return problem == null
                ? new Advice("Ready", "The reader is waiting.", "Present a card.")
                : new Advice(
                        "Needs attention",
                        "The reader is not working as it should.",
                        "Take the card out, and switch the reader off and on." + OR_CALL);
    }

    static Advice ofRelay(boolean connected, boolean on) {
        if (!connected) {
            return new Advice("Not connected", "Cards cannot open this door.", "Check the relay's cable." + OR_CALL);
        }
        return on
                ? new Advice("Open", "The relay is on.", "Go in.")
                : new Advice("Closed", "The relay is off.", "Present a card to open the door.");
    }

    static Advice ofOutbox(@Nullable String problem, @Nullable String deliveryProblem, long setAside) {
        if (problem != null) {
            return new Advice("Not ready", "Reads cannot be kept or sent.", "Note visitors by hand. " + CALL);
        }
        if (deliveryProblem != null && !deliveryProblem.startsWith("the receiver refused")) {
            return new Advice("Retrying", whyUndelivered(deliveryProblem), KEPT + "Tell your administrator.");
        }
        return setAside > 0
                ? new Advice("Needs attention", "Some reads could not be delivered, and are set aside.", CALL)
                : new Advice("Delivering", "Reads are sent on as they come.", "There is nothing to do.");
    }

    private static String whyUndelivered(String problem) {
        if (problem.matches(".*(HTTP 40[137]|not authorized).*")) {
            return "The receiver does not accept Cardwire's password or key.";
        }
        if (problem.matches(".*HTTP (30.|40[45]|410).*")) {
            return "The receiver answers, but takes no reads at this address.";
        }
        if (problem.contains("HTTP ")) {
            return "The receiver answers, but does not take reads now.";
        }
        return problem.matches(".*(no answer|connection refused|no route|unknown host|network is down).*")
                ? "The receiver cannot be reached."
                : "Reads are not getting through to the receiver.";
    }

    void write(JsonWriter json) {
        json.text("meaning", meaning).text("nextStep", nextStep);
    }
}
