package io.cardwire.app.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Map;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.component.stream.StreamComponent;
import org.apache.camel.component.stream.StreamEndpoint;
import org.apache.camel.component.stream.StreamProducer;

/** Camel's {@code stream:}, held to the program's rules: UTF-8, whole lines, and no writing to a closed output. */
final class LineStreamComponent extends StreamComponent {
    @Override
    protected Endpoint createEndpoint(String uri, String kind, Map<String, Object> parameters) throws Exception {
        parameters.putIfAbsent("encoding", UTF_8.name());
        if (!kind.equals("out")) {
            return super.createEndpoint(uri, kind, parameters);
        }
        StreamEndpoint endpoint = new StreamEndpoint(uri, this) {
            @Override
            public Producer createProducer() throws Exception {
                return new LineProducer(this);
            }
        };
        endpoint.setKind(kind);
        setProperties(endpoint, parameters);
        return endpoint;
    }

    private static final class LineProducer extends StreamProducer {
        LineProducer(StreamEndpoint endpoint) throws Exception {
            super(endpoint, endpoint.getEndpointUri());
        }

        @Override
        public boolean process(Exchange exchange, AsyncCallback callback) {
            synchronized (StandardStreams.OUTPUT_LOCK) {
                super.process(exchange, doneSynchronously -> {});
            }
            if (StandardStreams.stopIfOutputFailed()) {
                exchange.setException(new IOException("cannot write to standard output"));
            }
            callback.done(true);
            return true;
        }
    }
}
