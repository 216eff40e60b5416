package io.cardwire.app.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.DefaultExecutorServiceManager;
import org.apache.camel.spi.SupervisingRouteController;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StatusPagesTest {
    private static final String READER = "idgetter:sim?name=gate&simulationInterval=1h";

    private final DefaultCamelContext camel = new DefaultCamelContext();
    private final StatusPages pages = new StatusPages(camel, "1.2.3");

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        camel.stop();
    }

    @Test
    void theProgramLivesButIsNotReadyUntilItsRoutesHaveStarted() throws Exception {
        route(READER, "log:door");
        camel.init();

        assertThat(get("health").body()).contains(down("routes"), "the routes are starting");
        assertThat(get("health/live").status()).isEqualTo(200);
    }

    @Test
    void aRouteThatWaitsForItsStartHasChecksAndMetrics() throws Exception {
        camel.getRouteController().supervising().setInitialDelay(3_600_000);
        route(READER, "outbox:" + folder);
        camel.start();

        assertThat(get("health").body())
                .contains(down("routes"), down("gate"), down("outbox"), "route door has not started yet");
        assertThat(get("metrics").body()).contains("cardwire_link_up{reader=\"gate\"} 0.0", storeFailing(1));
        assertThat(get("health/live").status()).isEqualTo(200);

        camel.getRouteController().startRoute("door");
        awaitReady();
        assertThat(get("metrics").body()).contains("cardwire_link_up{reader=\"gate\"} 1.0", storeFailing(0));
    }

    @Test
    void aRouteThatKeepsFailingToStartGivesItsCauseUntilItIsMended() throws Exception {
        Path inTheWay = Files.createFile(folder.resolve("outbox"));
        camel.getRouteController().supervising().setBackOffDelay(20);
        route(READER, "outbox:" + inTheWay);
        camel.start();

        until(() -> get("health").body().contains("route door fails to start: Outbox " + inTheWay));
        assertThat(get("health").body()).contains(down("routes"), down("gate"), down("outbox"));

        Files.delete(inTheWay);
        awaitReady();
        assertThat(get("health").body()).doesNotContain("problem");
    }

    @Test
    void aLazyProducerThatCannotOpenItsOutboxIsNotReadyUntilItCan() throws Exception {
        Path inTheWay = Files.createFile(folder.resolve("outbox"));
        route(READER, "outbox:" + inTheWay + "?lazyStartProducer=true");
        camel.start();

        assertThat(get("health").body()).contains(down("outbox"), "it cannot be opened");
        assertThat(get("metrics").body())
                .contains("cardwire_outbox_store_failing{folder=\"" + inTheWay.toRealPath() + "\"} 1.0");

        Files.delete(inTheWay);
        awaitReady();
    }

    @Test
    void theConsoleShowsAnOutboxThatCannotBeOpenedUntilItCan() throws Exception {
        Path inTheWay = Files.createFile(folder.resolve("outbox")).toRealPath();
        route(READER, "outbox:" + inTheWay + "?lazyStartProducer=true");
        camel.start();

        assertThat(consoleState())
                .contains("\"outboxes\":[{\"folder\":\"" + inTheWay + "\",\"problem\":", "it cannot be opened")
                .doesNotContain("backlog");

        Files.delete(inTheWay);
        awaitReady();
        assertThat(consoleState())
                .containsOnlyOnce("\"folder\"")
                .contains("backlog")
                .doesNotContain("\"problem\":\"Outbox", "it cannot be opened");
    }

    @Test
    void theConsoleShowsTheOutboxOfAStoppedRoute() throws Exception {
        route(READER, "outbox:" + folder);
        camel.start();
        camel.getRouteController().stopRoute("door");

        assertThat(consoleState()).contains("\"problem\":\"route door is stopped\"");
    }

    @Test
    void aRouteWithoutAReaderThatWasGivenUpOnIsNotReady() throws Exception {
        SupervisingRouteController supervisor = camel.getRouteController().supervising();
        supervisor.setBackOffDelay(20);
        supervisor.setBackOffMaxAttempts(1);
        route("outbox:" + Files.createFile(folder.resolve("outbox")), "log:door");
        camel.start();

        until(() -> !supervisor.getExhaustedRoutes().isEmpty());
        assertThat(get("health").body()).contains(down("routes"), down("outbox"), "fails to start");
    }

    @Test
    void camelsOwnHealthKnowsOfAnOutboxRouteThatWaitsForItsStart() throws Exception {
        HealthCheckRegistry registry = HealthCheckRegistry.get(camel);
        registry.register(registry.resolveById("consumers"));
        camel.getRouteController().supervising().setInitialDelay(3_600_000);
        route("outbox:" + folder, "log:door");
        camel.start();

        assertThat(HealthCheckHelper.invokeReadiness(camel))
                .anyMatch(result -> result.getMessage().orElse("").equals("Route door has not started"));
    }

    @Test
    void aRouteIsFollowedAsItIsAddedRestartedAndRemoved() throws Exception {
        camel.start();
        route(READER, "outbox:" + folder);
        until(() -> get("metrics").body().contains("cardwire_reads_total{reader=\"gate\"} 1.0"));

        camel.getRouteController().stopRoute("door");
        assertThat(get("health").body())
                .contains(down("gate"), down("outbox"), "route door is stopped")
                .doesNotContain(down("routes"));

        camel.getRouteController().startRoute("door");
        awaitReady();
        assertThat(get("metrics").body()).contains("cardwire_link_up{reader=\"gate\"} 1.0", storeFailing(0));

        camel.getRouteController().stopRoute("door");
        camel.removeRoute("door");
        assertThat(get("health").status()).isEqualTo(200);
        assertThat(get("metrics").body())
                .doesNotContain("reader=", "folder=")
                .contains("process_uptime_seconds", "cardwire_build_info{version=\"1.2.3\"} 1");
    }

    @ParameterizedTest
    @CsvSource({"Port sim, sim", "Port consumer sim, sim", "Outbox, outbox", "CHIPDRIVE, desk"})
    void aThreadThatHasDiedTakesLivenessDown(String dying, String check) throws Exception {
        camel.getShutdownStrategy().setTimeout(1);
        camel.setExecutorServiceManager(new DefaultExecutorServiceManager(camel) {
            @Override
            public Thread newThread(String name, Runnable task) {
                return super.newThread(name, name.startsWith(dying) && !name.endsWith("sim:2") ? () -> {} : task);
            }
        });
        route("serial:sim", "log:door");
        RouteBuilder.addRoutes(camel, routes -> routes.from("outbox:" + folder).to("log:delivered"));
        RouteBuilder.addRoutes(
                camel, routes -> routes.from("chipdrive:sim:2?name=desk").to("log:desk"));
        camel.start();

        until(() -> get("health/live").status() == 503);
        assertThat(get("health/live").body()).contains(down(check), "has died");
        assertThat(get("health/ready").body()).contains(down(check), "died");
    }

    private void route(String from, String to) throws Exception {
        RouteBuilder.addRoutes(
                camel, routes -> routes.from(from).routeId("door").to(to));
    }

    private PageReply get(String page) {
        return pages.answer("/q/" + page, null);
    }

    private String consoleState() {
        return new StateView(HealthReport.of(camel), new RecentEvents(), device -> List.of(), false).toJson();
    }

    private static String down(String check) {
        return "\"name\":\"" + check + "\",\"status\":\"DOWN\"";
    }

    private String storeFailing(int value) throws Exception {
        return "cardwire_outbox_store_failing{folder=\"" + folder.toRealPath() + "\"} " + value + ".0";
    }

    private void awaitReady() {
        until(() -> get("health").status() == 200);
    }

    private void until(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertThat(System.nanoTime() - start)
                    .as("the wait; health says %s", get("health").body())
                    .isLessThan(TimeUnit.SECONDS.toNanos(20));
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
    }
}
