package io.cardwire.serial.internal;

import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.PortConfiguration;
import java.util.Map;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.DefaultEndpoint;

/** An endpoint on a port. Subclasses declare their own {@code @UriPath} and {@code @UriParam} configuration. */
public abstract class PortEndpoint extends DefaultEndpoint {
    private final String portName;

    protected PortEndpoint(String uri, org.apache.camel.Component component, String port) {
        super(uri, component);
        this.portName = port;
    }

    public abstract PortConfiguration getConfiguration();

    /** The device behind {@code sim} when no {@code simulator} bean is given; called once for each such port. */
    protected abstract DeviceSimulator createSimulator();

    /** The URI's PORT, as it was typed. */
    public final String portName() {
        return portName;
    }

    public PortAddress address() {
        return PortAddress.parse(portName);
    }

    /** Override this to add a kind of link; {@link #address} is then never called. */
    protected LinkOpener linkOpener() {
        return LinkOpeners.of(address(), getConfiguration(), getClass().getName(), this::createSimulator);
    }

    /** Fails if the port is in use with other line settings. */
    public PortLease lease() {
        return PortRegistry.of(getCamelContext()).lease(getCamelContext(), linkOpener(), getConfiguration());
    }

    @Override
    public void configureProperties(Map<String, Object> options) {
        if (getComponent().getEndpointPropertyConfigurer() instanceof PropertyConfigurerGetter types) {
            options.replaceAll((name, value) -> Options.convert(name, value, types.getOptionType(name, true)));
        }
        try {
            super.configureProperties(options);
        } catch (PropertyBindingException e) {
            // Camel's message leaves out the reason that a setter gave.
            throw e.getCause() instanceof IllegalArgumentException reason ? reason : e;
        }
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        linkOpener(); // refuses a wrong port now, even if the producer starts lazily
        ContextHealthCheck.watch(this);
    }
}
