package io.cardwire.card.rules;

import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of the checks and of privacy, which readers and data formats share. */
// Descriptions are in the annotations, where the catalogs of other modules' components can read them.
@UriParams
public class CardOptions {
    @UriParam(description = "The reader's name in events, metrics and health. The default is its port or PC/SC name.")
    private @Nullable String name;

    @UriParam(
            label = "security",
            description = "A CSV file of the cards that are admitted. Any other card is refused, and so is an expired"
                    + " one if the reader sends its dates. It also resolves a Wiegand code to its card number.")
    private @Nullable String cards;

    @UriParam(label = "security", description = "Checks that refuse a card where they would warn, comma-separated.")
    private @Nullable String rejectOn;

    @UriParam(label = "security", description = "Checks that warn where they would refuse a card, comma-separated.")
    private @Nullable String accept;

    @UriParam(
            label = "security",
            description = "The only personal values that leave the endpoint: keys of eid, cardNumber, wiegand, uid and"
                    + " balance, comma-separated; or all, or none. By default pcsc and chipdrive leave out"
                    + " nationalNumber, specialStatus and a foreigner's status, and the others nothing.")
    private @Nullable String keep;

    @UriParam(
            label = "security",
            description = "Values to take away from those that are kept, comma-separated. It adds to the component's."
                    + " birthDate takes birthDateText and nationalNumber with it, and cardNumber takes wiegand.")
    private @Nullable String omit;

    @UriParam(
            label = "security",
            secret = true,
            description = "Replaces nationalNumber by pseudonym, its HMAC-SHA256 under this key, in hex.")
    private @Nullable String pseudonymSecret;

    // The component's, to which a URI adds.
    @Nullable
    String inheritedRejectOn;

    @Nullable
    String inheritedOmit;

    public boolean hasCardList() {
        return cards != null && !cards.equalsIgnoreCase("none");
    }

    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name == null || name.isBlank() ? null : name;
    }

    public @Nullable String getCards() {
        return cards;
    }

    public void setCards(@Nullable String cards) {
        this.cards = cards;
    }

    public @Nullable String getRejectOn() {
        return rejectOn;
    }

    public void setRejectOn(@Nullable String rejectOn) {
        this.rejectOn = rejectOn;
    }

    public @Nullable String getAccept() {
        return accept;
    }

    public void setAccept(@Nullable String accept) {
        this.accept = accept;
    }

    public @Nullable String getKeep() {
        return keep;
    }

    public void setKeep(@Nullable String keep) {
        this.keep = keep;
    }

    public @Nullable String getOmit() {
        return omit;
    }

    public void setOmit(@Nullable String omit) {
        this.omit = omit;
    }

    public @Nullable String getPseudonymSecret() {
        return pseudonymSecret;
    }

    public void setPseudonymSecret(@Nullable String pseudonymSecret) {
        this.pseudonymSecret = pseudonymSecret;
    }
}
