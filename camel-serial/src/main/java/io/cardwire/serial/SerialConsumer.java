package io.cardwire.serial;

import io.cardwire.device.QueuedConsumer;
import io.cardwire.device.Sink;
import io.cardwire.serial.endpoint.EndpointPort;
import io.cardwire.serial.endpoint.PortSource;
import io.cardwire.serial.port.Port;
import org.apache.camel.Processor;

/** Turns each frame into an exchange, and each dropped frame into a {@link FramingException}. */
final class SerialConsumer extends QueuedConsumer<SerialFrame> {
    private final String portName;

    SerialConsumer(SerialEndpoint endpoint, Processor processor, Framing framing) {
        super(
                endpoint,
                processor,
                new FrameSource(endpoint.port(), framing),
                endpoint.getConfiguration().getQueueSize());
        this.portName = endpoint.portName();
    }

    private static final class FrameSource extends PortSource<SerialFrame> {
        private final Framing framing;

        FrameSource(EndpointPort port, Framing framing) {
            super(port);
            this.framing = framing;
        }

        @Override
        protected Runnable attach(Port port, Sink<SerialFrame> sink) {
            return FrameDispatcher.tap(port, new FrameDispatcher.Tap(new Framer(framing), sink::accept));
        }
    }

    @Override
    protected void accept(SerialFrame frame) {
        enqueue(() -> deliver(frame));
    }

    private void deliver(SerialFrame frame) {
        byte[] body;
        try {
            body = frame.bytesFrom(portName);
        } catch (FramingException e) {
            handleLineFault("framing", "A frame was dropped", e);
            return;
        }
        process(message -> {
            message.setBody(body);
            message.setHeader(SerialConstants.PORT_NAME, portName);
        });
    }
}
