package io.cardwire.serial;

import io.cardwire.serial.internal.Port;
import io.cardwire.serial.internal.PortConsumer;
import org.apache.camel.Processor;

/** Turns each frame into an exchange, and each broken frame into a {@link FramingException}. */
final class SerialConsumer extends PortConsumer<Frame> {
    private final String portName;
    private final Switchboard.Tap tap;

    SerialConsumer(SerialEndpoint endpoint, Processor processor, Framing framing) {
        super(endpoint, processor);
        this.portName = endpoint.portName();
        this.tap = new Switchboard.Tap(new Framer(framing), this::handOver);
    }

    @Override
    protected void attach(Port port) {
        Switchboard.of(port).add(tap);
    }

    @Override
    protected void detach(Port port) {
        Switchboard.of(port).remove(tap);
    }

    @Override
    protected void deliver(Frame frame) {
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
