package io.cardwire.card.rules;

import io.cardwire.card.fetch.ListOrigin;
import io.cardwire.device.Options;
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
            description =
                    "A CSV file or https URL of the cards that are admitted. Any other card is refused, and so is an"
                            + " expired one if the reader sends its dates. It also resolves a Wiegand code to its card number.")
    private @Nullable String cards;

    @UriParam(label = "security", description = "The file that holds the last good copy of a list that is fetched.")
    private @Nullable String cardsCache;

    @UriParam(label = "security", secret = true, description = "The bearer token with which a list is fetched.")
    private @Nullable String cardsToken;

    @UriParam(label = "security", description = "The PEM certificates to trust for a list's server, instead of Java's.")
    private @Nullable String cardsCaFile;

    @UriParam(
            label = "security",
            defaultValue = "60000",
            javaType = "java.time.Duration",
            description = "How often a list is fetched.")
    private long cardsInterval = 60_000;

    @UriParam(description = "The time zone of a list's dates and hours. The default is Europe/Brussels.")
    private @Nullable String zone;

    @UriParam(label = "security", description = "The list's columns to copy to a read's holder, comma-separated.")
    private @Nullable String holder;

    @UriParam(
            label = "security",
            description = "The age in whole years below which a holder is refused."
                    + " A card without a birth date is refused too, and so is an expired one.")
    private @Nullable Integer minAge;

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

    /** Null unless the list is fetched. */
    @Nullable
    ListOrigin listOrigin() {
        return cards != null && ListOrigin.isUrl(cards)
                ? ListOrigin.of(cards, cardsToken, cardsCaFile, cardsCache, cardsInterval)
                : null;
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

    public @Nullable String getCardsCache() {
        return cardsCache;
    }

    public void setCardsCache(@Nullable String cardsCache) {
        this.cardsCache = cardsCache;
    }

    public @Nullable String getCardsToken() {
        return cardsToken;
    }

    public void setCardsToken(@Nullable String cardsToken) {
        this.cardsToken = cardsToken;
    }

    public @Nullable String getCardsCaFile() {
        return cardsCaFile;
    }

    public void setCardsCaFile(@Nullable String cardsCaFile) {
        this.cardsCaFile = cardsCaFile;
    }

    public long getCardsInterval() {
        return cardsInterval;
    }

    public void setCardsInterval(long cardsInterval) {
        this.cardsInterval = Options.duration("cardsInterval", cardsInterval, 100);
    }

    public @Nullable String getZone() {
        return zone;
    }

    public void setZone(@Nullable String zone) {
        this.zone = zone;
    }

    public @Nullable String getHolder() {
        return holder;
    }

    public void setHolder(@Nullable String holder) {
        this.holder = holder;
    }

    public @Nullable Integer getMinAge() {
        return minAge;
    }

    public void setMinAge(@Nullable Integer minAge) {
        this.minAge = minAge == null ? null : Integer.valueOf(Options.within("minAge", minAge, 1, 150));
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
