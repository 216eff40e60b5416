package io.cardwire.app.engine;

import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.component.dataformat.DataFormatComponent;

/** Camel's {@code dataformat:} ignores an unknown option, so a misspelt {@code omit} would let personal data pass. */
final class StrictDataFormatComponent extends DataFormatComponent {
    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        Endpoint endpoint = super.createEndpoint(uri, remaining, parameters); // takes out the options that it knows
        if (!parameters.isEmpty()) {
            throw new IllegalArgumentException("unknown option " + String.join(", ", parameters.keySet()));
        }
        return endpoint;
    }
}
