package io.cardwire.app.delivery;

import io.cardwire.app.shell.Messages;
import io.cardwire.outbox.spi.Receiver;
import io.cardwire.outbox.tool.Outboxes;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.eclipse.microprofile.config.Config;
import org.eclipse.microprofile.config.ConfigProvider;

/** Gives the {@code outbox:} component the targets that the program knows. */
public final class Delivery {
    /** The most events in flight to a broker, and so the most that a crash repeats. */
    private static final int BROKER_WINDOW = 100;

    private Delivery() {}

    /** The names of the settings that targets take. */
    public static Stream<String> settingNames() {
        return Stream.of(
                        "username",
                        "password",
                        "password-file",
                        "token",
                        "token-file",
                        "timeout",
                        TargetSettings.BATCH,
                        HttpAnswer.ACKNOWLEDGED,
                        HttpProxy.URL,
                        HttpProxy.USERNAME,
                        HttpProxy.PASSWORD,
                        HttpProxy.PASSWORD + "-file",
                        TlsSettings.CA_FILE,
                        TlsSettings.CERT_FILE,
                        TlsSettings.KEY_FILE)
                .map(name -> TargetSettings.PREFIX + name);
    }

    public static void install(CamelContext context) {
        Outboxes outbox = Outboxes.of(context);
        outbox.setReceivers(url -> receiver(url, ConfigProvider.getConfig(), context));
        outbox.setRefusal(RefusalPolicy::reason);
    }

    static Receiver receiver(String url, Config config, CamelContext context) {
        try {
            Target target = Target.parse(url);
            TargetSettings settings = new TargetSettings(config, target);
            settings.check();
            HttpProxy proxy = target.protocol() == Target.Protocol.HTTP ? HttpProxy.of(settings) : null;
            return new TargetReceiver(
                    target + (proxy == null ? "" : " through " + proxy),
                    connections(target, settings, context),
                    settings.timeout(),
                    target.protocol() == Target.Protocol.HTTP ? settings.batch() : BROKER_WINDOW);
        } catch (IllegalArgumentException e) { // the checks of options and secrets are shared with the endpoints
            throw new WrongTargetException(Messages.of(e));
        }
    }

    static Supplier<TargetConnection> connections(Target target, TargetSettings settings, CamelContext context) {
        return switch (target.protocol()) {
            case HTTP -> HttpConnection.to(target, settings);
            case MQTT -> {
                MqttOptions options = new MqttOptions(target, context);
                yield () -> new MqttConnection(target, options, settings);
            }
            case KAFKA -> {
                KafkaProperties properties = new KafkaProperties(target, settings, context);
                yield () -> new KafkaConnection(properties);
            }
        };
    }
}
