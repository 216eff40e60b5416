package io.cardwire.app.engine;

import org.apache.camel.Endpoint;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.spi.EndpointStrategy;
import org.apache.camel.util.FileUtil;

/** Camel's {@code file:} takes 128 KiB for each message, which in a small heap costs more than the write. */
final class SmallFileBuffers implements EndpointStrategy {
    private static final int BYTES = 4096;

    @Override
    public Endpoint registerEndpoint(String uri, Endpoint endpoint) {
        if (endpoint instanceof FileEndpoint file && file.getBufferSize() == FileUtil.BUFFER_SIZE) {
            file.setBufferSize(BYTES);
        }
        return endpoint;
    }
}
