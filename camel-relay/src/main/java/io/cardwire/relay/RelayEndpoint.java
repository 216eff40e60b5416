package io.cardwire.relay;

import io.cardwire.device.DeviceEndpoint;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.link.PortAddress;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;

/** Hold a relay on for a moment after each read. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "relay",
        title = "Relay",
        syntax = "relay:port",
        producerOnly = true,
        category = {Category.IOT, Category.SECURITY})
public final class RelayEndpoint extends DeviceEndpoint {
    @UriPath(
            description = "A device such as /dev/ttyUSB0 or COM3, tcp://HOST:PORT, rfc2217://HOST:PORT, sim or sim:ID.")
    @Metadata(required = true)
    private final String port;

    @UriParam
    private final RelayConfiguration configuration;

    RelayEndpoint(String uri, RelayComponent component, String port, RelayConfiguration configuration) {
        super(uri, component, port);
        this.port = port;
        this.configuration = configuration;
    }

    public String getPort() {
        return port;
    }

    public RelayConfiguration getConfiguration() {
        return configuration;
    }

    @Override
    public Producer createProducer() {
        return new RelayProducer(this);
    }

    @Override
    public Consumer createConsumer(Processor processor) {
        throw new UnsupportedOperationException("relay: is a step of a route, and cannot start one");
    }

    Contact contact() {
        return Contact.of(configuration, PortAddress.parse(port));
    }

    EndpointPort port() {
        return EndpointPort.of(this, configuration, RelaySimulator::new);
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        if (isLazyStartProducer()) {
            throw new IllegalArgumentException(
                    "A relay cannot start lazily, since it must be switched off at the start");
        }
        // The port opens with the relay's line low.
        if (contact() instanceof Contact.ModemLine line) {
            configuration.setDtr(configuration.isDtr() && !line.dtr());
            configuration.setRts(configuration.isRts() && line.dtr());
        }
    }
}
