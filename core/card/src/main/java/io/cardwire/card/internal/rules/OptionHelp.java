package io.cardwire.card.internal.rules;

/** The descriptions of the options that readers with and without a serial port both declare. */
public final class OptionHelp {
    public static final String OMIT =
            "The keys of the event's eid object that never leave the endpoint, comma-separated. Omitting birthDate omits birthDateText too.";
    public static final String PSEUDONYM_SECRET =
            "Replaces nationalNumber by pseudonym, its HMAC-SHA256 under this key, in hex.";
    public static final String REJECT_ON = "Warnings that turn a read into a rejected error, comma-separated.";
    public static final String CARDS =
            "A CSV file of enrolled cards. Any other card warns unknownCard. It also resolves a Wiegand code to its card number.";
    public static final String REPEAT_WINDOW =
            "For this long after a read is routed, further reads with the same content are dropped, unless another card is read in between.";
    public static final String MAX_AGE =
            "A read that has waited longer than this for its route becomes a rejected error. 0 sets no limit.";
    public static final String LOG_PERSONAL_DATA =
            "Logs each event with its card data, and lets the event's toString show it.";
    public static final String EVENTS =
            "Which of read, removed and error become exchanges, comma-separated. If error is not listed, errors go to the exception handler. A BDX118 or an IDGetter reports removed only if presence is set.";
    public static final String SIMULATION_INTERVAL =
            "How often sim presents a made-up card when no simulator bean is given; 0 for never.";

    private OptionHelp() {}
}
