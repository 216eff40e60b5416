package io.cardwire.app.engine;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.camel.CamelContext;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class SmallFileBuffersTest {
    @Test
    void onlyCamelsDefaultIsReplaced() throws Exception {
        try (CamelContext context = new DefaultCamelContext()) {
            context.getCamelContextExtension().registerEndpointCallback(new SmallFileBuffers());
            context.start();

            assertThat(context.getEndpoint("file:target", FileEndpoint.class).getBufferSize())
                    .isEqualTo(4096);
            assertThat(context.getEndpoint("file:target?bufferSize=65536", FileEndpoint.class)
                            .getBufferSize())
                    .isEqualTo(65536);
        }
    }
}
