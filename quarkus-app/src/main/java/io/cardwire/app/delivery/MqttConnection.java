package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.app.delivery.MqttChannel.OlderBrokerException;
import io.cardwire.card.CardEvent;
import io.cardwire.outbox.internal.DeliveryException;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.mqtt.MqttConnAckVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each event at QoS 1 in a clean session; the outbox is the only persistence.
 *
 * <p>MQTT 5 is preferred, because only its PUBACK can say that the broker has dropped the message. An older broker
 * refuses a version 5 login, hangs up on it, or ignores it. A broker that is starting or stalled does the last two as
 * well, so one failed login proves nothing. Each connection therefore takes these steps until it is logged in with 5:
 *
 * <ol>
 *   <li>Log in with 5, and wait half of the attempt's time for the answer.
 *   <li>Log in with 3.1.1, only to see that the broker is up. If it is not, the attempt fails.
 *   <li>Log in with 5 again.
 *   <li>Log in with 3.1.1, warn, and publish.
 * </ol>
 *
 * <p>Two rules protect a broker that is merely slow. If step 1 runs out of time and the attempt then fails, the next
 * attempt gives step 1 all of its time. And a connection that fell back for lack of an answer is replaced after
 * {@link #FALLBACK_LIFE}.
 */
final class MqttConnection implements TargetConnection {
    static final Duration FALLBACK_LIFE = Duration.ofMinutes(10);

    private static final int LAST_PACKET_ID = 65_535;

    private final Target target;
    private final MqttOptions options;
    private final BrokerState broker;
    private final Duration timeout;
    private final Duration fallbackLife;
    private final @Nullable String username;
    private final String password;
    private final @Nullable SSLContext tls;
    private volatile @Nullable MqttChannel channel;
    private boolean closed;
    private int packetId;
    private long maxPacketBytes;
    private boolean version5Unanswered;
    private long negotiatedAt;

    /** What outlives a connection, since each failure ends one. */
    private record BrokerState(OneTimeWarning oldVersion, OneTimeWarning noSubscribers, AtomicBoolean mayBeSlow) {}

    static Supplier<TargetConnection> to(
            Target target, TargetSettings settings, CamelContext context, Duration fallbackLife) {
        MqttOptions options = new MqttOptions(target, context);
        BrokerState broker = new BrokerState(
                new OneTimeWarning(
                        target,
                        "does not speak MQTT 5. With MQTT 3.1.1 it may acknowledge and then drop an event that its"
                                + " access rules forbid; check them with a subscriber"),
                new OneTimeWarning(target, "has no subscriber to the topic, so it acknowledges events and drops them"),
                new AtomicBoolean());
        return () -> new MqttConnection(target, options, settings, broker, fallbackLife);
    }

    private MqttConnection(
            Target target, MqttOptions options, TargetSettings settings, BrokerState broker, Duration fallbackLife) {
        this.target = target;
        this.options = options;
        this.broker = broker;
        this.fallbackLife = fallbackLife;
        timeout = settings.timeout();
        username = options.userName != null ? options.userName : settings.username();
        password = options.password != null ? options.password : requireNonNullElse(settings.password(), "");
        tls = target.secure() ? TlsSettings.of(settings).context() : null;
    }

    @Override
    public void send(CardEvent event) throws Exception {
        MqttChannel current = channel;
        boolean expired = version5Unanswered && System.nanoTime() - negotiatedAt > fallbackLife.toNanos();
        MqttChannel open = current != null && current.isOpen() && !expired ? current : negotiate();
        byte[] payload = event.toJson().getBytes(UTF_8);
        if (packetBytes(payload) > maxPacketBytes) {
            throw DeliveryException.refused(MqttReasons.TOO_LARGE);
        }
        packetId = packetId % LAST_PACKET_ID + 1;
        MqttMessage answer = open.ask(MqttMessageBuilders.publish()
                        .topicName(options.topic)
                        .qos(MqttQoS.AT_LEAST_ONCE)
                        .retained(options.retained)
                        .messageId(packetId)
                        .payload(Unpooled.wrappedBuffer(payload))
                        .build())
                .get();
        if (answer.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader disconnect) {
            release();
            throw MqttReasons.ofPublish(Byte.toUnsignedInt(disconnect.reasonCode()));
        }
        if (answer.fixedHeader().messageType() != MqttMessageType.PUBACK
                || !(answer.variableHeader() instanceof MqttPubReplyMessageVariableHeader acknowledgement)
                || acknowledgement.messageId() != packetId) {
            throw DeliveryException.retry("its answer is no PUBACK for this event");
        }
        int reason = Byte.toUnsignedInt(acknowledgement.reasonCode());
        if (reason >= MqttReasons.FIRST_FAILURE) {
            throw MqttReasons.ofPublish(reason);
        }
        if (reason == MqttReasons.NO_SUBSCRIBERS && !options.retained) {
            broker.noSubscribers().log();
        }
    }

    /** A type byte, the length in groups of 7 bits, the topic after its length, the id, no properties, the payload. */
    private int packetBytes(byte[] payload) {
        int rest = 2 + options.topic.getBytes(UTF_8).length + 2 + 1 + payload.length;
        return 1 + (Integer.SIZE - Integer.numberOfLeadingZeros(rest) + 6) / 7 + rest;
    }

    private MqttChannel negotiate() throws Exception {
        if (options.version != null) {
            return connect(options.version.equals("5") ? MqttVersion.MQTT_5 : MqttVersion.MQTT_3_1_1);
        }
        Duration wait = broker.mayBeSlow().getAndSet(false) ? untilTheDeadline() : timeout.dividedBy(2);
        MqttChannel open = tryVersion5(wait);
        if (open == null) {
            broker.mayBeSlow().set(version5Unanswered);
            long start = System.nanoTime();
            connect(MqttVersion.MQTT_3_1_1);
            // If step 1 has used up half of the time, wait only somewhat longer than this login took.
            Duration shortWait = timeout.dividedBy(8).plusNanos(System.nanoTime() - start);
            open = tryVersion5(version5Unanswered ? shortWait : wait);
        }
        if (open == null) {
            open = connect(MqttVersion.MQTT_3_1_1);
            broker.oldVersion().log();
        }
        broker.mayBeSlow().set(false);
        negotiatedAt = System.nanoTime();
        return open;
    }

    /** A wait that the attempt's deadline ends first. */
    private Duration untilTheDeadline() {
        return timeout.multipliedBy(2);
    }

    /** Returns null if the broker refuses the version, hangs up, or does not answer in this time. */
    private @Nullable MqttChannel tryVersion5(Duration wait) throws Exception {
        version5Unanswered = false;
        MqttChannel open = open(MqttVersion.MQTT_5);
        try {
            return logIn(open, MqttVersion.MQTT_5, wait);
        } catch (TimeoutException e) {
            version5Unanswered = true;
            return null;
        } catch (OlderBrokerException | ExecutionException e) {
            if (Stream.of(OlderBrokerException.class, EOFException.class, SocketException.class)
                    .allMatch(type -> FailureCauses.find(e, type) == null)) {
                throw e;
            }
            return null;
        }
    }

    private MqttChannel connect(MqttVersion version) throws Exception {
        return logIn(open(version), version, untilTheDeadline());
    }

    /** Tries each of the host's addresses. */
    private MqttChannel open(MqttVersion version) throws IOException, InterruptedException, ExecutionException {
        InetAddress[] addresses = InetAddress.getAllByName(target.host());
        for (int i = 0; ; i++) {
            MqttChannel next = replaceChannel(addresses[i], version);
            try {
                next.awaitConnection();
            } catch (ExecutionException e) {
                if (i == addresses.length - 1) {
                    throw e;
                }
                continue;
            }
            next.awaitHandshake(target.host());
            return next;
        }
    }

    private MqttChannel logIn(MqttChannel open, MqttVersion version, Duration wait) throws Exception {
        MqttMessageBuilders.ConnectBuilder connect = MqttMessageBuilders.connect()
                .protocolVersion(version)
                .clientId(options.clientId)
                .cleanSession(true)
                .keepAlive(options.keepAlive);
        if (username != null) {
            connect.username(username).password(password.getBytes(UTF_8));
        }
        MqttConnAckVariableHeader answer = (MqttConnAckVariableHeader) open.ask(connect.build())
                .get(wait.toMillis(), TimeUnit.MILLISECONDS)
                .variableHeader();
        int code = Byte.toUnsignedInt(answer.connectReturnCode().byteValue());
        if (version == MqttVersion.MQTT_5 && (code == MqttReasons.UNSUPPORTED_VERSION || code == 1)) {
            throw new OlderBrokerException();
        }
        if (code != 0) {
            throw MqttReasons.ofConnect(code);
        }
        MqttProperties terms = answer.properties();
        open.accepted(number(terms, MqttPropertyType.SERVER_KEEP_ALIVE, options.keepAlive));
        if (number(terms, MqttPropertyType.MAXIMUM_QOS, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_QOS_1);
        }
        if (options.retained && number(terms, MqttPropertyType.RETAIN_AVAILABLE, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_RETAIN);
        }
        maxPacketBytes = Integer.toUnsignedLong(number(terms, MqttPropertyType.MAXIMUM_PACKET_SIZE, -1));
        return open;
    }

    private static int number(MqttProperties properties, MqttPropertyType type, int otherwise) {
        return properties.getProperty(type.value()) instanceof MqttProperties.IntegerProperty found
                ? found.value()
                : otherwise;
    }

    private synchronized MqttChannel replaceChannel(InetAddress address, MqttVersion version)
            throws ClosedChannelException {
        release();
        if (closed) {
            throw new ClosedChannelException();
        }
        MqttChannel next = new MqttChannel(
                new InetSocketAddress(address, target.port()),
                tls == null ? null : tls.createSSLEngine(target.host(), target.port()),
                timeout.dividedBy(2), // leaves time for a second address
                version == MqttVersion.MQTT_5);
        channel = next;
        return next;
    }

    private synchronized void release() {
        MqttChannel current = channel;
        if (current != null) {
            current.close();
        }
        channel = null;
    }

    @Override
    public synchronized void close() {
        closed = true;
        release();
    }
}
