package io.cardwire.card.camel;

import io.cardwire.card.internal.rules.CommonOptions;
import io.cardwire.card.internal.rules.OptionHelp;
import io.cardwire.serial.PortConfiguration;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of every reader endpoint. */
@UriParams
public class ReaderConfiguration extends PortConfiguration implements CommonOptions {
    @UriParam(description = "The reader's name in events, metrics and health. The default is the port.")
    private @Nullable String name;

    @UriParam(label = "consumer", defaultValue = "read", description = OptionHelp.EVENTS)
    private String events = "read";

    @UriParam(label = "consumer,security", description = OptionHelp.OMIT)
    private @Nullable String omit;

    @UriParam(label = "consumer,security", secret = true, description = OptionHelp.PSEUDONYM_SECRET)
    private @Nullable String pseudonymSecret;

    @UriParam(label = "consumer", description = OptionHelp.REJECT_ON)
    private @Nullable String rejectOn;

    @UriParam(label = "consumer", description = OptionHelp.CARDS)
    private @Nullable String cards;

    @UriParam(
            label = "consumer",
            defaultValue = "0",
            javaType = "java.time.Duration",
            description = OptionHelp.REPEAT_WINDOW)
    private long repeatWindow;

    @UriParam(
            label = "consumer,security",
            defaultValue = "0",
            javaType = "java.time.Duration",
            description = OptionHelp.MAX_AGE)
    private long maxAge;

    @UriParam(label = "consumer,security", defaultValue = "false", description = OptionHelp.LOG_PERSONAL_DATA)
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
            description = OptionHelp.SIMULATION_INTERVAL)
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
