package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.OutboxEvent;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Sends events with Kafka's own client, keyed by their reader, and waits for all in-sync replicas. They go in batches,
 * one request at a time, and the first failure ends the client. So no event overtakes one that failed.
 */
final class KafkaConnection implements TargetConnection {
    private final KafkaProperties properties;
    private final Producer<String, String> producer;

    KafkaConnection(KafkaProperties properties) {
        this.properties = properties;
        Map<String, Object> all = properties.all();
        properties.connectionsSinceDelivery.incrementAndGet();
        // The client loads its login modules and reporters by name, through the thread's class loader.
        Thread.currentThread().setContextClassLoader(KafkaProducer.class.getClassLoader());
        try {
            producer = new KafkaProducer<>(all, new StringSerializer(), new StringSerializer());
        } catch (KafkaException e) {
            // The values were checked at the start, so a ConfigException now is about a name that does not resolve.
            throw e.getCause() instanceof ConfigException ? e : properties.blame(e);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // the callback gets the result
    public void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception {
        List<String> brokers = brokersOfTheTopic();
        CompletableFuture<Void> outcome = new CompletableFuture<>();
        AtomicInteger missing = new AtomicInteger(events.size());
        for (int i = 0; i < events.size() && !outcome.isDone(); i++) {
            int index = i;
            OutboxEvent event = events.get(i);
            producer.send(
                    new ProducerRecord<>(properties.topic, event.card().reader(), event.json()), (stored, failure) -> {
                        if (failure == null) {
                            receipts.accept(index);
                            if (missing.decrementAndGet() == 0) {
                                outcome.complete(null);
                            }
                        } else if (outcome.completeExceptionally(failure) && events.size() > 1) {
                            close(); // here, on the client's thread, it comes before the next request
                        }
                    });
        }
        if (!outcome.isDone()) {
            producer.flush();
        }
        outcome.get();
        properties.connectionsSinceDelivery.set(0);
        properties.brokers = brokers;
    }

    /** Needs no request once the client has found the topic. */
    private List<String> brokersOfTheTopic() {
        return producer.partitionsFor(properties.topic).stream()
                .flatMap(partition -> Stream.of(partition.replicas()))
                .filter(broker -> !broker.isEmpty())
                .map(broker ->
                        (broker.host().contains(":") ? "[" + broker.host() + "]" : broker.host()) + ":" + broker.port())
                .distinct()
                .toList();
    }

    @Override
    public void close() {
        // If a topic's limit is below the size of a batch, the client splits that in vain until its time is up.
        producer.metrics().forEach((name, metric) -> {
            if (name.name().equals("batch-split-total") && metric.metricValue() instanceof Double n && n > 0) {
                properties.batchBytes = 0;
            }
        });
        producer.close(Duration.ZERO); // what is in flight is still in the outbox
    }
}
