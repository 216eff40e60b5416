package io.cardwire.app.delivery;

import io.cardwire.outbox.spi.DeliveryException;
import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFactory;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageIdVariableHeader;
import io.netty.handler.codec.mqtt.MqttMessageType;
import io.netty.handler.ssl.SslHandler;
import io.netty.handler.timeout.IdleState;
import io.netty.handler.timeout.IdleStateEvent;
import io.netty.handler.timeout.IdleStateHandler;
import io.netty.util.ReferenceCountUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.EOFException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/**
 * One network connection to an MQTT broker, on Netty's codec. A PUBACK answers the PUBLISH with its id. Any other
 * packet but PINGRESP answers all that is outstanding. If the connection ends, that fails.
 *
 * <pre>
 * sent                              received
 * 10 ..  CONNECT                    20 03 00 00 00  CONNACK: accepted
 * 32 ..  PUBLISH, QoS 1, id 00 01   40 02 00 01     PUBACK for id 1
 * 32 ..  PUBLISH, QoS 1, id 00 02   40 03 00 02 87  PUBACK for id 2: not authorized (MQTT 5 only)
 * C0 00  PINGREQ, when idle         D0 00           PINGRESP
 * </pre>
 */
@SuppressWarnings("FutureReturnValueIgnored") // a failed write or close ends the connection, which fails the request
final class MqttChannel extends ChannelInboundHandlerAdapter {
    private static final int MAX_PACKET_BYTES = 64 * 1024;
    private static final int CONNACK = 0x20;
    private static final int CONNACK_LENGTH_BEFORE_5 = 2;
    private static final String NOT_MQTT = "its answer is not MQTT; check the port, and whether it expects TLS";

    /** One thread for all brokers, made at the first connection. */
    private static @Nullable EventLoopGroup loop;

    private final ChannelFuture connected;
    private final Channel channel;
    private final @Nullable SslHandler encryption;
    private final Map<Integer, CompletableFuture<MqttMessage>> outstanding = new ConcurrentHashMap<>();
    private volatile @Nullable Throwable end;
    private volatile boolean accepted;

    private static synchronized EventLoopGroup loop() {
        if (loop == null || loop.isShuttingDown()) { // an Error, such as a lack of memory, ends its thread
            loop = new NioEventLoopGroup(1, new DefaultThreadFactory("cardwire-mqtt", true));
        }
        return loop;
    }

    /**
     * Starts to connect.
     *
     * @param tls null for a plain connection
     * @param version5 whether the CONNECT will be of MQTT 5
     */
    MqttChannel(InetSocketAddress address, @Nullable SSLEngine tls, Duration timeout, boolean version5) {
        ChannelFactory<Channel> sockets = NioSocketChannel::new;
        if (tls != null) {
            tls.setUseClientMode(true);
        }
        encryption = tls == null ? null : new SslHandler(tls);
        connected = new Bootstrap()
                .group(loop())
                .channelFactory(sockets)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, (int) timeout.toMillis())
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel fresh) {
                        if (encryption != null) {
                            encryption.setHandshakeTimeoutMillis(0); // the attempt has a deadline
                            fresh.pipeline().addLast(encryption);
                        }
                        fresh.pipeline()
                                .addLast(new FirstAnswer(version5), new MqttDecoder(MAX_PACKET_BYTES))
                                .addLast(MqttEncoder.INSTANCE, MqttChannel.this);
                    }
                })
                .connect(address);
        channel = connected.channel();
    }

    void awaitConnection() throws InterruptedException, ExecutionException {
        connected.get();
    }

    /** With TLS, waits for the handshake and checks that the broker's certificate is for this host. */
    void awaitHandshake(String host) throws InterruptedException, ExecutionException, SSLException {
        if (encryption != null) {
            encryption.handshakeFuture().get();
            TlsSettings.verifyHost(host, encryption.engine().getSession());
        }
    }

    /** Starts the keep-alive: pings after this many idle seconds, and hangs up if the broker is silent twice as long. */
    void accepted(int seconds) {
        accepted = true;
        channel.pipeline().addFirst(new IdleStateHandler(2 * seconds, seconds, 0));
    }

    /** Queues the request until {@link #flush}. Its id is the packet's, or 0 for CONNECT. */
    Future<MqttMessage> ask(int id, MqttMessage request) {
        CompletableFuture<MqttMessage> expected = new CompletableFuture<>();
        outstanding.put(id, expected);
        Throwable ended = end;
        if (ended != null) {
            expected.completeExceptionally(ended);
        }
        channel.write(request).addListener(ChannelFutureListener.CLOSE_ON_FAILURE);
        return expected;
    }

    void flush() {
        channel.flush();
    }

    boolean isOpen() {
        return end == null && channel.isActive();
    }

    void close() {
        if (accepted) {
            channel.writeAndFlush(MqttMessage.DISCONNECT);
        }
        if (channel.isRegistered() || !connected.isDone()) { // without a free descriptor there is no socket to close
            channel.close();
        }
    }

    @Override
    public void channelRead(ChannelHandlerContext context, Object packet) {
        MqttMessage message = (MqttMessage) packet;
        ReferenceCountUtil.release(message); // only a PUBLISH holds a buffer, and nothing here subscribes
        if (message.decoderResult().isFailure()) {
            exceptionCaught(context, DeliveryException.retry(NOT_MQTT));
        } else if (message.fixedHeader().messageType() != MqttMessageType.PINGRESP) {
            int id = message.variableHeader() instanceof MqttMessageIdVariableHeader header ? header.messageId() : 0;
            CompletableFuture<MqttMessage> asked = outstanding.remove(id);
            if (asked != null) {
                asked.complete(message);
            } else { // the broker's DISCONNECT, or an answer to nothing
                outstanding.values().forEach(answer -> answer.complete(message));
                exceptionCaught(context, new EOFException());
            }
        }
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
            outstanding.values().forEach(answer -> answer.completeExceptionally(cause));
            context.close();
        }
    }

    /**
     * Looks at the first two bytes from the broker. One of MQTT 3.1.1 turns version 5 down with {@code 20 02 00 01}. That
     * lacks the properties of a version 5 CONNACK, {@code 20 03 00 00 00}, and Netty's decoder would wait for them.
     */
    private static final class FirstAnswer extends ByteToMessageDecoder {
        private final boolean version5;

        FirstAnswer(boolean version5) {
            this.version5 = version5;
        }

        @Override
        protected void decode(ChannelHandlerContext context, ByteBuf bytes, List<Object> out) throws Exception {
            if (bytes.readableBytes() < 2) {
                return;
            }
            boolean connAck = bytes.getByte(bytes.readerIndex()) == CONNACK;
            boolean older = version5 && bytes.getByte(bytes.readerIndex() + 1) == CONNACK_LENGTH_BEFORE_5;
            if (!connAck || older) {
                bytes.skipBytes(bytes.readableBytes());
                throw DeliveryException.retry(connAck ? MqttReasons.NO_VERSION_5 : NOT_MQTT);
            }
            context.pipeline().remove(this);
        }
    }
}
