package io.cardwire.chipdrive;

import io.cardwire.device.internal.DeviceComponent;
import java.util.Map;
import org.apache.camel.Endpoint;
import org.apache.camel.spi.Metadata;
import org.apache.camel.spi.annotations.Component;

/** The {@code chipdrive:} component. Its configuration holds the defaults of its endpoints. */
@Component("chipdrive")
public class ChipdriveComponent extends DeviceComponent {
    @Metadata(label = "advanced", description = "The defaults of all endpoints; each endpoint works on a copy.")
    private ChipdriveConfiguration configuration = new ChipdriveConfiguration();

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters) throws Exception {
        return new ChipdriveEndpoint(uri, this, remaining, (ChipdriveConfiguration) configuration.copy());
    }

    public ChipdriveConfiguration getConfiguration() {
        return configuration;
    }

    public void setConfiguration(ChipdriveConfiguration configuration) {
        this.configuration = configuration;
    }
}
