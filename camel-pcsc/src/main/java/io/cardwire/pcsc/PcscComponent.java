package io.cardwire.pcsc;

import io.cardwire.card.apps.CardChoice.Mode;
import io.cardwire.card.apps.eid.EidOptions;
import io.cardwire.card.camel.ReaderComponent;
import io.cardwire.pcsc.internal.service.ReaderService;
import io.cardwire.pcsc.internal.slot.ReaderSlots;
import io.cardwire.pcsc.internal.winscard.SystemReaders;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.jspecify.annotations.Nullable;

/** The {@code pcsc:} component. Its configuration holds the defaults of its endpoints. */
@Component("pcsc")
public final class PcscComponent extends ReaderComponent {
    @Metadata(label = "advanced", description = "The defaults of all endpoints; each endpoint works on a copy.")
    private PcscConfiguration configuration = new PcscConfiguration();

    @Metadata(label = "advanced", description = "The defaults of the eID's options; each endpoint works on a copy.")
    private EidOptions eidOptions = new EidOptions();

    // Kept here, so that all routes take turns at a reader, and one that restarts does not challenge its card again.
    private final ReaderService system = new SystemReaders();
    private final Map<ReaderService, ReaderSlots> slots = new ConcurrentHashMap<>();
    private final Map<String, PcscSimulator> simulators = new ConcurrentHashMap<>();

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        return new PcscEndpoint(uri, this, remaining, (PcscConfiguration) configuration.copy());
    }

    ReaderSlots slotsOf(@Nullable ReaderService service) {
        return slots.computeIfAbsent(service == null ? system : service, ReaderSlots::new);
    }

    /** The simulator of all endpoints with this name that have no bean. Its first user's options stand. */
    PcscSimulator simulator(String name, Mode mode, long interval) {
        return simulators.computeIfAbsent(name, unused -> {
            PcscSimulator simulator = new PcscSimulator();
            if (interval > 0) {

                simulator.beforeEachLook = new SampleShow(simulator, mode, interval);
            }
            return simulator;
        });
    }

    public EidOptions getEidOptions() {
        return eidOptions;
    }

    public void setEidOptions(EidOptions eidOptions) {
        this.eidOptions = eidOptions;
    }

    public PcscConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(PcscConfiguration configuration) {
        this.configuration = configuration;
    }
}
