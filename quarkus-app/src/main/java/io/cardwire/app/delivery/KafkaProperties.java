package io.cardwire.app.delivery;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.SslConfigs;

/** The properties that the settings give to Kafka's producer. Kafka's own messages quote values, so none is passed on. */
final class KafkaProperties {
    static final String GROUP = "kafka.";

    /** These would send events elsewhere, out of order, or not as they were stored. */
    private static final Pattern FIXED = Pattern.compile(
            "bootstrap.servers|transactional.id|partitioner.(class|ignore.keys)|interceptor.classes|.*serializer"
                    + "|max.in.flight.requests.per.connection");

    private final Map<String, String> values;

    KafkaProperties(Target target, TargetSettings settings) {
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
    }

    private void require(String name, String allowed, String problem) {
        String value = values.get(name);
        if (value != null && !value.strip().matches("(?i)" + allowed)) {
            throw TargetSettings.wrong(GROUP + name, problem);
        }
    }

    boolean isEmpty() {
        return values.isEmpty();
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    /** The program's own properties, with these on top. */
    Map<String, Object> over(Map<String, Object> own) {
        Map<String, Object> all = new HashMap<>(own);
        if (has(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG) || has(ProducerConfig.LINGER_MS_CONFIG)) {
            all.remove(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG); // it must cover both; the attempt's deadline stays
        }
        all.putAll(values);
        return all;
    }

    WrongTargetException blame() {
        return new WrongTargetException("Kafka's producer does not accept the value of "
                + values.keySet().stream()
                        .map(name -> TargetSettings.PREFIX + GROUP + name)
                        .collect(joining(" or ")));
    }
}
