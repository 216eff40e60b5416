package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.netty.channel.Channel;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.mqtt.MqttDecoder;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.SocketChannel;
import java.security.cert.Certificate;
import java.security.cert.X509Certificate;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntConsumer;
import javax.net.ssl.SSLEngine;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a session with an MQTT broker, and a window of events in it at QoS 1; the outbox is the only persistence.
 *
 * <p>It speaks MQTT 3.1.1 only if told to, because only the PUBACK of MQTT 5 can say that the broker has dropped the
 * message.
 */
@SuppressWarnings("FutureReturnValueIgnored") // a channel that fails ends its session
final class MqttConnection implements TargetConnection {
    /** Receipts come in bursts. Handed on a few at a time, new events go out while the others' files are deleted. */
    private static final int RECEIPTS_AT_ONCE = 5;

    /** One thread for all brokers, made at the first connection. */
    private static @Nullable EventLoopGroup loop;

    private final Target target;
    private final MqttOptions options;
    private final TargetSettings settings;
    private final IdentityHashMap<OutboxEvent, Future<Void>> inFlight = new IdentityHashMap<>();
    private volatile @Nullable MqttSession session;
    private volatile boolean closed;

    MqttConnection(Target target, MqttOptions options, TargetSettings settings) {
        this.target = target;
        this.options = options;
        this.settings = settings;
    }

    private static synchronized EventLoopGroup loop() {
        if (loop == null || loop.isShuttingDown()) { // an Error, such as a lack of memory, ends its thread
            loop = new NioEventLoopGroup(1, new DefaultThreadFactory("cardwire-mqtt", true));
        }
        return loop;
    }

    @Override
    public void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception {
        MqttSession current = session;
        MqttSession open = current != null && (current.isOpen() || !inFlight.isEmpty()) ? current : connect();
        events.forEach(event -> inFlight.computeIfAbsent(event, unsent -> open.publish(unsent.json())));
        open.flush();
        ExecutionException refusal = null;
        for (int i = 0; i < events.size(); i++) {
            Future<Void> receipt = requireNonNull(inFlight.get(events.get(i)));
            if (refusal == null && i > 0 && (i == RECEIPTS_AT_ONCE || !receipt.isDone())) {
                return;
            }
            inFlight.remove(events.get(i));
            try {
                receipt.get();
                receipts.accept(i);
            } catch (ExecutionException e) {
                if (!FailureCauses.of(e).isRefused()) {
                    throw e;
                }
                refusal = e; // the others still get their receipts, so that they are not repeated
            }
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    private MqttSession connect() throws Exception {
        // Just short of the attempt's deadline, so that a login without an answer can be named as the cause.
        long deadline = System.nanoTime() + settings.timeout().toNanos() * 4 / 5;
        EventLoopGroup thread = loop();
        MqttMessage login = login();
        SslHandler tls = target.secure() ? encryption() : null;
        Channel channel = new NioSocketChannel(dial());
        MqttSession fresh = new MqttSession(channel, options);
        channel.pipeline()
                .addLast(
                        new WholeMqttPackets(),
                        new MqttDecoder(WholeMqttPackets.MAX_BYTES),
                        MqttEncoder.INSTANCE,
                        fresh);
        if (tls != null) {
            channel.pipeline().addFirst(tls);
        }
        thread.register(channel);
        session = fresh;
        if (closed) {
            fresh.close();
        }
        if (tls != null) {
            tls.handshakeFuture().get();
            // Java's own check turns down every host name with an underscore, so this is Apache HttpClient's.
            Certificate own = tls.engine().getSession().getPeerCertificates()[0];
            new DefaultHostnameVerifier().verify(target.host(), (X509Certificate) own);
        }
        channel.writeAndFlush(login);
        try {
            fresh.accepted.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
            return fresh;
        } catch (ExecutionException | TimeoutException e) {
            // An older broker may hang up on MQTT 5 or ignore it, but so does one that is starting or stalled.
            boolean mayBeOlder = options.version5 && (e.getCause() == null || e.getCause() instanceof IOException);
            throw DeliveryException.retry(FailureCauses.of(e).getMessage()
                    + (mayBeOlder ? "; if it lacks MQTT 5, " + MqttReasons.USE_OLDER_VERSION : ""));
        }
    }

    /** Tries each of the host's addresses, and leaves time for a second one. */
    private SocketChannel dial() throws IOException {
        InetAddress[] addresses = InetAddress.getAllByName(target.host());
        int patience = (int) settings.timeout().toMillis() / 2;
        for (int i = 0; ; i++) {
            SocketChannel socket = SocketChannel.open();
            try {
                socket.socket().connect(new InetSocketAddress(addresses[i], target.port()), patience);
                return socket;
            } catch (IOException e) {
                socket.close();
                if (i == addresses.length - 1) {
                    throw e;
                }
            }
        }
    }

    private SslHandler encryption() {
        SSLEngine engine = new TlsSettings(settings).context().createSSLEngine(target.host(), target.port());
        engine.setUseClientMode(true);
        SslHandler handler = new SslHandler(engine);
        handler.setHandshakeTimeoutMillis(0); // the attempt has a deadline
        return handler;
    }

    private MqttMessage login() {
        String username = options.userName != null ? options.userName : settings.username();
        String password = options.password != null ? options.password : settings.password();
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
        return connect.build();
    }

    @Override
    public void close() {
        closed = true;
        MqttSession current = session;
        if (current != null) {
            current.close();
        }
    }
}
