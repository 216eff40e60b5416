package io.cardwire.app.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.internal.DeliveryException;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.Base64;
import java.util.function.Supplier;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.Producer;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.camel.component.http.HttpProducer;
import org.apache.camel.http.common.HttpMethods;
import org.apache.camel.support.DefaultExchange;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.client5.http.ssl.DefaultHostnameVerifier;
import org.apache.hc.client5.http.ssl.HostnameVerificationPolicy;
import org.apache.hc.core5.http.NoHttpResponseException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.jspecify.annotations.Nullable;

/** POSTs each event through Camel's HTTP producer. */
final class HttpConnection implements Connection {
    private static final int MAX_HEADERS = 200;
    private static final int MAX_HEADER_BYTES = 32 * 1024;
    /** Routers forget an idle connection without telling either end. */
    private static final TimeValue CONNECTION_LIFE = TimeValue.ofMinutes(1);

    private final CamelContext context;
    private final @Nullable String authorization;
    private final CloseableHttpClient client;
    private final Producer producer;

    static Supplier<Connection> to(Target target, Settings settings, CamelContext context) {
        URI address;
        try {
            address = new URI(target + target.path() + (target.query() == null ? "" : "?" + target.query()));
        } catch (URISyntaxException e) {
            throw new WrongTargetException("the target is not a valid URL: " + e.getReason());
        }
        if (address.getFragment() != null) {
            throw new WrongTargetException("the target has a #, which is never sent; write it as %23");
        }
        return () -> new HttpConnection(address, target, settings, context);
    }

    private HttpConnection(URI address, Target target, Settings settings, CamelContext context) {
        this.context = context;
        authorization = authorization(settings);
        client = client(target, settings);
        HttpComponent component = new HttpComponent();
        component.setCamelContext(context);
        component.setCookieManagementDisabled(true);
        // Set apart from the endpoint's URI, so that the query is neither logged nor taken for Camel's options.
        HttpEndpoint endpoint = new HttpEndpoint(target.toString(), component, null, null, null);
        endpoint.setHttpUri(address);
        endpoint.setHttpClient(client);
        endpoint.setHttpMethod(HttpMethods.POST);
        endpoint.setThrowExceptionOnFailure(false);
        endpoint.setIgnoreResponseBody(true);
        endpoint.setSkipResponseHeaders(true);
        producer = new HttpProducer(endpoint);
        producer.start();
    }

    private static @Nullable String authorization(Settings settings) {
        String username = settings.username();
        if (username != null) {
            String pair = username + ":" + requireNonNullElse(settings.password(), "");
            return "Basic " + Base64.getEncoder().encodeToString(pair.getBytes(UTF_8));
        }
        String token = settings.token();
        return token == null ? null : "Bearer " + token;
    }

    private static CloseableHttpClient client(Target target, Settings settings) {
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
            connections.setTlsSocketStrategy(new DefaultClientTlsStrategy(
                    Tls.of(settings).context(), HostnameVerificationPolicy.BOTH, new DefaultHostnameVerifier()));
        }
        return HttpClients.custom()
                .setConnectionManager(connections.build())
                .setUserAgent("cardwire")
                .setDefaultCookieSpecRegistry(name -> null) // or it loads the list of public suffixes
                .disableCookieManagement()
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableContentCompression()
                .disableConnectionState()
                .build();
    }

    @Override
    public void send(CardEvent event) throws Exception {
        Exchange exchange = new DefaultExchange(context);
        exchange.setProperty(Exchange.SKIP_GZIP_ENCODING, true);
        exchange.getIn().setBody(event.toJson().getBytes(UTF_8));
        exchange.getIn().setHeader(Exchange.CONTENT_TYPE, "application/json");
        exchange.getIn().setHeader("Authorization", authorization);
        producer.process(exchange);
        int status = exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class);
        if (Refusals.isForGood(status)) {
            throw DeliveryException.refused("HTTP " + status);
        }
        if (status / 100 != 2) {
            throw DeliveryException.retry("HTTP " + status + (status / 100 == 3 ? "; redirects are not followed" : ""));
        }
    }

    @Override
    public @Nullable String explain(Throwable failure) {
        return Causes.find(failure, NoHttpResponseException.class) == null ? null : Causes.CLOSED;
    }

    @Override
    public void close() {
        client.close(CloseMode.IMMEDIATE);
    }
}
