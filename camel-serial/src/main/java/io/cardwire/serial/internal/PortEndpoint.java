package io.cardwire.serial.internal;

import io.cardwire.serial.DeviceSimulator;
import io.cardwire.serial.PortConfiguration;
import java.util.Map;
import org.apache.camel.PropertyBindingException;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.DefaultEndpoint;
import org.jspecify.annotations.Nullable;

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

    /**
     * Reads enums, ints, booleans and longs (which are all durations) through {@link Options}, since Camel's own
     * conversion does not say what an option accepts, and takes a misspelt duration for zero.
     */
    @Override
    public void configureProperties(Map<String, Object> options) {
        if (getComponent().getEndpointPropertyConfigurer() instanceof PropertyConfigurerGetter types) {
            options.replaceAll((name, value) -> value instanceof String text && !text.startsWith("#")
                    ? convert(name, text, types.getOptionType(name, true))
                    : value);
        }
        try {
            super.configureProperties(options);
        } catch (PropertyBindingException e) {
            // Camel's message leaves out the reason that a setter gave.
            throw e.getCause() instanceof IllegalArgumentException reason ? reason : e;
        }
    }

    private static Object convert(String name, String text, @Nullable Class<?> type) {
        if (type == int.class || type == Integer.class) {
            return Options.number(name, text);
        }
        if (type == long.class || type == Long.class) {
            return Options.millis(name, text);
        }
        if (type == boolean.class || type == Boolean.class) {
            return Options.flag(name, text);
        }
        // Camel's own enums, such as InOut, have their own spelling.
        boolean ownEnum = type != null && type.isEnum() && !type.getName().startsWith("org.apache.camel.");
        return type != null && ownEnum ? Options.choice(name, text, (Enum<?>[]) type.getEnumConstants()) : text;
    }

    @Override
    protected void doInit() throws Exception {
        super.doInit();
        linkOpener(); // refuses a wrong port now, even if the producer starts lazily
    }
}
