package io.cardwire.serial;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.apache.camel.Exchange;
import org.apache.camel.ServiceStatus;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A CamelContext with routes that collect their frames and errors as text, and the log that they write. */
abstract class RouteFixture {
    final DefaultCamelContext camel = new DefaultCamelContext();
    final List<String> frames = new CopyOnWriteArrayList<>();
    final List<String> errors = new CopyOnWriteArrayList<>();
    final Device device = new Device();

    private final PrintStream standardError = System.err;
    private final ByteArrayOutputStream log = new ByteArrayOutputStream();

    /** A simulator that records what it receives, and answers what the test tells it to. */
    static final class Device extends DeviceSimulator {
        final List<String> requests = new CopyOnWriteArrayList<>();
        volatile java.util.function.Consumer<String> onRequest = request -> {};

        @Override
        protected void receive(byte[] fromHost) {
            requests.add(text(fromHost));
            onRequest.accept(text(fromHost));
        }

        void say(String text) {
            send(bytes(text));
        }
    }

    @BeforeEach
    void prepare() {
        System.setErr(new PrintStream(log, true, UTF_8));
        camel.getRegistry().bind("device", device);
    }

    @AfterEach
    void stop() {
        camel.stop();
        System.setErr(standardError);
        standardError.print(log());
    }

    /** Adds the route "in", and starts the context. */
    void consume(String uri) throws Exception {
        route("in", uri, frames);
        camel.start();
    }

    void route(String id, String uri, List<String> into) throws Exception {
        RouteBuilder.addRoutes(camel, routes -> {
            routes.onException(FramingException.class)
                    .handled(true)
                    .process(exchange -> errors.add(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class)
                            .getMessage()));
            routes.from(uri + (uri.contains("?") ? "&" : "?") + "bridgeErrorHandler=true")
                    .routeId(id)
                    .process(exchange ->
                            into.add(text((byte[]) exchange.getMessage().getBody())));
        });
    }

    String request(String uri, String body) {
        return text(camel.createProducerTemplate().requestBody(uri, bytes(body), byte[].class));
    }

    HealthCheck.Result health(String routeId) {
        return ((HealthCheckAware) camel.getRoute(routeId).getConsumer())
                .getHealthCheck()
                .callReadiness();
    }

    void awaitReady() {
        eventually(() -> assertThat(health("in").getState()).isEqualTo(HealthCheck.State.UP));
    }

    void awaitProblem(String part) {
        eventually(() -> {
            HealthCheck.Result result = health("in");
            assertThat(result.getState()).isEqualTo(HealthCheck.State.DOWN);
            assertThat(result.getMessage().orElseThrow()).contains(part);
        });
        assertThat(camel.getRouteController().getRouteStatus("in")).isEqualTo(ServiceStatus.Started);
    }

    void awaitFrames(String... expected) {
        eventually(() -> assertThat(frames).containsExactly(expected));
    }

    String log() {
        return log.toString(UTF_8);
    }

    static void eventually(org.awaitility.core.ThrowingRunnable assertion) {
        await().pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(30))
                .untilAsserted(assertion);
    }

    static byte[] bytes(String text) {
        return text.getBytes(ISO_8859_1);
    }

    static String text(byte[] bytes) {
        return new String(bytes, ISO_8859_1);
    }

    static String everyByte() {
        return IntStream.range(0, 256).mapToObj(Character::toString).collect(joining());
    }
}
