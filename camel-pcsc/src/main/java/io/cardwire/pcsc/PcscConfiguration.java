package io.cardwire.pcsc;

import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.device.DeviceConfiguration;
import io.cardwire.device.Options;
import java.util.List;
import javax.smartcardio.CardTerminals;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriParams;
import org.jspecify.annotations.Nullable;

/** The options of {@code pcsc:}. */
@UriParams
public final class PcscConfiguration extends DeviceConfiguration {

    @UriParam(
            defaultValue = "auto",
            enums = "auto,eid,balance,atr",
            description =
                    "What to read. auto tries eID and balance, and reports any other card as OTHER with its ATR, and a badge with its UID.")
    private String read = "auto";

    @UriParam(description = "Leaves out readers whose name holds one of these texts, comma-separated.")
    private @Nullable String exclude;

    @UriParam(label = "producer", enums = "readCard,apdu,deactivate", description = "What the producer does.")
    private @Nullable PcscOperation operation;

    @UriParam(
            label = "consumer,advanced",
            defaultValue = "100",
            javaType = "java.time.Duration",
            description =
                    "How often to try a busy card again, and to look at readers that report no changes, as those of a terminals bean.")
    private long pollInterval = 100;

    @UriParam(
            label = "advanced",
            description =
                    "Readers to use instead of the system's. The registry's only bean of this type is taken unasked.")
    @Metadata(autowired = true)
    private @Nullable CardTerminals terminals;

    @UriParam(label = "advanced", description = "The bean that plays the reader for sim.")
    private @Nullable PcscSimulator simulator;

    Mode mode() {
        return Options.choice("read", read, Mode.class);
    }

    public String getRead() {
        return read;
    }

    public void setRead(String read) {
        this.read = Options.choice("read", read, List.of("auto", "eid", "balance", "atr"));
    }

    public @Nullable String getExclude() {
        return exclude;
    }

    public void setExclude(@Nullable String exclude) {
        this.exclude = exclude;
    }

    public @Nullable PcscOperation getOperation() {
        return operation;
    }

    public void setOperation(@Nullable PcscOperation operation) {
        this.operation = operation;
    }

    public long getPollInterval() {
        return pollInterval;
    }

    public void setPollInterval(long pollInterval) {
        this.pollInterval = Options.duration("pollInterval", pollInterval, 1);
    }

    public @Nullable CardTerminals getTerminals() {
        return terminals;
    }

    public void setTerminals(@Nullable CardTerminals terminals) {
        this.terminals = terminals;
    }

    public @Nullable PcscSimulator getSimulator() {
        return simulator;
    }

    public void setSimulator(@Nullable PcscSimulator simulator) {
        this.simulator = simulator;
    }
}
