package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.component.paho.PahoComponent;
import org.apache.camel.component.paho.PahoConfiguration;
import org.apache.camel.component.paho.PahoEndpoint;
import org.apache.camel.component.paho.PahoProducer;
import org.apache.camel.support.DefaultExchange;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Publishes each event at QoS 1 through Camel's Paho producer. The outbox is the only persistence. */
final class MqttConnection implements Connection {
    private static final Logger LOG = LoggerFactory.getLogger(MqttConnection.class);
    private static final Set<String> OPTIONS =
            Set.of("clientId", "keepAliveInterval", "retained", "userName", "password");
    private static final Pattern TOPIC = Pattern.compile("[^+#$\\p{Cc}][^+#\\p{Cc}]{0,4095}");
    private static final long GOODBYE_MILLIS = 100;

    private final CamelContext context;
    private final MqttClient client;
    private final MqttConnectOptions options = new MqttConnectOptions();
    private final PahoProducer producer;

    static Supplier<Connection> to(Target target, Settings settings, CamelContext context) {
        if (!TOPIC.matcher(target.topic()).matches()) {
            throw new WrongTargetException("an MQTT target needs a topic without + or # that does not start with $,"
                    + " as in mqtt://HOST:1883/cardwire/reads");
        }
        // Random, since boxes cloned from one image share their names. A broker need accept no more than 23 letters.
        String clientId =
                "cardwire" + UUID.randomUUID().toString().replace("-", "").substring(17);
        if (target.query() != null) {
            endpoint(target, settings, context, clientId);
        }
        return () -> new MqttConnection(endpoint(target, settings, context, clientId), target, settings);
    }

    private static PahoEndpoint endpoint(Target target, Settings settings, CamelContext context, String clientId) {
        PahoConfiguration configuration = new PahoConfiguration();
        configuration.setQos(1);
        configuration.setClientId(clientId);
        configuration.setUserName(settings.username());
        configuration.setPassword(settings.password());
        PahoComponent component = new PahoComponent(context);
        component.build();
        PahoEndpoint endpoint = new PahoEndpoint("paho:target", target.topic(), component, configuration);
        EndpointOptions.apply(target, endpoint, OPTIONS);
        return endpoint;
    }

    /** The client is made here because Camel's own waits without limit, and cannot be closed while it connects. */
    private MqttConnection(PahoEndpoint endpoint, Target target, Settings settings) {
        context = endpoint.getCamelContext();
        PahoConfiguration configuration = endpoint.getConfiguration();
        options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
        options.setConnectionTimeout((int) Math.max(1, settings.timeout().toSeconds() / 2));
        options.setKeepAliveInterval(configuration.getKeepAliveInterval());
        if (configuration.getUserName() != null) {
            options.setUserName(configuration.getUserName());
            options.setPassword(
                    requireNonNullElse(configuration.getPassword(), "").toCharArray());
        }
        if (target.secure()) {
            options.setSocketFactory(Tls.of(settings).context().getSocketFactory());
            options.setHttpsHostnameVerificationEnabled(true);
        }
        try {
            client = new MqttClient(
                    (target.secure() ? "ssl://" : "tcp://") + target.servers(),
                    configuration.getClientId(),
                    new MemoryPersistence());
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
        producer = new PahoProducer(endpoint);
        producer.setClient(client);
        producer.start();
    }

    @Override
    public void send(CardEvent event) throws Exception {
        if (!client.isConnected()) {
            client.connect(options);
        }
        Exchange exchange = new DefaultExchange(context);
        exchange.getIn().setBody(event.toJson().getBytes(UTF_8));
        producer.process(exchange, synchronous -> {});
        if (exchange.getException() != null) {
            throw exchange.getException();
        }
    }

    @Override
    public @Nullable String explain(Throwable failure) {
        if (!(failure instanceof MqttException mqtt) || mqtt.getCause() != null) {
            return null;
        }
        return switch (mqtt.getReasonCode()) {
            case MqttException.REASON_CODE_FAILED_AUTHENTICATION, MqttException.REASON_CODE_NOT_AUTHORIZED ->
                "not authorized; check the user name and password";
            case MqttException.REASON_CODE_INVALID_CLIENT_ID -> "it does not accept the client id";
            case MqttException.REASON_CODE_INVALID_PROTOCOL_VERSION -> "it does not speak MQTT 3.1.1";
            case MqttException.REASON_CODE_BROKER_UNAVAILABLE -> "the broker is unavailable";
            case MqttException.REASON_CODE_CLIENT_TIMEOUT -> Causes.NO_ANSWER;
            default -> Causes.CLOSED;
        };
    }

    @Override
    public void close() {
        try {
            client.disconnectForcibly(0, GOODBYE_MILLIS, client.isConnected());
            client.close(true);
        } catch (MqttException e) {
            LOG.debug("The MQTT client did not close", e);
        }
    }
}
