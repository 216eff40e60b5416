package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.cardwire.outbox.spi.OutboxEvent;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.Method;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.http.message.BasicClassicHttpRequest;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** POSTs each event as JSON, or batches as JSON lines, with Apache HttpClient. */
final class HttpConnection implements TargetConnection {
    private static final int MAX_HEADERS = 200;
    private static final int MAX_HEADER_BYTES = 32 * 1024;
    /** Routers forget an idle connection without telling either end. */
    private static final TimeValue CONNECTION_LIFE = TimeValue.ofMinutes(1);

    private final HttpHost server;
    private final String path;
    private final Map<String, String> headers;
    private final Set<Integer> acknowledged;
    private final boolean jsonLines;
    private final @Nullable HttpProxy proxy;
    private final CloseableHttpClient client;

    static Supplier<TargetConnection> to(Target target, TargetSettings settings) {
        String path = pathAndQuery(target);
        RequestHeaders.of(settings); // a wrong one stops the start
        Set<Integer> acknowledged = HttpAnswer.acknowledgedStatuses(settings);
        return () -> new HttpConnection(target, path, settings, acknowledged);
    }

    /** The host is kept apart, because {@link URI} finds none in a name with an underscore. */
    private static String pathAndQuery(Target target) {
        String origin = target.toString();
        String path = target.path().isEmpty() ? "/" : target.path();
        URI address;
        try {
            address = new URI(origin + path + (target.query() == null ? "" : "?" + target.query()));
        } catch (URISyntaxException e) {
            throw new WrongTargetException("the target is not a valid URL: " + e.getReason());
        }
        if (address.getFragment() != null) {
            throw new WrongTargetException("the target has a #, which is never sent; write it as %23");
        }
        return address.toASCIIString().substring(origin.length());
    }

    private HttpConnection(Target target, String path, TargetSettings settings, Set<Integer> acknowledged) {
        this.path = path;
        jsonLines = settings.batch() > 1;
        this.acknowledged = acknowledged;
        server = new HttpHost(target.scheme(), target.host(), target.port());
        headers = RequestHeaders.of(settings);
        proxy = HttpProxy.of(settings);
        client = client(target, settings, proxy);
    }

    private static CloseableHttpClient client(Target target, TargetSettings settings, @Nullable HttpProxy proxy) {
        Duration timeout = settings.timeout();
        PoolingHttpClientConnectionManagerBuilder connections = PoolingHttpClientConnectionManagerBuilder.create()
                .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                        .http1Config(Http1Config.custom()
                                .setMaxHeaderCount(MAX_HEADERS)
                                .setMaxLineLength(MAX_HEADER_BYTES)
                                .build())
                        .build())
                .setDefaultConnectionConfig(ConnectionConfig.custom()
                        .setConnectTimeout(Timeout.of(timeout.dividedBy(2))) // leaves time for a second address
                        .setSocketTimeout(Timeout.of(timeout))
                        .setValidateAfterInactivity(TimeValue.ofSeconds(1))
                        .setTimeToLive(CONNECTION_LIFE)
                        .build());
        if (target.secure()) {
            // HttpClient checks the host name, because Java's own check turns down every name with an underscore.
            connections.setTlsSocketStrategy(new DefaultClientTlsStrategy(
                    new TlsSettings(settings).context(),
                    HostnameVerificationPolicy.CLIENT,
                    new DefaultHostnameVerifier()));
        }
        return HttpClients.custom()
                .setConnectionManager(connections.build())
                .setProxy(proxy == null ? null : proxy.host())
                .disableAuthCaching()
                .setUserAgent("cardwire")
                .setDefaultCookieSpecRegistry(name -> null) // the default one loads the list of public suffixes
                .disableCookieManagement()
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableContentCompression()
                .disableConnectionState()
                .build();
    }

    @Override
    public void send(List<OutboxEvent> events, IntConsumer receipts) throws Exception {
        String body = events.stream().map(OutboxEvent::json).collect(joining("\n", "", jsonLines ? "\n" : ""));
        ContentType type = ContentType.create(jsonLines ? "application/x-ndjson" : "application/json");
        ClassicHttpRequest request = new BasicClassicHttpRequest(Method.POST, server, path);
        request.setEntity(new ByteArrayEntity(body.getBytes(UTF_8), type));
        headers.forEach(request::setHeader);
        HttpClientContext exchange = HttpClientContext.create();
        if (proxy != null) {
            proxy.logIn(exchange);
        }
        HttpAnswer answer = client.execute(server, request, exchange, HttpAnswer::of);
        // The client hands on a proxy's answer to CONNECT as if the server had given it.
        if (server.getSchemeName().equals("https") && exchange.getSSLSession() == null) {
            throw answer.retry(" from the proxy, which opened no tunnel");
        }
        if (!acknowledged.contains(answer.status())) {
            answer.requireReceipt();
        }
        IntStream.range(0, events.size()).forEach(receipts);
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
