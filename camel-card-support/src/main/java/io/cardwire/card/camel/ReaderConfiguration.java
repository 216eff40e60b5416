package io.cardwire.card.camel;

import io.cardwire.card.internal.rules.CommonOptions;
import io.cardwire.serial.PortConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of every reader endpoint. */
@UriParams
public class ReaderConfiguration extends PortConfiguration implements CommonOptions {
    @UriParam(description = "The reader's name in events, metrics and health. The default is the port.")
    private @Nullable String name;

    @UriParam(
            label = "consumer",
            defaultValue = "read",
            description =
                    "Which of read, removed and error become exchanges, comma-separated. If error is not listed, errors go to the exception handler. A BDX118 or an IDGetter reports removed only if presence is set.")
    private String events = "read";

    @UriParam(
            label = "consumer,security",
            description =
                    "The keys of the event's eid object that never leave the endpoint, comma-separated. Omitting birthDate omits birthDateText too.")
    private @Nullable String omit;

    @UriParam(
            label = "consumer,security",
            secret = true,
            description = "Replaces nationalNumber by pseudonym, its HMAC-SHA256 under this key, in hex.")
    private @Nullable String pseudonymSecret;

    @UriParam(label = "consumer", description = "Warnings that turn a read into a rejected error, comma-separated.")
    private @Nullable String rejectOn;

    @UriParam(
            label = "consumer",
            description =
                    "A CSV file of enrolled cards. Any other card warns unknownCard. It also resolves a Wiegand code to its card number.")
    private @Nullable String cards;

    @UriParam(
            label = "consumer",
            defaultValue = "0",
            javaType = "java.time.Duration",
            description =
                    "For this long after a read is routed, further reads with the same content are dropped, unless another card is read in between.")
    private long repeatWindow;

    @UriParam(
            label = "consumer,security",
            defaultValue = "0",
            javaType = "java.time.Duration",
            description =
                    "A read that has waited longer than this for its route becomes a rejected error. 0 sets no limit.")
    private long maxAge;

    @UriParam(
            label = "consumer,security",
            defaultValue = "false",
            description = "Logs each event with its card data, and lets the event's toString show it.")
    private boolean logPersonalData;

    @UriParam(
            label = "consumer",
            defaultValue = "none",
            description =
                    "Where the reader's card-present signal arrives: none, cts, dsr, or a line offset for an IDGetter on GPIO. The port sim needs no setting.")
    private String presence = "none";

    @UriParam(
            label = "consumer,advanced",
            defaultValue = "1000",
            javaType = "java.time.Duration",
            description = "How often sim presents a made-up card when no simulator bean is given; 0 for never.")
    private long simulationInterval = 1000;

    @Override
    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    @Override
    public String getEvents() {
        return events;
    }

    public void setEvents(String events) {
        this.events = events;
    }

    @Override
    public @Nullable String getOmit() {
        return omit;
    }

    public void setOmit(@Nullable String omit) {
        this.omit = omit;
    }

    @Override
    public @Nullable String getPseudonymSecret() {
        return pseudonymSecret;
    }

    public void setPseudonymSecret(@Nullable String pseudonymSecret) {
        this.pseudonymSecret = pseudonymSecret;
    }

    @Override
    public @Nullable String getRejectOn() {
        return rejectOn;
    }

    public void setRejectOn(@Nullable String rejectOn) {
        this.rejectOn = rejectOn;
    }

    @Override
    public @Nullable String getCards() {
        return cards;
    }

    public void setCards(@Nullable String cards) {
        this.cards = cards;
    }

    @Override
    public long getRepeatWindow() {
        return repeatWindow;
    }

    public void setRepeatWindow(long repeatWindow) {
        this.repeatWindow = repeatWindow;
    }

    @Override
    public long getMaxAge() {
        return maxAge;
    }

    public void setMaxAge(long maxAge) {
        this.maxAge = maxAge;
    }

    @Override
    public boolean isLogPersonalData() {
        return logPersonalData;
    }

    public void setLogPersonalData(boolean logPersonalData) {
        this.logPersonalData = logPersonalData;
    }

    public String getPresence() {
        return presence;
    }

    public void setPresence(String presence) {
        this.presence = presence;
    }

    public long getSimulationInterval() {
        return simulationInterval;
    }

    public void setSimulationInterval(long simulationInterval) {
        this.simulationInterval = simulationInterval;
    }
}
