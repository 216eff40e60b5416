package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.outbox.spi.OutboxEvent;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * Sends events with Kafka's own client, keyed by their reader, and waits for all in-sync replicas. They go in batches,
 * one request at a time, and the first failure ends the client. So no event overtakes one that failed.
 */
final class KafkaConnection implements TargetConnection {
    private static final int BATCH_BYTES = 64 * 1024;
    /** Time to gather a window. The flush after its last event cuts it short. */
    private static final int LINGER_MILLIS = 20;

    private static final Set<String> OPTIONS = Set.of("clientId", "saslMechanism", "enableIdempotence");
    private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[\\w.-]{1,249}");
    private static final Map<String, String> LOGIN_MODULES = Map.of(
            "PLAIN", "org.apache.kafka.common.security.plain.PlainLoginModule",
            "SCRAM-SHA-256", "org.apache.kafka.common.security.scram.ScramLoginModule",
            "SCRAM-SHA-512", "org.apache.kafka.common.security.scram.ScramLoginModule");

    private final String topic;
    private final Cluster cluster;
    private final Producer<String, String> producer;

    /** What outlives a connection, since each failure ends one. */
    private static final class Cluster {
        /** The brokers that held the topic at the last delivery. The target may name only a broker that has died since. */
        volatile List<String> brokers = List.of();

        volatile int batchBytes = BATCH_BYTES;
        final AtomicInteger connectionsSinceDelivery = new AtomicInteger();
    }

    static Supplier<TargetConnection> to(Target target, TargetSettings settings, CamelContext context) {
        if (!TOPIC.matcher(target.topic()).matches()) {
            throw new WrongTargetException("a Kafka target needs a topic of letters, digits, dots, dashes and"
                    + " underscores, as in kafka://HOST:9092/card-reads");
        }
        TargetOptions options = new TargetOptions(target, OPTIONS, context);
        String clientId = options.get("clientId", String.class, "cardwire");
        boolean idempotent = options.get("enableIdempotence", Boolean.class, true);
        String mechanism = options.get("saslMechanism", String.class, "PLAIN").toUpperCase(Locale.ROOT);
        if (!LOGIN_MODULES.containsKey(mechanism)) {
            throw TargetOptions.wrong("saslMechanism", "accepts PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512");
        }
        KafkaProperties extra = new KafkaProperties(target, settings);
        Function<Cluster, Map<String, Object>> configuration = known -> {
            Map<String, Object> properties = properties(target, settings, known);
            properties.put(ProducerConfig.CLIENT_ID_CONFIG, clientId);
            properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, idempotent);
            secure(properties, mechanism, target, settings, extra.has(SaslConfigs.SASL_JAAS_CONFIG));
            return extra.over(properties);
        };
        if (!extra.isEmpty()) {
            try {
                new ProducerConfig(configuration.apply(new Cluster())).values(); // a wrong value stops the start
            } catch (KafkaException e) {
                throw extra.blame();
            }
        }
        Cluster cluster = new Cluster();
        return () -> new KafkaConnection(target.topic(), cluster, configuration.apply(cluster), extra);
    }

    private static Map<String, Object> properties(Target target, TargetSettings settings, Cluster cluster) {
        Map<String, Object> properties = new HashMap<>();
        Set<String> servers = new LinkedHashSet<>(List.of(target.servers().split(",")));
        servers.addAll(cluster.brokers);
        properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, List.copyOf(servers));
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MILLIS);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, cluster.batchBytes);
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.put(ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        // Just short of the attempt's deadline, so that the client gets to say what it waited for.
        int patience = (int) (settings.timeout().toMillis() * 4 / 5);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience);
        properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patience + LINGER_MILLIS);
        // One broker that hangs must leave time to ask the others. A cluster or a line that is merely slow would then
        // never get to answer, so every third connection in a row without a delivery waits the whole time.
        int forOneBroker = cluster.connectionsSinceDelivery.incrementAndGet() % 3 == 0 ? patience : patience / 4;
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, forOneBroker);
        properties.put(ProducerConfig.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG, forOneBroker);
        return properties;
    }

    private static void secure(
            Map<String, Object> properties,
            String mechanism,
            Target target,
            TargetSettings settings,
            boolean ownLogin) {
        String username = settings.username();
        properties.put(
                CommonClientConfigs.SECURITY_PROTOCOL_CONFIG,
                (username != null || ownLogin ? "SASL_" : "") + (target.secure() ? "SSL" : "PLAINTEXT"));
        properties.put(SaslConfigs.SASL_MECHANISM, mechanism);
        if (username != null) {
            properties.put(
                    SaslConfigs.SASL_JAAS_CONFIG,
                    LOGIN_MODULES.get(mechanism) + " required username=" + quoted(username) + " password="
                            + quoted(requireNonNullElse(settings.password(), "")) + ";");
        }
        TlsSettings tls = new TlsSettings(settings);
        if (tls.authorities != null) {
            properties.put(SslConfigs.SSL_TRUSTSTORE_TYPE_CONFIG, "PEM");
            properties.put(SslConfigs.SSL_TRUSTSTORE_CERTIFICATES_CONFIG, tls.authorities);
        }
        if (tls.chain != null && tls.key != null) {
            properties.put(SslConfigs.SSL_KEYSTORE_TYPE_CONFIG, "PEM");
            properties.put(SslConfigs.SSL_KEYSTORE_CERTIFICATE_CHAIN_CONFIG, tls.chain);
            properties.put(SslConfigs.SSL_KEYSTORE_KEY_CONFIG, tls.key);
        }
    }

    private static String quoted(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    private KafkaConnection(String topic, Cluster cluster, Map<String, Object> properties, KafkaProperties extra) {
        this.topic = topic;
        this.cluster = cluster;
        // The client loads its login modules and reporters by name, through the thread's class loader.
        Thread.currentThread().setContextClassLoader(KafkaProducer.class.getClassLoader());
        try {
            producer = new KafkaProducer<>(properties, new StringSerializer(), new StringSerializer());
        } catch (KafkaException e) {
            // The values were checked at the start, so a ConfigException now is about a name that does not resolve.
            throw extra.isEmpty() || e.getCause() instanceof ConfigException ? e : extra.blame();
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
            producer.send(new ProducerRecord<>(topic, event.card().reader(), event.json()), (stored, failure) -> {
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
        cluster.connectionsSinceDelivery.set(0);
        cluster.brokers = brokers;
    }

    /** Needs no request once the client has found the topic. */
    private List<String> brokersOfTheTopic() {
        return producer.partitionsFor(topic).stream()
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
                cluster.batchBytes = 0;
            }
        });
        producer.close(Duration.ZERO); // what is in flight is still in the outbox
    }
}
