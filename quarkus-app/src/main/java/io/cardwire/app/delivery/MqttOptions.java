package io.cardwire.app.delivery;

import io.cardwire.device.Options;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/** What the URL of an MQTT target asks for. */
final class MqttOptions {

    private static final Pattern TOPIC = Pattern.compile("[^+#\\p{Cc}]{1,4096}");

    private static final int LONGEST_KEEP_ALIVE = 65_535;

    final String topic;
    final String clientId;
    /** In seconds; 0 turns it off. */
    final int keepAlive;

    final boolean retained;
    final boolean version5;
    final boolean needsSubscriber;
    final @Nullable String userName;
    final @Nullable String password;

    MqttOptions(Target target, CamelContext context) {
        topic = target.topic();
        if (!TOPIC.matcher(topic).matches()) {
            throw new WrongTargetException(
                    "an MQTT target needs a topic without + or #, as in mqtt://HOST:1883/cardwire/reads");
        }
        Map<String, String> options = target.options(
                context,
                "clientId",
                "keepAliveInterval",
                "mqttVersion",
                "noSubscribers",
                "password",
                "retained",
                "userName");
        int seconds = Options.number("keepAliveInterval", options.getOrDefault("keepAliveInterval", "60"));
        keepAlive = Options.within("keepAliveInterval", Math.min(seconds, LONGEST_KEEP_ALIVE), 0, LONGEST_KEEP_ALIVE);
        String version = options.getOrDefault("mqttVersion", "5");
        version5 = Options.choice("mqttVersion", version, List.of("5", "3.1.1")).equals("5");
        retained = Options.flag("retained", options.getOrDefault("retained", "false"));
        String unheard = options.getOrDefault("noSubscribers", "retried");
        needsSubscriber = Options.choice("noSubscribers", unheard, List.of("retried", "delivered"))
                        .equals("retried")
                && !retained;
        // Random, since boxes cloned from one image share their names. A broker need accept no more than 23 letters.
        String randomId =
                "cardwire" + UUID.randomUUID().toString().replace("-", "").substring(17);
        clientId = options.getOrDefault("clientId", randomId);
        userName = options.get("userName");
        password = options.get("password");
    }
}
