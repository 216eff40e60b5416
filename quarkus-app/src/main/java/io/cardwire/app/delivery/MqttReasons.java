package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.DeliveryException;

/** What a broker's reason codes mean for an event. Those below 0x80 are the CONNACK codes of MQTT 3.1.1. */
final class MqttReasons {
    static final int NO_SUBSCRIBERS = 0x10;
    static final int FIRST_FAILURE = 0x80;
    static final String USE_OLDER_VERSION = "add mqttVersion=3.1.1 to the target's options";
    static final String NO_VERSION_5 = "it does not speak MQTT 5; " + USE_OLDER_VERSION;
    static final String TOO_LARGE = "MQTT packet too large";
    static final String NO_RETAIN = "it keeps no retained messages; leave out retained=true";
    static final String NO_QOS_1 = "it does not offer QoS 1, so it cannot acknowledge an event";

    private MqttReasons() {}

    static DeliveryException ofConnect(int code, boolean version5) {
        return DeliveryException.retry(
                switch (code) {
                    case 0x01, 0x84 -> version5 ? NO_VERSION_5 : "it does not speak MQTT 3.1.1; leave out mqttVersion";
                    case 0x02, 0x85 -> "it does not accept the client id";
                    case 0x04, 0x05, 0x86, 0x87 -> FailureCauses.BAD_LOGIN;
                    case 0x8A -> "it has banned this client";
                    default -> general(code);
                });
    }

    /** For a PUBACK, or a DISCONNECT in its place. Only a reason that is about the event itself refuses it. */
    static DeliveryException ofPublish(int code) {
        return switch (code) {
            case 0x95 -> DeliveryException.refused(TOO_LARGE);
            case 0x99 -> DeliveryException.refused("MQTT payload invalid");
            case NO_SUBSCRIBERS ->
                DeliveryException.retry("nobody subscribes to the topic; start a subscriber, or add"
                        + " noSubscribers=delivered to the target's options if the broker consumes the message itself");
            case 0x87 -> DeliveryException.retry("not authorized to publish to the topic; check its access rules");
            case 0x8E -> DeliveryException.retry("another client has connected with the same client id");
            case 0x90 -> DeliveryException.retry("it does not accept the topic's name");
            case 0x9A -> DeliveryException.retry(NO_RETAIN);
            case 0x9B -> DeliveryException.retry(NO_QOS_1);
            default -> DeliveryException.retry(general(code));
        };
    }

    private static String general(int code) {
        return switch (code) {
            case 0x00 -> FailureCauses.CLOSED;
            case 0x03, 0x88, 0x89, 0x8B -> "the broker is unavailable";
            case 0x96, 0x97, 0x9F -> "its quota or rate limit is exceeded";
            case 0x9C, 0x9D -> "it refers to another server, which is not followed";
            default -> "it answered with MQTT reason code 0x%02X".formatted(code);
        };
    }
}
