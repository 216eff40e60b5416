package io.cardwire.serial;

import io.cardwire.device.Bytes;
import io.cardwire.device.LinkHealthCheck;
import io.cardwire.serial.endpoint.PortProducer;
import io.cardwire.serial.port.Port;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.camel.CamelExchangeException;
import org.apache.camel.Exchange;
import org.apache.camel.ExchangeTimedOutException;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.WritableHealthCheckRepository;

/** Writes the body to the port. For an InOut exchange, the next frame becomes the body. */
final class SerialProducer extends PortProducer {
    private final SerialEndpoint endpoint;
    private final Framing framing;
    private final FrameDispatcher.Tap tap;
    private final LinkHealthCheck healthCheck;
    private Runnable detach = () -> {};

    SerialProducer(SerialEndpoint endpoint, Framing framing) {
        super(endpoint.port());
        this.endpoint = endpoint;
        this.framing = framing;
        this.tap = new FrameDispatcher.Tap(new Framer(framing), null);
        this.healthCheck =
                new LinkHealthCheck("producer:serial:" + endpoint.portName(), endpoint.portName(), this::portStatus);
    }

    @Override
    public void process(Exchange exchange) throws Exception {
        byte[] bytes = bytesOf(exchange);
        Port port = port();
        FrameDispatcher dispatcher = FrameDispatcher.of(port);
        dispatcher.turn().lockInterruptibly();
        try {
            if (exchange.getPattern().isOutCapable()) {
                exchange.getMessage().setBody(request(port, dispatcher, bytes, exchange));
                exchange.getMessage().setHeader(SerialConstants.PORT_NAME, endpoint.portName());
            } else {
                port.write(bytes, endpoint.getConfiguration().getWriteTimeout());
            }
        } finally {
            dispatcher.turn().unlock();
        }
    }

    private byte[] bytesOf(Exchange exchange) throws CamelExchangeException {
        // Not getMandatoryBody, whose exception can quote the body.
        byte[] body = exchange.getMessage().getBody(byte[].class);
        if (body == null) {
            throw new CamelExchangeException("The body is missing, or cannot be converted to byte[]", exchange);
        }
        return endpoint.getConfiguration().isAppendDelimiter() ? Bytes.join(body, framing.delimiter()) : body;
    }

    private byte[] request(Port port, FrameDispatcher dispatcher, byte[] bytes, Exchange exchange)
            throws IOException, InterruptedException, ExchangeTimedOutException {
        SerialConfiguration options = endpoint.getConfiguration();
        PendingReply request = new PendingReply(tap, framing, options.getLateReplyWindow());
        port.awaitOpen();
        port.execute(now -> dispatcher.expect(request));
        try {
            port.flush(); // a line that is clear already need not wait for the read under way
            if (!request.lineIsClear.await(options.getReplyTimeout() + dispatcher.patience(), TimeUnit.MILLISECONDS)) {
                port.awaitOpen(); // a lost link is the better explanation
                throw new IOException("Port " + endpoint.portName() + ": the request was not sent, as the device "
                        + "does not stop sending or a consumer's queue is full");
            }
            port.write(bytes, options.getWriteTimeout());
            return request.reply
                    .get(options.getReplyTimeout(), TimeUnit.MILLISECONDS)
                    .bytesFrom(endpoint.portName());
        } catch (TimeoutException e) {
            throw new ExchangeTimedOutException(
                    exchange, options.getReplyTimeout(), "no whole reply from port " + endpoint.portName());
        } catch (ExecutionException e) {
            throw new IOException("Port " + endpoint.portName() + ": the link was lost before the reply came", e);
        } finally {
            port.execute(now -> dispatcher.abandon(request));
        }
    }

    @Override
    protected void doStart() throws Exception {
        super.doStart();
        detach = FrameDispatcher.tap(port(), tap);
        producerChecks().ifPresent(checks -> checks.addHealthCheck(healthCheck));
    }

    @Override
    protected void doStop() throws Exception {
        detach.run();
        producerChecks().ifPresent(checks -> checks.removeHealthCheck(healthCheck));
        super.doStop();
    }

    private Optional<WritableHealthCheckRepository> producerChecks() {
        return ((SerialComponent) endpoint.getComponent()).isHealthCheckProducerEnabled()
                ? Optional.ofNullable(HealthCheckHelper.getHealthCheckRepository(
                        endpoint.getCamelContext(), "producers", WritableHealthCheckRepository.class))
                : Optional.empty();
    }
}
