package io.cardwire.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.health.HealthCheckRepository;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Routes that share a port, and start, suspend and stop. */
class LifecycleTest extends RouteFixture {
    private static final String URI = "serial:sim?simulator=#device&delimiter=0A";

    private final List<String> others = new CopyOnWriteArrayList<>();

    @Test
    void allConsumersSeeTheFirstBytesEachInItsOwnFraming() throws Exception {
        device.say("ab\ncd\n");
        route("pairs", "serial:sim?simulator=#device&frameLength=2", others);
        consume(URI);
        awaitFrames("ab", "cd");
        eventually(() -> assertThat(others).containsExactly("ab", "\nc", "d\n"));
    }

    @Test
    void aRouteAddedLaterSeesTheFirstBytesThoughItsProducerStartsFirst() throws Exception {
        camel.start();
        device.say("first\n");
        RouteBuilder.addRoutes(camel, routes -> routes.from(URI).to(URI + "&appendDelimiter=true"));
        eventually(() -> assertThat(device.requests).containsExactly("first\n"));
    }

    @Test
    void aWriteWorksWhileTheContextIsStarting() throws Exception {
        camel.addStartupListener(
                (context, started) -> context.createProducerTemplate().sendBody(URI, "early"));
        consume(URI);
        assertThat(device.requests).containsExactly("early");
    }

    @Test
    void oneRouteStopsAndStartsWithoutTouchingTheOther() throws Exception {
        route("other", URI, others);
        consume(URI);
        awaitReady();
        camel.getRouteController().stopRoute("other");
        device.say("one\n");
        awaitFrames("one");
        camel.getRouteController().startRoute("other");
        device.say("two\n");
        awaitFrames("one", "two");
        eventually(() -> assertThat(others).containsExactly("two"));
        assertThat(health("in").getDetails()).containsEntry("reconnects", 0L);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSuspendedRouteGetsItsFramesWhenResumedOrStarted(boolean resume) throws Exception {
        consume(URI);
        camel.getRouteController().suspendRoute("in");
        device.say("one\ntwo\n");
        eventually(() -> assertThat(health("in").getDetails()).containsEntry("queued", 2));
        assertThat(frames).isEmpty();
        if (resume) {
            camel.getRouteController().resumeRoute("in");
        } else {
            camel.getRouteController().startRoute("in");
        }
        awaitFrames("one", "two");
        camel.getRouteController().stopRoute("in");
        assertThat(device.isConnected()).isFalse();
    }

    @Test
    void aFullQueueHoldsReadingUpUntilItsRouteStopsAndLosesNothing() throws Exception {
        route("other", URI, others);
        consume(URI + "&queueSize=1");
        camel.getRouteController().suspendRoute("in");
        device.say("1\n2\n3\n");
        eventually(() -> assertThat(health("in").getMessage().orElse("")).contains("queue is full"));
        camel.getRouteController().stopRoute("in");
        assertThat(frames).containsExactly("1", "2", "3");
        device.say("4\n");
        eventually(() -> assertThat(others).containsExactly("1", "2", "3", "4"));
        assertThat(frames).containsExactly("1", "2", "3");
    }

    @Test
    void stoppingTheContextDeliversTheQueueWhileOtherRoutesStillRun() throws Exception {
        RouteBuilder.addRoutes(camel, routes -> {
            routes.from(URI).routeId("in").to("direct:store");
            routes.from("direct:store")
                    .process(exchange -> frames.add(exchange.getMessage().getBody(String.class)));
        });
        camel.start();
        camel.getRouteController().suspendRoute("in");
        device.say("one\ntwo\n");
        eventually(() -> assertThat(health("in").getDetails()).containsEntry("queued", 2));
        camel.stop();
        assertThat(frames).containsExactly("one", "two");
        assertThat(device.isConnected()).isFalse();
    }

    @Test
    void countsWhatAStuckRouteLeavesUndelivered() throws Exception {
        CountDownLatch stuck = new CountDownLatch(1);
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from(URI).routeId("in").process(exchange -> {
                    frames.add("entered");
                    stuck.await();
                }));
        camel.start();
        device.say("1\n2\n3\n");
        awaitFrames("entered");
        eventually(() -> assertThat(health("in").getDetails()).containsEntry("queued", 2));
        camel.getRouteController().stopRoute("in", 200, TimeUnit.MILLISECONDS);
        assertThat(log()).contains("route in stopped with 2 messages not delivered");
        assertThat(device.isConnected()).isFalse();
        stuck.countDown();
    }

    @Test
    void goesOnAfterAFailedExchangeAndAnOverlongFrameAndLogsNeitherBody() throws Exception {
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from(URI + "&maxFrameLength=8").process(exchange -> {
                    String body = exchange.getMessage().getBody(String.class);
                    if (body.equals("secret")) {
                        throw new IllegalStateException("refused");
                    }
                    frames.add(body);
                }));
        camel.start();
        device.say("secret\nsecret and too long\nnext\n");
        awaitFrames("next");
        assertThat(log()).contains("refused", "longer than maxFrameLength").doesNotContain("secret");
    }

    @Test
    void reportsThroughCamelsReadinessButNotItsLiveness() throws Exception {
        var registry = new org.apache.camel.impl.health.DefaultHealthCheckRegistry(camel);
        registry.register(registry.resolveById("consumers"));
        var producers = (HealthCheckRepository) registry.resolveById("producers");
        producers.setEnabled(true);
        registry.register(producers);
        camel.getCamelContextExtension().addContextPlugin(HealthCheckRegistry.class, registry);
        device.unplug();
        RouteBuilder.addRoutes(camel, routes -> routes.from(URI).routeId("in").to(URI));
        camel.start();
        awaitProblem("unplugged");
        assertThat(downIds(HealthCheckHelper.invokeReadiness(camel)))
                .containsExactlyInAnyOrder("consumer:in", "producer:serial:sim");
        assertThat(downIds(HealthCheckHelper.invokeLiveness(camel))).isEmpty();
        device.plugIn();
        eventually(() ->
                assertThat(downIds(HealthCheckHelper.invokeReadiness(camel))).isEmpty());
    }

    private static List<String> downIds(Collection<org.apache.camel.health.HealthCheck.Result> results) {
        return results.stream()
                .filter(result -> result.getState() == org.apache.camel.health.HealthCheck.State.DOWN)
                .map(result -> result.getCheck().getId())
                .toList();
    }
}
