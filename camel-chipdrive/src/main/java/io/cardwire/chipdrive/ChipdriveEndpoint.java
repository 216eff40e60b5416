package io.cardwire.chipdrive;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.camel.CardSource;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.rules.Redaction;
import io.cardwire.card.rules.Supply;
import io.cardwire.chipdrive.hardware.ChipdriveModel;
import io.cardwire.chipdrive.hardware.TerminalOptions;
import io.cardwire.chipdrive.internal.smartcardio.SlotTerminal;
import io.cardwire.chipdrive.internal.terminal.Slot;
import io.cardwire.chipdrive.tool.SlotOperations;
import io.cardwire.device.Options;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.port.PortLease;
import javax.smartcardio.CardTerminal;
import org.apache.camel.Category;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.jspecify.annotations.Nullable;

/** Read and write memory and processor cards with a Towitoko CHIPDRIVE. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "chipdrive",
        title = "CHIPDRIVE",
        syntax = "chipdrive:port",
        category = {Category.IOT, Category.SECURITY},
        headersClass = ChipdriveConstants.class)
public final class ChipdriveEndpoint extends ReaderEndpoint {
    @UriPath(
            description = "A device such as /dev/ttyUSB0 or COM3, tcp://HOST:PORT, rfc2217://HOST:PORT, sim or sim:ID.")
    @Metadata(required = true)
    private final String port;

    @UriParam
    private final ChipdriveConfiguration configuration;

    @UriParam
    private final EidOptions eidOptions;

    private @Nullable PortLease terminalLease;

    ChipdriveEndpoint(String uri, ChipdriveComponent component, String port, ChipdriveConfiguration configuration) {
        super(uri, component, port, "chipdrive");
        this.port = port;
        this.configuration = configuration;
        eidOptions = component.getEidOptions().forEndpoint();
    }

    public String getPort() {
        return port;
    }

    public EidOptions getEidOptions() {
        return eidOptions;
    }

    public ChipdriveConfiguration getConfiguration() {
        return configuration;
    }

    /** This slot for {@code javax.smartcardio} code. Its first use holds the port until the endpoint stops. */
    public CardTerminal cardTerminal() {
        return new SlotTerminal(readerName(), this::leasedSlot);
    }

    private synchronized Slot leasedSlot() {
        if (!isStarted()) {
            throw new IllegalStateException("The endpoint of " + readerName() + " is not started");
        }
        if (terminalLease == null) {
            terminalLease = port().lease();
        }
        return operationsOn(terminalLease.port()).slot();
    }

    @Override
    public Producer createProducer() {
        return new ChipdriveProducer(this, cardChoice());
    }

    @Override
    protected CardSource createSource() {
        return new ChipdriveSource(this, cardChoice());
    }

    @Override
    protected int queueSize() {
        return configuration.getQueueSize();
    }

    @Override
    protected Supply supply() {
        Supply supply = configuration.getRead().supply(eidOptions);
        return configuration.getModel() == ChipdriveModel.KARTENZWERG
                ? supply.withoutEid("a KartenZwerg reads no eID; use a CHIPDRIVE")
                : supply;
    }

    SlotOperations operationsOn(Port open) {
        TerminalOptions terminal =
                new TerminalOptions(configuration.getModel(), configuration::override, configuration.getReplyTimeout());
        SlotOperations drive = new SlotOperations(
                open, terminal, configuration.getSlot(), configuration.getMemoryType(), configuration.getMemorySize());
        drive.slot().resume(((ChipdriveComponent) getComponent()).challengesAt(open, configuration.getSlot()));
        return drive;
    }

    private CardChoice cardChoice() {
        return new CardChoice(
                configuration.getRead(),
                EidReader.of(eidOptions, readerName(), port().address() instanceof PortAddress.Sim)
                        .readingOnlyFor(createRules()));
    }

    EndpointPort port() {
        return EndpointPort.of(
                this, configuration, () -> ChipdriveSimulator.withSamplesFor(configuration, eidOptions.needsEid()));
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        port(); // refuses a wrong port now, even if the producer starts lazily
        boolean mayBeTwin = requireNonNullElse(configuration.getModel(), ChipdriveModel.TWIN) == ChipdriveModel.TWIN;
        Options.within("slot", configuration.getSlot(), 1, mayBeTwin ? 2 : 1);
        SlotOperations.checkMemorySize("memorySize", configuration.getMemorySize());
        if (configuration.getRead() == CardChoice.Mode.MEMORY
                && new Redaction(getReaderOptions(), supply()).hidesMemory()) {
            throw new IllegalArgumentException(
                    "Option read=memory cannot go with keep, omit or pseudonymSecret, as a dump holds all of a card's data");
        }
        eidOptions.check(configuration.getRead().readsEid());
        Options.duration("pollInterval", configuration.getPollInterval(), 1);
        Options.duration("replyTimeout", configuration.getReplyTimeout(), 1);
    }

    @Override
    protected synchronized void doStop() throws Exception {
        if (terminalLease != null) {
            terminalLease.close();
            terminalLease = null;
        }
        super.doStop();
    }
}
