package io.cardwire.card.rules;

import io.cardwire.card.Warning;
import org.jspecify.annotations.Nullable;

/**
 * The table of checks. A source or the card list raises a {@link Warning}; its row says what follows from that.
 *
 * @param needs without this the check cannot be made; null if nothing that a source lacks can hide a fault
 * @param meaning one sentence for the person at the reader
 * @param nextStep what that person should do
 */
public record Check(Refuses refuses, @Nullable Datum needs, String meaning, String nextStep) {
    private static final String AGAIN = "Try the card again, and compare the number with the one printed on it.";
    private static final String VALID_CARD = "Ask for a valid card.";
    private static final String OTHER_ID = "Ask for another proof of identity.";

    /** When a check refuses a card, unless {@code rejectOn} or {@code accept} names it. */
    public enum Refuses {
        NEVER("warns"),
        ALWAYS("refuses"),
        UNLESS_VOUCHED_FOR("refuses; warns after a signature, a field checksum or a mag swipe's LRC"),
        AT_A_DOOR("warns; refuses with `cards` or `minAge`"),
        AT_A_DOOR_OR_APPLY("warns; refuses with `cards`, `minAge` or `layout=apply`"),
        A_DATE_AT_A_DOOR("warns; refuses a validity date with `cards` or `minAge`");

        private final String words;

        Refuses(String words) {
            this.words = words;
        }

        @Override
        public String toString() {
            return words;
        }
    }

    public static Check of(Warning warning) {
        return switch (warning) {
            case CARD_NUMBER_CHECKSUM ->
                new Check(
                        Refuses.UNLESS_VOUCHED_FOR,
                        Datum.CARD_NUMBER,
                        "The card number's check digits do not fit.",
                        AGAIN);
            case NATIONAL_NUMBER_CHECKSUM ->
                new Check(
                        Refuses.UNLESS_VOUCHED_FOR,
                        Datum.NATIONAL_NUMBER,
                        "The national number's check digits do not fit.",
                        AGAIN);
            case EXPIRED -> new Check(Refuses.AT_A_DOOR, Datum.VALID_UNTIL, "The card has expired.", VALID_CARD);
            case NOT_YET_VALID ->
                new Check(Refuses.AT_A_DOOR, Datum.VALID_FROM, "The card is not valid yet.", VALID_CARD);
            case UNPARSED_FIELD ->
                new Check(
                        Refuses.A_DATE_AT_A_DOOR,
                        null,
                        "A date or a number has an unknown form.",
                        "Check the dates printed on the card.");
            case LAYOUT_UNCONFIRMED ->
                new Check(
                        Refuses.AT_A_DOOR_OR_APPLY,
                        null,
                        "The reader did not confirm its layout.",
                        "Take the card out, switch the reader off and on, and try again.");
            case AMBIGUOUS_CARD -> ofTheList("Several listed cards give this Wiegand code.");
            case UNKNOWN_CARD -> ofTheList("The card is not on the list.");
            case BLOCKED -> ofTheList("The list blocks the card.");
            case OUTSIDE_PERIOD -> ofTheList("The list does not admit the card today.");
            case OUTSIDE_HOURS -> ofTheList("The list does not admit the card at this time.");
            case TOO_YOUNG ->
                new Check(
                        Refuses.ALWAYS,
                        Datum.BIRTH_DATE,
                        "The holder is too young, or the card gives no birth date.",
                        OTHER_ID);
            case REVOKED ->
                new Check(Refuses.ALWAYS, Datum.REVOCATION, "The card is revoked; it may be stolen.", OTHER_ID);
            case REVOCATION_UNKNOWN ->
                new Check(Refuses.ALWAYS, Datum.REVOCATION, "It is not known whether the card is revoked.", OTHER_ID);
            case CHIP_UNPROVEN ->
                new Check(
                        Refuses.NEVER,
                        Datum.CHIP_ANSWER,
                        "The card is too old to prove its chip.",
                        "Compare the photo with the holder.");
            case CHIP_REFUSED ->
                new Check(Refuses.ALWAYS, Datum.CHIP_ANSWER, "The chip gave no proof that it is genuine.", OTHER_ID);
        };
    }

    private static Check ofTheList(String meaning) {
        return new Check(Refuses.ALWAYS, Datum.IDENTIFIER, meaning, "Ask whoever keeps the list.");
    }

    /** Whether only a card list raises it. */
    boolean needsList() {
        return needs == Datum.IDENTIFIER;
    }
}
