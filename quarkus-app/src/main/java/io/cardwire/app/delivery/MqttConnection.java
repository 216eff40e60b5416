package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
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
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import javax.net.ssl.SSLContext;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each event at QoS 1 in a clean session; the outbox is the only persistence.
 *
 * <p>It speaks MQTT 3.1.1 only if told to, because only the PUBACK of MQTT 5 can say that the broker has dropped the
 * message.
 */
final class MqttConnection implements TargetConnection {
    private static final int LAST_PACKET_ID = 65_535;

    private final Target target;
    private final MqttOptions options;
    private final Duration timeout;
    private final @Nullable String username;
    private final @Nullable String password;
    private final @Nullable SSLContext tls;
    private volatile @Nullable MqttChannel channel;
    private boolean closed;
    private int packetId;
    private long maxPacketBytes;
    private int receiveMaximum;

    private record Published(int id, Future<MqttMessage> answer) {}

    static Supplier<TargetConnection> to(Target target, TargetSettings settings, CamelContext context) {
        MqttOptions options = new MqttOptions(target, context);
        return () -> new MqttConnection(target, options, settings);
    }

    private MqttConnection(Target target, MqttOptions options, TargetSettings settings) {
        this.target = target;
        this.options = options;
        timeout = settings.timeout();
        username = options.userName != null ? options.userName : settings.username();
        password = options.password != null ? options.password : settings.password();
        tls = target.secure() ? new TlsSettings(settings).context() : null;
    }

    @Override
    public void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception {
        MqttChannel current = channel;
        MqttChannel open = current != null && current.isOpen() ? current : connect();
        List<byte[]> payloads = events.stream()
                .map(event -> event.json().getBytes(UTF_8))
                .takeWhile(payload -> packetBytes(payload) <= maxPacketBytes)
                .toList();
        DeliveryException refusal = null;
        List<Published> sent = new ArrayList<>();
        for (int i = 0; i < (refusal == null ? payloads.size() : sent.size()); i++) {
            while (refusal == null && sent.size() < Math.min(payloads.size(), i + receiveMaximum)) {
                sent.add(publish(open, payloads.get(sent.size())));
            }
            open.flush();
            try {
                awaitReceipt(sent.get(i));
                receipts.accept(i);
            } catch (DeliveryException e) {
                if (!e.isRefused()) {
                    throw e;
                }
                refusal = e; // those in flight still get their receipts, so that they are not repeated
            }
        }
        if (refusal != null || payloads.size() < events.size()) {
            throw requireNonNullElse(refusal, DeliveryException.refused(MqttReasons.TOO_LARGE));
        }
    }

    private Published publish(MqttChannel open, byte[] payload) {
        packetId = packetId % LAST_PACKET_ID + 1;
        MqttMessage message = MqttMessageBuilders.publish()
                .topicName(options.topic)
                .qos(MqttQoS.AT_LEAST_ONCE)
                .retained(options.retained)
                .messageId(packetId)
                .payload(Unpooled.wrappedBuffer(payload))
                .build();
        return new Published(packetId, open.ask(packetId, message));
    }

    private void awaitReceipt(Published event) throws DeliveryException, InterruptedException, ExecutionException {
        MqttMessage answer = event.answer().get();
        if (answer.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader disconnect) {
            release();
            throw MqttReasons.ofPublish(Byte.toUnsignedInt(disconnect.reasonCode()));
        }
        if (answer.fixedHeader().messageType() != MqttMessageType.PUBACK
                || !(answer.variableHeader() instanceof MqttPubReplyMessageVariableHeader acknowledgement)
                || acknowledgement.messageId() != event.id()) {
            throw DeliveryException.retry("its answer is no PUBACK for this event");
        }
        int reason = Byte.toUnsignedInt(acknowledgement.reasonCode());
        if (reason >= MqttReasons.FIRST_FAILURE) {
            throw MqttReasons.ofPublish(reason);
        }
        if (reason == MqttReasons.NO_SUBSCRIBERS && !options.retained && !options.deliveredWithoutSubscribers) {
            throw DeliveryException.retry(MqttReasons.NOBODY_SUBSCRIBES);
        }
    }

    /** A type byte, the length in groups of 7 bits, the topic after its length, the id, no properties, the payload. */
    private int packetBytes(byte[] payload) {
        int rest = 2 + options.topic.getBytes(UTF_8).length + 2 + 1 + payload.length;
        return 1 + (Integer.SIZE - Integer.numberOfLeadingZeros(rest) + 6) / 7 + rest;
    }

    private MqttChannel connect() throws Exception {
        // Just short of the attempt's deadline, so that a login without an answer can be named as the cause.
        long deadline = System.nanoTime() + timeout.toNanos() * 4 / 5;
        MqttChannel open = open();
        agree(open, logIn(open, deadline));
        return open;
    }

    /** Tries each of the host's addresses. */
    private MqttChannel open() throws IOException, InterruptedException, ExecutionException {
        InetAddress[] addresses = InetAddress.getAllByName(target.host());
        for (int i = 0; ; i++) {
            MqttChannel next = replaceChannel(addresses[i]);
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

    private MqttConnAckVariableHeader logIn(MqttChannel open, long deadline) throws Exception {
        MqttMessageBuilders.ConnectBuilder connect = MqttMessageBuilders.connect()
                .protocolVersion(options.version5 ? MqttVersion.MQTT_5 : MqttVersion.MQTT_3_1_1)
                .clientId(options.clientId)
                .cleanSession(true)
                .keepAlive(options.keepAlive);
        if (username != null || password != null) {
            // MQTT 3.1.1 and Netty's encoder allow a password only after a user name, which may be empty.
            connect.username(requireNonNullElse(username, ""))
                    .password(requireNonNullElse(password, "").getBytes(UTF_8));
        }
        // An older broker may hang up on MQTT 5 or ignore it, but so does one that is starting or stalled.
        String remedy = options.version5 ? "; if it lacks MQTT 5, " + MqttReasons.USE_OLDER_VERSION : "";
        Future<MqttMessage> answer = open.ask(0, connect.build());
        open.flush();
        try {
            return (MqttConnAckVariableHeader) answer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)
                    .variableHeader();
        } catch (TimeoutException e) {
            throw DeliveryException.retry(FailureCauses.NO_ANSWER + remedy);
        } catch (ExecutionException e) {
            if (e.getCause() instanceof EOFException || e.getCause() instanceof SocketException) {
                throw DeliveryException.retry(FailureCauses.CLOSED + remedy);
            }
            throw e;
        }
    }

    private void agree(MqttChannel open, MqttConnAckVariableHeader answer) throws DeliveryException {
        int code = Byte.toUnsignedInt(answer.connectReturnCode().byteValue());
        if (code != 0) {
            throw MqttReasons.ofConnect(code, options.version5);
        }
        MqttProperties terms = answer.properties();
        open.accepted(number(terms, MqttPropertyType.SERVER_KEEP_ALIVE, options.keepAlive));
        if (number(terms, MqttPropertyType.MAXIMUM_QOS, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_QOS_1);
        }
        if (options.retained && number(terms, MqttPropertyType.RETAIN_AVAILABLE, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_RETAIN);
        }
        receiveMaximum = Math.max(1, number(terms, MqttPropertyType.RECEIVE_MAXIMUM, LAST_PACKET_ID));
        maxPacketBytes = Integer.toUnsignedLong(number(terms, MqttPropertyType.MAXIMUM_PACKET_SIZE, -1));
    }

    private static int number(MqttProperties properties, MqttPropertyType type, int otherwise) {
        return properties.getProperty(type.value()) instanceof MqttProperties.IntegerProperty found
                ? found.value()
                : otherwise;
    }

    private synchronized MqttChannel replaceChannel(InetAddress address) throws ClosedChannelException {
        release();
        if (closed) {
            throw new ClosedChannelException();
        }
        MqttChannel next = new MqttChannel(
                new InetSocketAddress(address, target.port()),
                tls == null ? null : tls.createSSLEngine(target.host(), target.port()),
                timeout.dividedBy(2), // leaves time for a second address
                options.version5);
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
