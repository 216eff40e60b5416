package io.cardwire.app.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.Receiver;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.DefaultCamelContext;
import org.eclipse.microprofile.config.Config;
import org.jboss.logmanager.LogContext;

/** Stands in for the outbox: it hands a target one made-up event, and collects the warnings. */
final class Sender extends Handler implements AutoCloseable {
    static final OutboxEvent EVENT =
            OutboxEvent.of(CardEvent.read().reader("gate").build());
    static final CamelContext CONTEXT = new DefaultCamelContext();

    private static final Logger LOG = LogContext.getLogContext().getLogger(Delivery.class.getPackageName());
    private static final Logger KAFKA_LOG = LogContext.getLogContext().getLogger("org.apache.kafka");

    final List<String> warnings = new CopyOnWriteArrayList<>();

    private final Receiver receiver;

    static {
        KAFKA_LOG.setLevel(Level.OFF); // as in the program
    }

    /** @param settings each as NAME=VALUE, without {@code cardwire.target.} */
    Sender(String url, String... settings) {
        this(Delivery.receiver(url, config(settings), CONTEXT));
    }

    Sender(Receiver receiver) {
        this.receiver = receiver;
        LOG.addHandler(this);
    }

    static Config config(String... settings) {
        SmallRyeConfigBuilder config = new SmallRyeConfigBuilder();
        for (String setting : settings) {
            String[] parts = setting.split("=", 2);
            config.withDefaultValue("cardwire.target." + parts[0], parts[1]);
        }
        return config.build();
    }

    void delivers() throws DeliveryException {
        receiver.deliver(List.of(EVENT), index -> {});
    }

    /** Sends so many events as one window until it is empty, and notes the index of each that gets a receipt. */
    void delivers(int count, List<Integer> receipts) throws DeliveryException {
        List<OutboxEvent> window = Stream.generate(() -> new OutboxEvent(EVENT.json(), EVENT.card()))
                .limit(count)
                .toList();
        while (receipts.size() < count) {
            int first = receipts.size();
            deliver(window.subList(first, count), index -> receipts.add(first + index));
        }
    }

    void deliver(List<OutboxEvent> window, IntConsumer receipts) throws DeliveryException {
        receiver.deliver(window, receipts);
    }

    /** The event has to stay in the outbox. */
    DeliveryException keeps() {
        DeliveryException failure = assertThrows(DeliveryException.class, this::delivers);
        assertThat(failure.isRefused()).as(failure.getMessage()).isFalse();
        return failure;
    }

    DeliveryException isRefused() {
        DeliveryException failure = assertThrows(DeliveryException.class, this::delivers);
        assertThat(failure.isRefused()).as(failure.getMessage()).isTrue();
        return failure;
    }

    @Override
    public void publish(LogRecord line) {
        warnings.add(line.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        LOG.removeHandler(this);
        receiver.close();
    }
}
