package io.cardwire.device;

import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.NoSuchEndpointException;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.HealthCheckComponent;
import org.apache.camel.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** A component for devices. It reads {@code camel.component.SCHEME.*} as strictly as an endpoint reads its URI. */
public abstract class DeviceComponent extends HealthCheckComponent {
    @Override
    public @Nullable PropertyConfigurer getComponentPropertyConfigurer() {
        PropertyConfigurer generated = super.getComponentPropertyConfigurer();
        return generated instanceof PropertyConfigurerGetter getter ? new Strict(generated, getter) : generated;
    }

    /** Again here, as an application's own list of names to mask replaces the one that was there. */
    @Override
    protected void doInit() throws Exception {
        super.doInit();
        SecretMask.coverOptions(getCamelContext());
    }

    @Override
    protected void validateURI(String uri, String path, Map<String, Object> parameters) {
        parameters.forEach((name, value) -> {
            if (value instanceof String secret
                    && (Secrets.isOption(name) || Secrets.isKeyedUrl(name, secret))
                    && !secret.matches("#bean:.*|\\{\\{\\?.*|")) {
                SecretMask.coverSourcesOf(getCamelContext(), secret);
                // By now Camel has turned each + into a space.
                if (!uri.contains(name + "=RAW") && (secret.contains(" ") || secret.contains("%"))) {
                    throw refusal(uri, name + " holds a +, a % or a space; write it as RAW(...)");
                }
            }
        });
        if (Secrets.isIn(uri) && parameters.containsKey("")) {
            throw refusal(uri, Secrets.unknownOptions(uri, List.of()));
        }
        super.validateURI(uri, path, parameters);
    }

    @Override
    protected void validateParameters(String uri, Map<String, Object> parameters, @Nullable String optionPrefix) {
        if (Secrets.isIn(uri) && !parameters.isEmpty()) {
            throw refusal(uri, Secrets.unknownOptions(uri, parameters.keySet()));
        }
        super.validateParameters(uri, parameters, optionPrefix);
    }

    /** Camel would wrap any other exception in one that quotes the URI, and so the parts of a secret that it has cut. */
    private static NoSuchEndpointException refusal(String uri, String cause) {
        NoSuchEndpointException refusal =
                new NoSuchEndpointException(StringHelper.before(uri, "?", uri), "correct its options: " + cause);
        refusal.initCause(new IllegalArgumentException(cause));
        return refusal;
    }

    private record Strict(PropertyConfigurer setter, PropertyConfigurerGetter getter)
            implements PropertyConfigurer, PropertyConfigurerGetter {
        @Override
        public boolean configure(CamelContext context, Object target, String name, Object value, boolean ignoreCase) {
            Object converted = Options.convert(name, value, getOptionType(name, ignoreCase));
            return setter.configure(context, target, name, converted, ignoreCase);
        }

        @Override
        public String @Nullable [] getAutowiredNames() {
            return getter.getAutowiredNames();
        }

        @Override
        public @Nullable Class<?> getOptionType(String name, boolean ignoreCase) {
            return getter.getOptionType(name, ignoreCase);
        }

        @Override
        public @Nullable Object getOptionValue(Object target, String name, boolean ignoreCase) {
            return getter.getOptionValue(target, name, ignoreCase);
        }
    }
}
