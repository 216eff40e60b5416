package io.cardwire.relay;

import io.cardwire.device.DeviceComponent;
import io.cardwire.serial.endpoint.EndpointPort;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;
import org.apache.camel.support.LifecycleStrategySupport;

/** The {@code relay:} component. Its configuration holds the defaults of its endpoints. */
@Component("relay")
public final class RelayComponent extends DeviceComponent {
    @Metadata(label = "advanced", description = "The defaults of all endpoints; each endpoint works on a copy.")
    private RelayConfiguration configuration = new RelayConfiguration();

    /** By port and contact, so that one route's pulse cannot end another's. */
    private final Map<String, Relay> relays = new LinkedHashMap<>();

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) {
        return new RelayEndpoint(uri, this, remaining, (RelayConfiguration) configuration.copy());
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        // Before the routes, since a stuck one may keep its producer from ever being stopped.
        getCamelContext().addLifecycleStrategy(new LifecycleStrategySupport() {
            @Override
            public void onContextStopping(CamelContext context) {
                relays().forEach(Relay::switchOffForGood);
            }
        });
    }

    /** Those that routes are using. */
    public List<Relay> relays() {
        synchronized (relays) {
            return List.copyOf(relays.values());
        }
    }

    Relay acquire(EndpointPort port, Contact contact) {
        synchronized (relays) {
            Relay relay = relays.computeIfAbsent(port.opener().key() + " " + contact, key -> new Relay(port, contact));
            relay.users++;
            return relay;
        }
    }

    void release(Relay relay) {
        synchronized (relays) {
            if (--relay.users == 0) {
                relays.values().remove(relay);
                relay.close();
            }
        }
    }

    public RelayConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(RelayConfiguration configuration) {
        this.configuration = configuration;
    }
}
