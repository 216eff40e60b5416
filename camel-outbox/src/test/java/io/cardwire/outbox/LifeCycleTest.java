package io.cardwire.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.tool.OutboxFolder;
import io.cardwire.outbox.tool.Outboxes;
import io.cardwire.testing.CapturedLog;
import io.cardwire.testing.Routes;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.camel.CamelContext;
import org.apache.camel.Processor;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckHelper;
import org.apache.camel.health.HealthCheckRegistry;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.impl.engine.DefaultExecutorServiceManager;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How an outbox starts, stops and shows in Camel's health. */
class LifeCycleTest {
    private static final List<CardEvent> CARDS = SampleCards.eids().subList(0, 2);

    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    private final List<CardEvent> received = new CopyOnWriteArrayList<>();

    private OutboxStore openWithBacklog() throws Exception {
        OutboxStore store = OutboxStore.open(OutboxStore.realFolder(folder));
        for (CardEvent card : CARDS) {
            store.append(OutboxEvent.of(card), () -> false);
        }
        return store;
    }

    private void startLazyProducer() throws Exception {
        Outboxes.of(routes.context()).setReceivers(target -> (OneAtATime) event -> received.add(event.card()));
        RouteBuilder.addRoutes(
                routes.context(),
                builder ->
                        builder.from("direct:cards").to("outbox:" + folder + "?target=there&lazyStartProducer=true"));
    }

    private void addRoute(CamelContext context, Processor processor) throws Exception {
        RouteBuilder.addRoutes(
                context,
                builder -> builder.from("outbox:" + folder).routeId("out").process(processor));
    }

    @Test
    void aLazyProducerDeliversItsBacklogWithoutANewEvent() throws Exception {
        openWithBacklog().close();

        startLazyProducer();

        await().until(() -> received.equals(CARDS));
    }

    @Test
    void aLazyProducerStartsWithoutItsFolderAndDeliversOnceThatIsFree() throws Exception {
        OutboxStore otherUser = openWithBacklog();
        startLazyProducer();
        assertThat(Outboxes.of(routes.context()).statuses()).isEmpty();
        HealthCheck producers = HealthCheckRegistry.get(routes.context())
                .getCheck("outbox-producers")
                .orElseThrow();
        assertThat(producers.isReadiness()).isTrue();
        assertThat(producers.call().getState()).isEqualTo(HealthCheck.State.DOWN);

        otherUser.close();

        await().until(() -> received.equals(CARDS));
        await().until(() -> producers.call().getState() == HealthCheck.State.UP);
    }

    @Tag("system")
    @Test
    void aLazyProducerOutlivesAnErrorWhileItOpens() throws Exception {
        OutboxStore otherUser = openWithBacklog();
        startLazyProducer();
        AtomicInteger tries = new AtomicInteger();
        Outboxes.of(routes.context()).setReceivers(target -> {
            if (tries.incrementAndGet() == 1) {
                throw new OutOfMemoryError("made up");
            }
            return (OneAtATime) event -> received.add(event.card());
        });

        try (CapturedLog log = new CapturedLog()) {
            otherUser.close();

            await().until(() -> received.equals(CARDS));
            assertThat(log.text()).containsOnlyOnce("OutOfMemoryError");
        }
    }

    @Test
    void aBacklogThatNothingDeliversSaysSo() {
        routes.template().sendBody("outbox:" + folder, CARDS);

        assertThat(Outboxes.of(routes.context()).statuses().get(0).deliveryProblem())
                .contains("no running route");
    }

    @Tag("system")
    @ParameterizedTest
    @ValueSource(strings = {"context", "route", "consumer"})
    void aStopLetsTheExchangeInFlightEndAndBeginsNoOther(String what) throws Exception {
        CamelContext context = routes.context();
        CountDownLatch answer = new CountDownLatch(1);
        CountDownLatch interrupted = new CountDownLatch(1);
        openWithBacklog().close();
        addRoute(context, exchange -> {
            received.add(exchange.getMessage().getBody(CardEvent.class));
            try {
                answer.await();
            } catch (InterruptedException e) {
                interrupted.countDown();
                throw e;
            }
        });
        await().until(() -> received.size() == 1);

        Future<?> stop = routes.inBackground(() -> {
            switch (what) {
                case "context" -> context.stop();
                case "route" -> context.getRouteController().stopRoute("out");
                default -> context.getRoute("out").getConsumer().stop();
            }
        });

        assertThat(interrupted.await(2, TimeUnit.SECONDS)).isFalse();
        answer.countDown();
        stop.get();
        assertThat(received).hasSize(1);
        assertThat(OutboxFolder.inspect(folder).backlog()).isEqualTo(1);
    }

    @Test
    void aRouteGoesOnAfterItWasSuspendedOrStopped() throws Exception {
        Routes.Inbox inbox = routes.from("outbox:" + folder);

        routes.context().getRouteController().suspendRoute(inbox.routeId());
        routes.template().sendBody("outbox:" + folder, CARDS.get(0));
        assertThat(inbox.messages().poll(200, TimeUnit.MILLISECONDS)).isNull();
        routes.context().getRouteController().resumeRoute(inbox.routeId());
        assertThat(inbox.next(CardEvent.class)).isEqualTo(CARDS.get(0));

        routes.context().getRouteController().stopRoute(inbox.routeId());
        routes.template().sendBody("outbox:" + folder, CARDS.get(1));
        routes.context().getRouteController().startRoute(inbox.routeId());
        assertThat(inbox.next(CardEvent.class)).isEqualTo(CARDS.get(1));
    }

    @Test
    void anInterruptFromElsewhereDoesNotEndDelivery() throws Exception {
        List<Thread> threads = new CopyOnWriteArrayList<>();
        addRoute(routes.context(), exchange -> threads.add(Thread.currentThread()));
        routes.template().sendBody("outbox:" + folder, CARDS.get(0));
        await().until(() -> threads.size() == 1 && threads.get(0).getState() == Thread.State.TIMED_WAITING);

        threads.get(0).interrupt();
        await().until(() -> !threads.get(0).isInterrupted() || !threads.get(0).isAlive());
        routes.template().sendBody("outbox:" + folder, CARDS.get(1));

        await().until(() -> threads.size() == 2);
    }

    @Test
    void livenessIsDownOnceTheDeliveryThreadHasDied() throws Exception {
        CountDownLatch death = new CountDownLatch(1);
        try (CamelContext context = new DefaultCamelContext()) {
            context.setExecutorServiceManager(new DefaultExecutorServiceManager(context) {
                @Override
                public Thread newThread(String name, Runnable work) {
                    return new Thread(
                            () -> await().atMost(Duration.ofMinutes(1)).until(() -> death.getCount() == 0));
                }
            });
            addRoute(context, exchange -> {});
            context.start();
            assertThat(HealthCheckHelper.invokeLiveness(context))
                    .extracting(HealthCheck.Result::getState)
                    .containsExactly(HealthCheck.State.UP);

            death.countDown();

            await().untilAsserted(() -> assertThat(HealthCheckHelper.invokeLiveness(context))
                    .singleElement()
                    .matches(result -> result.getState() == HealthCheck.State.DOWN)
                    .matches(result -> result.getMessage().orElseThrow().contains("delivery thread has died")));
        }
    }

    @Test
    void aRouteThatStartsLateHasItsCheck() throws Exception {
        try (CamelContext context = new DefaultCamelContext()) {
            HealthCheckRegistry registry = HealthCheckRegistry.get(context);
            registry.register(registry.resolveById("consumers"));
            registry.setExposureLevel("full");
            context.getRouteController().supervising().setBackOffDelay(50);
            addRoute(context, exchange -> {
                throw new IllegalStateException("down");
            });
            OutboxStore otherUser = openWithBacklog();
            context.start();
            await().until(() -> context.getRouteController().supervising().getRestartException("out") != null);

            otherUser.close();

            await().untilAsserted(() -> assertThat(HealthCheckHelper.invokeReadiness(context))
                    .allMatch(result -> result.getState() == HealthCheck.State.UP)
                    .filteredOn(result -> !result.getCheck().getId().equals("cardwire-late-routes"))
                    .singleElement()
                    .satisfies(result -> {
                        assertThat(result.getState()).isEqualTo(HealthCheck.State.UP);
                        assertThat(result.getDetails())
                                .containsEntry("backlog", 2L)
                                .containsEntry("deliveryProblem", "route out failed with IllegalStateException");
                    }));
        }
    }
}
