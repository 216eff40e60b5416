package io.cardwire.app.engine;

import io.cardwire.device.Secrets;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.camel.Endpoint;
import org.apache.camel.component.dataformat.DataFormatComponent;
import org.apache.camel.spi.DataFormat;

/** Refuses the options that Camel's {@code dataformat:} lets pass, and with which a rule would silently not hold. */
final class StrictDataFormatComponent extends DataFormatComponent {
    private static final Set<String> RULES = Set.of("omit", "pseudonymsecret", "keep", "cards", "minage");

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        String name = remaining.split(":", -1)[0];
        boolean setsProperty = parameters.keySet().stream().anyMatch(option -> !option.equals("lazyStartProducer"));
        if (setsProperty && getCamelContext().getRegistry().lookupByNameAndType(name, DataFormat.class) != null) {
            throw new IllegalArgumentException(
                    "options here would change the bean " + name + " for every route; set them on the bean");
        }
        if (remaining.endsWith(":marshal")
                && parameters.keySet().stream()
                        .anyMatch(
                                option -> RULES.contains(option.replace("-", "").toLowerCase(Locale.ROOT)))) {
            throw new IllegalArgumentException(
                    "keep, omit, pseudonymSecret, cards and minAge act only on unmarshalling; set them on the reader");
        }
        Endpoint endpoint = super.createEndpoint(uri, remaining, parameters); // takes out the options that it knows
        if (!parameters.isEmpty()) {
            throw new IllegalArgumentException(Secrets.unknownOptions(uri, parameters.keySet()));
        }
        return endpoint;
    }
}
