package io.cardwire.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.tool.OutboxFolder;
import io.cardwire.outbox.tool.Outboxes;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A route whose receiver refuses events or asks for a delay. */
class RefusalTest {
    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    private final List<String> received = new CopyOnWriteArrayList<>();
    private volatile boolean broken = true;

    private Outboxes outboxes() {
        return Outboxes.of(routes.context());
    }

    private OutboxStatus status() {
        return outboxes().statuses().get(0);
    }

    private void startReceiver() throws Exception {
        outboxes().setRefusal(failure -> "HTTP 400");
        RouteBuilder.addRoutes(routes.context(), builder -> {
            builder.errorHandler(builder.defaultErrorHandler().logExhausted(false));
            builder.from("outbox:" + folder).process(exchange -> {
                String name = exchange.getMessage().getBody(CardEvent.class).reader();
                if (broken || name.startsWith("bad")) {
                    throw new IOException("refused");
                }
                received.add(name);
            });
        });
    }

    /** The reader's name tells the events apart. */
    private List<String> send(String kind, int count) {
        List<String> names = IntStream.range(0, count).mapToObj(i -> kind + i).toList();
        List<CardEvent> events = names.stream()
                .map(name -> SampleCards.eids().get(0).toBuilder().reader(name).build())
                .toList();
        routes.template().sendBody("outbox:" + folder, events);
        return names;
    }

    @Test
    void refusalsShowInHealthAndAllArriveAfterTheRepairWhateverLiesBeforeThem() throws Exception {
        startReceiver();
        send("bad", 20);
        List<String> sent = send("good", 100);
        await().until(() -> status().setAside() == 120 && status().deliveryProblem() != null);
        assertThat(status().deliveryProblem()).contains("HTTP 400");
        assertThat(OutboxFolder.inspect(folder).retrying()).isEqualTo(120);

        broken = false;
        await().atMost(Duration.ofSeconds(30)).until(() -> status().setAside() == 20);
        assertThat(received).containsExactlyInAnyOrderElementsOf(sent);
        assertThat(status().deliveryProblem()).isNull();
        assertThat(status().bytes()).isEqualTo(20 * 4096);
    }

    @Test
    void refusedEventsArriveAfterARestartOnceTheBacklogIsEmpty() throws Exception {
        startReceiver();
        send("old", 2);
        await().until(() -> status().setAside() == 2);
        routes.template().stop();
        routes.context().stop();
        assertThat(outboxes().statuses()).isEmpty();

        broken = false;
        Routes restarted = new Routes();
        try {
            restarted
                    .template()
                    .sendBody(
                            "outbox:" + folder,
                            SampleCards.eids().get(0).toBuilder().reader("new").build());
            Routes.Inbox inbox = restarted.from("outbox:" + folder);

            for (String name : List.of("new", "old0", "old1")) {
                assertThat(inbox.next(CardEvent.class).reader()).isEqualTo(name);
            }
        } finally {
            restarted.context().stop();
        }
    }

    @Test
    void aRefusalThatOutlastsARestartIsStillReported() throws Exception {
        startReceiver();
        send("old", 1);
        await().until(() -> status().setAside() == 1);
        routes.template().stop();
        routes.context().stop();

        Routes restarted = new Routes();
        try {
            RouteBuilder.addRoutes(
                    restarted.context(),
                    route -> route.from("outbox:" + folder).throwException(EventRefusedException.class, "no"));

            await().untilAsserted(() -> assertThat(
                            Outboxes.of(restarted.context()).statuses().get(0).deliveryProblem())
                    .contains("refused"));
        } finally {
            restarted.context().stop();
        }
    }

    @Test
    void aPauseThatIsAskedForOneThatIsSetAsideHoldsUpNoNewEvent() {
        AtomicInteger attempts = new AtomicInteger();
        outboxes().setReceivers(target -> new OneAtATime() {
            @Override
            public void deliver(OutboxEvent event) throws DeliveryException {
                if ("large".equals(event.card().reader())) {
                    throw attempts.incrementAndGet() == 1
                            ? DeliveryException.refused("HTTP 413")
                            : DeliveryException.retry("HTTP 413", Duration.ofMinutes(5));
                }
            }

            @Override
            public void close() {}
        });
        String uri = "outbox:" + folder + "?target=http://127.0.0.1/cards";
        CardEvent card = SampleCards.eids().get(0);
        routes.template().sendBody(uri, card.toBuilder().reader("large").build());
        await().until(() -> attempts.get() == 2);

        routes.template().sendBody(uri, card);

        await().until(() -> status().delivered() == 1);
        assertThat(attempts).hasValue(2);
    }

    @Test
    void aTargetConnectsAgainAfterARefusalAndSoTakesUpARenewedCertificate() {
        outboxes().setReceivers(target -> new OneAtATime() {
            private boolean connectedWithExpired = true;

            @Override
            public void deliver(OutboxEvent event) throws DeliveryException {
                if (connectedWithExpired) {
                    throw DeliveryException.refused("HTTP 400");
                }
            }

            @Override
            public void close() {
                connectedWithExpired = false;
            }
        });

        routes.template()
                .sendBody(
                        "outbox:" + folder + "?target=there", SampleCards.eids().get(0));

        await().until(() -> status().delivered() == 1);
    }

    @Test
    void badEventsHoldUpNoGoodOneAndLeaveHealthClean() throws Exception {
        broken = false;
        send("bad", 100);
        List<String> good = send("good", 3);

        startReceiver();

        await().until(() -> received.equals(good) && status().deliveryProblem() == null);
        assertThat(OutboxFolder.inspect(folder).setAside()).isEqualTo(Map.of("http-400", 100L));
    }

    @Test
    void theNextAttemptWaitsAsLongAsTheReceiverAsks() throws Exception {
        List<Long> attempts = new CopyOnWriteArrayList<>();
        outboxes().setReceivers(target -> (OneAtATime) event -> {
            attempts.add(System.nanoTime());
            if (attempts.size() == 1) {
                throw DeliveryException.retry("busy", Duration.ofMillis(300));
            }
        });

        routes.template()
                .sendBody(
                        "outbox:" + folder + "?target=there", SampleCards.eids().get(0));

        await().until(() -> status().delivered() == 1);
        assertThat(Duration.ofNanos(attempts.get(1) - attempts.get(0))).isGreaterThanOrEqualTo(Duration.ofMillis(300));
    }

    @Test
    void aDelayThatIsAskedForIsBounded() {
        assertThat(DeliveryException.retry("busy", Duration.ofSeconds(Long.MAX_VALUE))
                        .retryAfter())
                .hasMinutes(10);
        assertThat(DeliveryException.retry("busy", Duration.ofSeconds(-5)).retryAfter())
                .isZero();
    }
}
