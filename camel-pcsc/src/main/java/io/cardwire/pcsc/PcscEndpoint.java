package io.cardwire.pcsc;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.apps.eid.EidReader;
import io.cardwire.card.camel.CardSource;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.rules.Supply;
import io.cardwire.pcsc.internal.slot.PcscSource;
import io.cardwire.pcsc.internal.slot.ReaderSelector;
import io.cardwire.pcsc.internal.slot.ReaderSlots;
import io.cardwire.pcsc.internal.smartcardio.TerminalsService;
import java.util.concurrent.ThreadFactory;
import javax.smartcardio.CardTerminals;
import org.apache.camel.Category;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;
import org.jspecify.annotations.Nullable;

/** Read eID and other smart cards with any PC/SC reader. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "pcsc",
        title = "PC/SC",
        syntax = "pcsc:readers",
        category = {Category.IOT, Category.SECURITY},
        headersClass = PcscConstants.class)
public final class PcscEndpoint extends ReaderEndpoint {
    @UriPath(description = "all, a text that the readers' names hold, sim or sim:ID.")
    @Metadata(required = true)
    private final String readers;

    @UriParam
    private final PcscConfiguration configuration;

    @UriParam
    private final EidOptions eidOptions;

    private final PcscComponent component;

    PcscEndpoint(String uri, PcscComponent component, String readers, PcscConfiguration configuration) {
        super(uri, component, readers, "pcsc");
        this.component = component;
        this.readers = readers;
        this.configuration = configuration;
        eidOptions = component.getEidOptions().forEndpoint();
    }

    public String getReaders() {
        return readers;
    }

    public EidOptions getEidOptions() {
        return eidOptions;
    }

    public PcscConfiguration getConfiguration() {
        return configuration;
    }

    @Override
    public Producer createProducer() {
        return new PcscProducer(this, choice());
    }

    @Override
    protected CardSource createSource() {
        String label = requireNonNullElse(getReaderOptions().getName(), "pcsc:" + readers);
        ThreadFactory threads =
                task -> getCamelContext().getExecutorServiceManager().newThread("PC/SC reader " + label, task);
        return new PcscSource(
                slots(),
                new PcscSource.Settings(
                        label, selector(), choice(), configuration.getPollInterval(), threads, simulator()));
    }

    @Override
    protected @Nullable String nameInEvents() {
        return getReaderOptions().getName();
    }

    private CardChoice choice() {
        return new CardChoice(
                configuration.mode(),
                EidReader.of(eidOptions, readerName(), isSimulated()).readingOnlyFor(createRules()));
    }

    @Override
    protected int queueSize() {
        return configuration.getQueueSize();
    }

    @Override
    protected Supply supply() {
        return configuration.mode().supply(eidOptions);
    }

    /** Only in lower case, as many real readers have SIM in their names. */
    private boolean isSimulated() {
        return readers.equals("sim") || readers.startsWith("sim:");
    }

    private @Nullable PcscSimulator simulator() {
        PcscSimulator bean = configuration.getSimulator();
        if (!isSimulated()) {
            return null;
        }
        return bean == null
                ? component.simulator(
                        readers,
                        eidOptions.needsEid() ? Mode.EID : configuration.mode(),
                        getReaderOptions().getSimulationInterval())
                : bean;
    }

    ReaderSlots slots() {
        PcscSimulator simulator = simulator();
        CardTerminals bean = configuration.getTerminals();
        if (simulator != null) {
            return component.slotsOf(simulator.service);
        }
        return component.slotsOf(bean == null ? null : new TerminalsService(bean));
    }

    ReaderSelector selector() {
        boolean all = isSimulated() || readers.equalsIgnoreCase("all");
        return ReaderSelector.of(all ? "" : readers, requireNonNullElse(configuration.getExclude(), ""));
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        if (readers.isBlank()) {
            throw new IllegalArgumentException("Name the readers: pcsc:all, or a part of a name from 'cardwire ports'");
        }
        if (configuration.getSimulator() != null && !isSimulated()) {
            throw new IllegalArgumentException("Option simulator needs the endpoint pcsc:sim");
        }
        eidOptions.check(configuration.mode().readsEid());
    }
}
