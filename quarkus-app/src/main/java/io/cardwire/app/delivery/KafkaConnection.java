package io.cardwire.app.delivery;

import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.kafka.DefaultKafkaClientFactory;
import org.apache.camel.component.kafka.KafkaComponent;
import org.apache.camel.component.kafka.KafkaConfiguration;
import org.apache.camel.component.kafka.KafkaConstants;
import org.apache.camel.component.kafka.KafkaEndpoint;
import org.apache.camel.component.kafka.KafkaProducer;
import org.apache.camel.support.DefaultExchange;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.config.SslConfigs;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SaslAuthenticationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.UnsupportedSaslMechanismException;
import org.jspecify.annotations.Nullable;

/** Sends each event through Camel's Kafka producer, keyed by its reader, and waits for all replicas. */
final class KafkaConnection implements Connection {
    private static final Set<String> OPTIONS = Set.of("clientId", "saslMechanism", "enableIdempotence");
    private static final Pattern TOPIC = Pattern.compile("(?!\\.\\.?$)[\\w.-]{1,249}");
    private static final Map<String, String> LOGIN_MODULES = Map.of(
            "PLAIN", "org.apache.kafka.common.security.plain.PlainLoginModule",
            "SCRAM-SHA-256", "org.apache.kafka.common.security.scram.ScramLoginModule",
            "SCRAM-SHA-512", "org.apache.kafka.common.security.scram.ScramLoginModule");

    private final CamelContext context;
    private final KafkaProducer producer;

    static Supplier<Connection> to(Target target, Settings settings, CamelContext context) {
        if (!TOPIC.matcher(target.topic()).matches()) {
            throw new WrongTargetException("a Kafka target needs a topic of letters, digits, dots, dashes and"
                    + " underscores, as in kafka://HOST:9092/card-reads");
        }
        if (target.query() != null) {
            endpoint(target, settings, context);
        }
        return () -> new KafkaConnection(endpoint(target, settings, context));
    }

    private static KafkaEndpoint endpoint(Target target, Settings settings, CamelContext context) {
        KafkaComponent component = new KafkaComponent(context);
        component.setHealthCheckProducerEnabled(false); // the outbox reports on delivery
        component.build();
        KafkaEndpoint endpoint = new KafkaEndpoint("kafka:" + target.topic(), component);
        endpoint.setKafkaClientFactory(new DefaultKafkaClientFactory());
        KafkaConfiguration kafka = endpoint.getConfiguration();
        kafka.setBrokers(target.servers());
        kafka.setTopic(target.topic());
        kafka.setClientId("cardwire");
        kafka.setSynchronous(true);
        kafka.setRequestRequiredAcks("all");
        kafka.setLingerMs(0);
        kafka.setSaslMechanism("PLAIN");
        // Just short of the attempt's deadline, so that the client gets to say what it waited for.
        int patience = (int) (settings.timeout().toMillis() * 4 / 5);
        kafka.setMaxBlockMs(patience);
        kafka.setRequestTimeoutMs(patience);
        kafka.setDeliveryTimeoutMs(patience);
        kafka.getAdditionalProperties().put("enable.metrics.push", "false");
        EndpointOptions.apply(target, endpoint, OPTIONS);
        secure(kafka, target, settings);
        return endpoint;
    }

    private static void secure(KafkaConfiguration kafka, Target target, Settings settings) {
        String mechanism = kafka.getSaslMechanism().toUpperCase(Locale.ROOT);
        String module = LOGIN_MODULES.get(mechanism);
        if (module == null) {
            throw new WrongTargetException(
                    "the target's option saslMechanism accepts PLAIN, SCRAM-SHA-256 or SCRAM-SHA-512");
        }
        String username = settings.username();
        kafka.setSecurityProtocol((username == null ? "" : "SASL_") + (target.secure() ? "SSL" : "PLAINTEXT"));
        if (username != null) {
            kafka.setSaslMechanism(mechanism);
            kafka.setSaslJaasConfig(module + " required username=" + quoted(username) + " password="
                    + quoted(requireNonNullElse(settings.password(), "")) + ";");
        }
        Tls tls = Tls.of(settings);
        Map<String, Object> properties = kafka.getAdditionalProperties();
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

    private KafkaConnection(KafkaEndpoint endpoint) {
        context = endpoint.getCamelContext();
        producer = new KafkaProducer(endpoint);
        try {
            producer.start();
        } catch (RuntimeException e) {
            ConfigException wrong = Causes.find(e, ConfigException.class);
            if (wrong != null && String.valueOf(wrong.getMessage()).startsWith("No resolvable")) {
                throw new WrongTargetException("unknown host");
            }
            throw e;
        }
    }

    @Override
    public void send(CardEvent event) throws Exception {
        Exchange exchange = new DefaultExchange(context);
        exchange.getIn().setBody(event.toJson());
        exchange.getIn().setHeader(KafkaConstants.KEY, event.reader());
        producer.process(exchange);
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
    }

    @Override
    public @Nullable String explain(Throwable failure) {
        if (Causes.find(failure, SaslAuthenticationException.class) != null) {
            return "not authorized; check the user name and password";
        }
        if (Causes.find(failure, UnsupportedSaslMechanismException.class) != null) {
            return "it needs another saslMechanism";
        }
        if (Causes.find(failure, AuthorizationException.class) != null) {
            return "not authorized to write to the topic";
        }
        return Causes.find(failure, TimeoutException.class) == null
                ? null
                : Causes.NO_ANSWER + "; the broker is down, lacks the topic, or expects TLS or a password";
    }

    @Override
    public void close() {
        // Camel's stop would wait for what is in flight.
        producer.getKafkaProducer().close(Duration.ZERO);
        producer.stop();
    }
}
