package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.cardwire.device.Options;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.SaslConfigs;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.security.plain.PlainLoginModule;
import org.apache.kafka.common.security.scram.ScramLoginModule;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * The properties of Kafka's producer: the program's own, with those of the settings on top. They outlive a connection,
 * since each failure ends one. Kafka's own messages quote values, so none is passed on.
 */
final class KafkaProperties {
    static final String GROUP = "kafka.";

    private static final int BATCH_BYTES = 64 * 1024;
    /** Time to gather a window. The flush after its last event cuts it short. */
    private static final int LINGER_MILLIS = 20;

    private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[\\w.-]{1,249}");

    /** These would send events elsewhere, out of order, or not as they were stored. */
    private static final Pattern FIXED = Pattern.compile(
            "bootstrap.servers|transactional.id|partitioner.(class|ignore.keys)|interceptor.classes|.*serializer"
                    + "|max.in.flight.requests.per.connection");

    final String topic;
    final AtomicInteger connectionsSinceDelivery = new AtomicInteger();
    volatile int batchBytes = BATCH_BYTES;
    /** The brokers that held the topic at the last delivery. The target may name only a broker that has died since. */
    volatile List<String> brokers = List.of();

    private final Target target;
    private final TargetSettings settings;
    private final Map<String, String> options;
    private final Map<String, String> values;

    KafkaProperties(Target target, TargetSettings settings, CamelContext context) {
        this.target = target;
        this.settings = settings;
        topic = target.topic();
        if (!TOPIC.matcher(topic).matches()) {
            throw new WrongTargetException("a Kafka target needs a topic of letters, digits, dots, dashes and"
                    + " underscores, as in kafka://HOST:9092/card-reads");
        }
        options = target.options(context, "clientId", "enableIdempotence", "saslMechanism");
        values = settings.group(GROUP, '.');
        values.forEach((name, value) -> {
            if (!ProducerConfig.configNames().contains(name)) {
                throw TargetSettings.wrong(GROUP + name, "is no property of Kafka's producer");
            }
            if (FIXED.matcher(name).matches()) {
                throw TargetSettings.wrong(
                        GROUP + name, "cannot be set, since events must reach the target in order and unchanged");
            }
        });
        require(ProducerConfig.ACKS_CONFIG, "all|-1", "accepts only all, since less is no receipt");
        require(SslConfigs.SSL_ENDPOINT_IDENTIFICATION_ALGORITHM_CONFIG, "https", "accepts only https");
        if (target.secure()) {
            require(CommonClientConfigs.SECURITY_PROTOCOL_CONFIG, "(SASL_)?SSL", "would turn off the TLS of kafkas://");
        }
        Map<String, Object> all = all(); // a wrong option or value stops the start
        try {
            if (!values.isEmpty()) { // Kafka's classes take long to load
                new ProducerConfig(all).values();
            }
        } catch (KafkaException e) {
            throw blame(e);
        }
    }

    private void require(String name, String allowed, String problem) {
        String value = values.get(name);
        if (value != null && !value.strip().matches("(?i)" + allowed)) {
            throw TargetSettings.wrong(GROUP + name, problem);
        }
    }

    Map<String, Object> all() {
        Map<String, Object> properties = new HashMap<>();
        Set<String> servers = new LinkedHashSet<>(List.of(target.servers().split(",")));
        servers.addAll(brokers);
        properties.put(ProducerConfig.BOOTSTRAP_SERVERS_CONFIG, List.copyOf(servers));
        properties.put(ProducerConfig.KEY_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
        properties.put(ProducerConfig.VALUE_SERIALIZER_CLASS_CONFIG, StringSerializer.class);
        properties.put(ProducerConfig.CLIENT_ID_CONFIG, options.getOrDefault("clientId", "cardwire"));
        boolean idempotent = Options.flag("enableIdempotence", options.getOrDefault("enableIdempotence", "true"));
        properties.put(ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG, idempotent);
        properties.put(ProducerConfig.ACKS_CONFIG, "all");
        properties.put(ProducerConfig.LINGER_MS_CONFIG, LINGER_MILLIS);
        properties.put(ProducerConfig.BATCH_SIZE_CONFIG, batchBytes);
        properties.put(ProducerConfig.MAX_IN_FLIGHT_REQUESTS_PER_CONNECTION, 1);
        properties.put(ProducerConfig.ENABLE_METRICS_PUSH_CONFIG, false);
        // Just short of the attempt's deadline, so that the client gets to say what it waited for.
        int patience = (int) (settings.timeout().toMillis() * 4 / 5);
        properties.put(ProducerConfig.MAX_BLOCK_MS_CONFIG, patience);
        if (!values.containsKey(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                && !values.containsKey(ProducerConfig.LINGER_MS_CONFIG)) { // it must cover both
            properties.put(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, patience + LINGER_MILLIS);
        }
        // One broker that hangs must leave time to ask the others. A cluster or a line that is merely slow would then
        // never get to answer, so every third connection in a row without a delivery waits the whole time.
        int forOneBroker = connectionsSinceDelivery.get() % 3 == 2 ? patience : patience / 4;
        properties.put(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG, forOneBroker);
        properties.put(ProducerConfig.SOCKET_CONNECTION_SETUP_TIMEOUT_MS_CONFIG, forOneBroker);
        secure(properties);
        properties.putAll(values);
        return properties;
    }

    private void secure(Map<String, Object> properties) {
        String mechanism = options.getOrDefault("saslMechanism", "PLAIN").toUpperCase(Locale.ROOT);
        if (!mechanism.matches("PLAIN|SCRAM-SHA-(256|512)")) {
            throw new WrongTargetException("Option saslMechanism accepts PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512");
        }
        Class<?> module = mechanism.equals("PLAIN") ? PlainLoginModule.class : ScramLoginModule.class;
        boolean ownLogin = values.containsKey(SaslConfigs.SASL_JAAS_CONFIG);
        String username = settings.username();
        properties.put(
                CommonClientConfigs.SECURITY_PROTOCOL_CONFIG,
                (username != null || ownLogin ? "SASL_" : "") + (target.secure() ? "SSL" : "PLAINTEXT"));
        properties.put(SaslConfigs.SASL_MECHANISM, mechanism);
        if (username != null) {
            properties.put(
                    SaslConfigs.SASL_JAAS_CONFIG,
                    module.getName() + " required username=" + quoted(username) + " password="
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

    /** Names the settings as the cause, if there are any. */
    RuntimeException blame(KafkaException failure) {
        String names = values.keySet().stream()
                .map(name -> TargetSettings.PREFIX + GROUP + name)
                .collect(joining(" or "));
        return values.isEmpty()
                ? failure
                : new WrongTargetException("Kafka's producer does not accept the value of " + names);
    }
}
