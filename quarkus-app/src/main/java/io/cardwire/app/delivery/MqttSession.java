package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.cardwire.outbox.spi.DeliveryException;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.mqtt.MqttConnAckMessage;
import io.netty.handler.codec.mqtt.MqttConnAckVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttProperties.MqttPropertyType;
import io.netty.handler.codec.mqtt.MqttPubReplyMessageVariableHeader;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttReasonCodeAndPropertiesVariableHeader;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.ReferenceCountUtil;
import java.io.EOFException;
import java.net.SocketTimeoutException;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/**
 * A clean session with an MQTT broker, on Netty's codec and thread. Each PUBACK makes room for the next PUBLISH. One that
 * turns an event down for now ends the session, since every later event would overtake that one.
 *
 * <pre>
 * sent                              received
 * 10 ..  CONNECT                    20 03 00 00 00  CONNACK: accepted
 * 32 ..  PUBLISH, QoS 1, id 00 01   40 02 00 01     PUBACK for id 1
 * 32 ..  PUBLISH, QoS 1, id 00 02   40 03 00 02 87  PUBACK for id 2: not authorized (MQTT 5 only)
 * C0 00  PINGREQ, when idle         D0 00           PINGRESP
 * </pre>
 */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write or close ends the session, which fails its events
final class MqttSession extends ChannelInboundHandlerAdapter {
    private static final int LAST_PACKET_ID = 65_535;

    final CompletableFuture<Void> accepted = new CompletableFuture<>();

    private final Channel channel;
    private final MqttOptions options;
    private final Queue<Publication> waiting = new ConcurrentLinkedQueue<>();
    private volatile @Nullable Throwable end;

    // Only Netty's thread uses these.
    private final Map<Integer, CompletableFuture<Void>> unacknowledged = new HashMap<>();
    private int packetId;
    private int receiveMaximum;
    private long maxPacketBytes;

    private record Publication(byte[] payload, CompletableFuture<Void> receipt) {}

    MqttSession(Channel channel, MqttOptions options) {
        this.channel = channel;
        this.options = options;
    }

    /** Queues the event until {@link #flush}. */
    Future<Void> publish(String json) {
        CompletableFuture<Void> receipt = new CompletableFuture<>();
        waiting.add(new Publication(json.getBytes(UTF_8), receipt));
        return receipt;
    }

    void flush() {
        channel.eventLoop().execute(this::sendWaiting);
    }

    boolean isOpen() {
        return end == null && channel.isActive();
    }

    void close() {
        if (accepted.isDone() && isOpen()) {
            channel.writeAndFlush(MqttMessage.DISCONNECT);
        }
        channel.close();
    }

    private void sendWaiting() {
        while (!waiting.isEmpty() && (end != null || unacknowledged.size() < receiveMaximum)) {
            Publication next = waiting.remove();
            if (end != null) {
                next.receipt().completeExceptionally(end);
            } else if (packetBytes(next.payload()) > maxPacketBytes) {
                next.receipt().completeExceptionally(DeliveryException.refused(MqttReasons.TOO_LARGE));
            } else {
                packetId = packetId % LAST_PACKET_ID + 1;
                unacknowledged.put(packetId, next.receipt());
                MqttMessage message = MqttMessageBuilders.publish()
                        .topicName(options.topic)
                        .qos(MqttQoS.AT_LEAST_ONCE)
                        .retained(options.retained)
                        .messageId(packetId)
                        .payload(Unpooled.wrappedBuffer(next.payload()))
                        .build();
                channel.write(message).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
            }
        }
        channel.flush();
    }

    /** A type byte, the length in groups of 7 bits, the topic after its length, the id, no properties, the payload. */
    private int packetBytes(byte[] payload) {
        int rest = 2 + options.topic.getBytes(UTF_8).length + 2 + 1 + payload.length;
        return 1 + (Integer.SIZE - Integer.numberOfLeadingZeros(rest) + 6) / 7 + rest;
    }

    /** What it throws goes to {@link #exceptionCaught}. */
    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) throws DeliveryException {
        MqttMessage message = (MqttMessage) packet;
        ReferenceCountUtil.release(message); // only a PUBLISH holds a buffer, and nothing here subscribes
        if (message.decoderResult().isFailure() || accepted.isDone() == (message instanceof MqttConnAckMessage)) {
            // A broker of MQTT 3.1.1 turns version 5 down with 20 02 00 01, which lacks the properties of version 5.
            boolean older = options.version5
                    && message.fixedHeader() != null
                    && message.fixedHeader().messageType() == MqttMessageType.CONNACK;
            throw DeliveryException.retry(
                    older
                            ? MqttReasons.NO_VERSION_5
                            : "its answer is not MQTT; check the port, and whether it expects TLS");
        } else if (message instanceof MqttConnAckMessage answer) {
            agree(answer.variableHeader());
        } else if (message.variableHeader() instanceof MqttReasonCodeAndPropertiesVariableHeader disconnect) {
            throw MqttReasons.ofPublish(Byte.toUnsignedInt(disconnect.reasonCode()));
        } else if (message.fixedHeader().messageType() != MqttMessageType.PINGRESP) {
            acknowledge(message);
        }
    }

    /** Comes after all the answers that have arrived, so that nothing follows a turn-down among them. */
    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        sendWaiting();
    }

    private void agree(MqttConnAckVariableHeader answer) throws DeliveryException {
        int code = Byte.toUnsignedInt(answer.connectReturnCode().byteValue());
        MqttProperties terms = answer.properties();
        if (code != 0) {
            throw MqttReasons.ofConnect(code, options.version5);
        }
        if (number(terms, MqttPropertyType.MAXIMUM_QOS, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_QOS_1);
        }
        if (options.retained && number(terms, MqttPropertyType.RETAIN_AVAILABLE, 1) == 0) {
            throw DeliveryException.retry(MqttReasons.NO_RETAIN);
        }
        receiveMaximum = Math.max(1, number(terms, MqttPropertyType.RECEIVE_MAXIMUM, LAST_PACKET_ID));
        maxPacketBytes = Integer.toUnsignedLong(number(terms, MqttPropertyType.MAXIMUM_PACKET_SIZE, -1));
        // Pings after this many idle seconds, and hangs up if the broker is silent twice as long.
        int seconds = number(terms, MqttPropertyType.SERVER_KEEP_ALIVE, options.keepAlive);
        channel.pipeline().addFirst(new IdleStateHandler(2 * seconds, seconds, 0));
        accepted.complete(null);
    }

    private static int number(MqttProperties properties, MqttPropertyType type, int otherwise) {
        return properties.getProperty(type.value()) instanceof MqttProperties.IntegerProperty found
                ? found.value()
                : otherwise;
    }

    private void acknowledge(MqttMessage message) throws DeliveryException {
        if (message.fixedHeader().messageType() != MqttMessageType.PUBACK
                || !(message.variableHeader() instanceof MqttPubReplyMessageVariableHeader answer)
                || !unacknowledged.containsKey(answer.messageId())) {
            throw DeliveryException.retry("its answer is no PUBACK for this event");
        }
        int reason = Byte.toUnsignedInt(answer.reasonCode());
        if (reason < MqttReasons.FIRST_FAILURE && (reason != MqttReasons.NO_SUBSCRIBERS || !options.needsSubscriber)) {
            requireNonNull(unacknowledged.remove(answer.messageId())).complete(null);
            return;
        }
        DeliveryException failure = MqttReasons.ofPublish(reason);
        if (!failure.isRefused()) {
            throw failure;
        }
        requireNonNull(unacknowledged.remove(answer.messageId())).completeExceptionally(failure);
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (event instanceof IdleStateEvent idle) {
            if (idle.state() == IdleState.WRITER_IDLE) {
                context.writeAndFlush(MqttMessage.PINGREQ);
            } else {
                exceptionCaught(context, new SocketTimeoutException());
            }
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) {
        exceptionCaught(context, new EOFException());
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (end == null) {
            end = cause;
            accepted.completeExceptionally(cause);
            unacknowledged.values().forEach(receipt -> receipt.completeExceptionally(cause));
            sendWaiting();
            context.close();
        }
    }
}
