package io.cardwire.serial;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.spi.SupervisingRouteController;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Readiness as an application sees it, through Camel's health registry. */
class LateRouteTest extends RouteFixture {
    private static final String URI = "serial:sim?simulator=#device";

    @BeforeEach
    void checkConsumers() {
        HealthCheckRegistry registry = HealthCheckRegistry.get(camel);
        registry.register(registry.resolveById("consumers"));
    }

    @Test
    void aRouteThatWaitsForItsStartIsNotReadyUntilItRunsOrIsRemoved() throws Exception {
        camel.getRouteController().supervising().setInitialDelay(3_600_000);
        route("other", "serial:sim:other", frames);
        consume(URI);
        assertThat(problems()).contains("Route in has not started", "Route other has not started");

        camel.removeRoute("other");
        camel.getRouteController().startRoute("in");
        eventually(() -> assertThat(problems()).isEmpty());
        device.unplug();
        eventually(() -> assertThat(problems()).contains("unplugged"));
    }

    @Test
    void aRouteWhoseProducerKeepsFailingIsNotReady() throws Exception {
        SupervisingRouteController supervisor = camel.getRouteController().supervising();
        supervisor.setBackOffDelay(10);
        supervisor.setBackOffMaxAttempts(2);
        RouteBuilder.addRoutes(
                camel, routes -> routes.from(URI).to("serial:sim:out").to("serial:sim:out?baudRate=300"));
        camel.start();

        eventually(() -> assertThat(supervisor.getExhaustedRoutes()).hasSize(1));
        assertThat(problems()).contains("has not started");
    }

    @Test
    void aRouteThatIsStartedByHandIsCheckedWhileItRuns() throws Exception {
        device.unplug();
        RouteBuilder.addRoutes(
                camel,
                routes -> routes.from(URI).routeId("in").autoStartup(false).to("log:in"));
        camel.start();
        assertThat(problems()).isEmpty();

        for (int start = 0; start < 2; start++) {
            camel.getRouteController().startRoute("in");
            eventually(() -> assertThat(problems()).contains("unplugged"));
            camel.getRouteController().stopRoute("in");
            assertThat(problems()).isEmpty();
        }
    }

    @Test
    void checksThatAreTurnedOffStayOff() throws Exception {
        camel.getRouteController().supervising().setInitialDelay(3_600_000);
        consume(URI);
        HealthCheckRegistry registry = HealthCheckRegistry.get(camel);
        assertThat(problems()).isNotEmpty();

        registry.setExcludePattern("in");
        assertThat(problems()).isEmpty();
        registry.setExcludePattern(null);
        registry.getRepository("consumers").orElseThrow().setEnabled(false);
        assertThat(problems()).isEmpty();
    }

    private String problems() {
        return HealthCheckHelper.invokeReadiness(camel).stream()
                .filter(result -> result.getState() == HealthCheck.State.DOWN)
                .map(result -> result.getMessage().orElse("down"))
                .collect(joining("\n"));
    }
}
