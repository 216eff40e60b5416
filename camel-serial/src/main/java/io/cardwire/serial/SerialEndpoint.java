package io.cardwire.serial;

import io.cardwire.device.DeviceEndpoint;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.link.SimulatedDevice;
import org.apache.camel.Category;
import org.apache.camel.Consumer;
import org.apache.camel.MultipleConsumersSupport;
import org.apache.camel.Processor;
import org.apache.camel.Producer;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.UriEndpoint;
import org.apache.camel.spi.UriParam;
import org.apache.camel.spi.UriPath;

/** Exchange bytes with serial ports, local or behind a device server. */
@UriEndpoint(
        firstVersion = "1.0.0",
        scheme = "serial",
        title = "Serial",
        syntax = "serial:port",
        category = {Category.IOT, Category.NETWORKING},
        headersClass = SerialConstants.class)
public final class SerialEndpoint extends DeviceEndpoint implements MultipleConsumersSupport {
    @UriPath(
            description = "A device such as /dev/ttyUSB0 or COM3, tcp://HOST:PORT, rfc2217://HOST:PORT, sim or sim:ID.")
    @Metadata(required = true)
    private final String port;

    @UriParam
    private final SerialConfiguration configuration;

    SerialEndpoint(String uri, SerialComponent component, String port, SerialConfiguration configuration) {
        super(uri, component, port);
        this.port = port;
        this.configuration = configuration;
    }

    public String getPort() {
        return port;
    }

    public SerialConfiguration getConfiguration() {
        return configuration;
    }

    @Override
    public Producer createProducer() {
        return new SerialProducer(this, Framing.of(configuration));
    }

    @Override
    public Consumer createConsumer(Processor processor) throws Exception {
        Consumer consumer = new SerialConsumer(this, processor, Framing.of(configuration));
        configureConsumer(consumer);
        return consumer;
    }

    @Override
    public boolean isMultipleConsumersSupported() {
        return true;
    }

    EndpointPort port() {
        return EndpointPort.of(this, configuration, SimulatedDevice::loopback);
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        port(); // refuses a wrong port now, even if the producer starts lazily
        Framing.of(configuration); // refuses options that contradict each other
    }
}
