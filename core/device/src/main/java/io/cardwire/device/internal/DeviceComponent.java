package io.cardwire.device.internal;

import org.apache.camel.CamelContext;
import org.apache.camel.spi.PropertyConfigurer;
import org.apache.camel.spi.PropertyConfigurerGetter;
import org.apache.camel.support.HealthCheckComponent;
import org.jspecify.annotations.Nullable;

/** A component for devices. It reads {@code camel.component.SCHEME.*} as strictly as an endpoint reads its URI. */
public abstract class DeviceComponent extends HealthCheckComponent {
    @Override
    public @Nullable PropertyConfigurer getComponentPropertyConfigurer() {
        PropertyConfigurer generated = super.getComponentPropertyConfigurer();
        return generated instanceof PropertyConfigurerGetter getter ? new Strict(generated, getter) : generated;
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
