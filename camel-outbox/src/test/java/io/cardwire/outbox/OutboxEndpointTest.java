package io.cardwire.outbox;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.card.SampleCards;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.tool.OutboxFolder;
import io.cardwire.outbox.tool.Outboxes;
import io.cardwire.testing.OptionTables;
import io.cardwire.testing.Routes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.camel.builder.RouteBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class OutboxEndpointTest {
    private static final List<CardEvent> CARDS = SampleCards.eids();

    @RegisterExtension
    final Routes routes = new Routes();

    @TempDir
    Path folder;

    private final List<CardEvent> attempts = new CopyOnWriteArrayList<>();

    private Outboxes outboxes() {
        return Outboxes.of(routes.context());
    }

    private OutboxStatus status() {
        return outboxes().statuses().get(0);
    }

    private void send(String options, Object body) {
        routes.template().sendBody("outbox:" + folder + options, body);
    }

    @Test
    void aRouteGetsEachEventInOrderUntilItSucceeds() throws Exception {
        outboxes().setRefusal(failure -> failure instanceof IllegalStateException ? "Bad Request" : null);
        send("", CARDS.get(0).toJson());
        send("", CARDS.subList(1, 3));
        RouteBuilder.addRoutes(
                routes.context(),
                route -> route.from("outbox:" + folder + "/.").process(exchange -> {
                    attempts.add(exchange.getMessage().getBody(CardEvent.class));
                    switch (attempts.size()) {
                        case 1 -> throw new IOException("down");
                        case 2 -> exchange.setRollbackOnly(true);
                        case 4 -> throw new IllegalStateException("never");
                        default ->
                            assertThat(exchange.getMessage().getHeader("CamelCardEvent"))
                                    .isEqualTo("read");
                    }
                }));

        await().until(() -> status().delivered() == 3 && status().setAside() == 0);
        assertThat(attempts)
                .containsExactlyElementsOf(
                        Stream.of(0, 0, 0, 1, 2, 1).map(CARDS::get).toList());
    }

    @Test
    void aRouteRefusesWithThePublicExceptionAlsoAsACause() throws Exception {
        send("", CARDS.subList(0, 2));

        RouteBuilder.addRoutes(
                routes.context(),
                route -> route.from("outbox:" + folder).process(exchange -> {
                    if (exchange.getMessage().getBody(CardEvent.class).equals(CARDS.get(0))) {
                        throw new EventRefusedException("unknown site");
                    }
                    throw new IllegalStateException(new EventRefusedException("Too old!", new IOException()));
                }));

        await().until(() -> status().setAside() == 2);
        assertThat(OutboxFolder.inspect(folder).setAside()).isEqualTo(Map.of("unknown-site", 1L, "too-old", 1L));
    }

    @Test
    void aFullOutboxSaysSoAndHoldsTheExchangeUntilThereIsRoom() throws Exception {
        send("?maxSize=8kB", CARDS.subList(0, 2));
        assertThatThrownBy(() -> send("?blockWhenFull=false", CARDS.get(3)))
                .rootCause()
                .hasMessageContaining("it is full");
        Future<?> third = routes.inBackground(() -> send("", CARDS.get(2)));
        assertThat(status().storeProblem()).contains("it is full");

        Routes.Inbox inbox = routes.from("outbox:" + folder);
        third.get();

        for (CardEvent card : CARDS.subList(0, 3)) {
            assertThat(inbox.next(CardEvent.class)).isEqualTo(card);
        }
        await().until(() -> status().storeProblem() == null);
    }

    @Test
    void aStopInTheMiddleOfADeliveryKeepsTheEvent() throws Exception {
        routes.context().getShutdownStrategy().setTimeout(1);
        send("", CARDS.get(0));
        RouteBuilder.addRoutes(
                routes.context(),
                route -> route.from("outbox:" + folder).process(exchange -> {
                    attempts.add(exchange.getMessage().getBody(CardEvent.class));
                    new CountDownLatch(1).await();
                }));
        await().until(() -> attempts.size() == 1);

        routes.context().stop();

        assertThat(OutboxFolder.inspect(folder).backlog()).isEqualTo(1);
    }

    @Test
    void aTargetIsServedByOneDeliveryAndItsProblemShows() {
        AtomicBoolean down = new AtomicBoolean(true);
        outboxes().setReceivers(target -> (OneAtATime) event -> {
            if (down.get()) {
                throw DeliveryException.retry(target + " is down");
            }
            attempts.add(event.card());
        });
        send("?target=there", CARDS.get(0));
        send("?target=there&maxSize=1GB", CARDS.get(1));
        await().until(() -> "there is down".equals(status().deliveryProblem()));
        assertThatThrownBy(() -> send("?target=elsewhere", CARDS.get(2)))
                .hasStackTraceContaining("already delivers elsewhere");

        down.set(false);

        await().until(() -> status().backlog() == 0 && status().deliveryProblem() == null);
        assertThat(attempts).isEqualTo(CARDS.subList(0, 2));
    }

    @Test
    void anUnreadableFileLeavesNoDeliveryProblemOnceItIsSetAside() throws Exception {
        Files.createDirectories(folder.resolve("pending/000000000000000001.event"));

        routes.from("outbox:" + folder);

        await().until(() -> status().setAside() == 1 && status().deliveryProblem() == null);
    }

    @Test
    void aWrongSizeOrBodyIsRefused() {
        assertThatThrownBy(() -> send("?maxSize=lots", CARDS.get(0))).hasStackTraceContaining("Option maxSize accepts");
        assertThatThrownBy(() -> send("", "hello")).hasStackTraceContaining("must be a CardEvent");
    }

    @Test
    void theDocsListTheCatalogsOptions() throws Exception {
        OptionTables.check("META-INF/io/cardwire/outbox/outbox.json", Path.of("../docs/delivery.md"));
    }
}
