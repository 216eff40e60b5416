package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.testing.Child;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A backlog meets a kill, an outage and an event that is too large, each while a full window is in flight. */
@Tag("system")
class WindowIT {
    private static final int WINDOW = 100;
    private static final int BACKLOG = 2000;
    private static final int TOO_LARGE = 1500;

    @TempDir
    Path folder;

    @Test
    void overMqtt() throws Exception {
        try (Peer broker = new Mosquitto(folder, "message_size_limit 2000\nmax_inflight_messages 100")) {
            broker.start();
            campaign(broker, "mqtt-packet-too-large");
        }
    }

    @Test
    void overKafka() throws Exception {
        Identity unused = Identity.create(folder, "broker");
        try (KafkaBroker broker = new KafkaBroker(folder, unused, unused, "unused")) {
            broker.start();
            broker.createTopic("reads", Map.of("max.message.bytes", "100000"));
            campaign(broker, "kafka-record-too-large");

            // A limit below the size of a batch.
            broker.createTopic("small", Map.of("max.message.bytes", "2000"));
            try (Box box = new Box(folder.resolve("small"))) {
                List<String> acceptable = fill(box, 200, 100);
                box.set("TIMEOUT", "4s");
                drain(box, broker.url().replace("reads", "small"));
                assertThat(broker.records("small").stream()
                                .map(record -> record.value())
                                .distinct())
                        .isEqualTo(acceptable);
            }
        }
    }

    private void campaign(Peer peer, String reason) throws Exception {
        try (Box box = new Box(folder)) {
            List<String> acceptable = fill(box, BACKLOG, TOO_LARGE);
            List<Path> files = box.pending();
            try (Cardwire cardwire = launch(box, peer.url())) {
                awaitDeleted(files.get(300));
                LockSupport.parkNanos(3_000_000); // into the next window
                cardwire.kill();
            }
            assertThat(box.pending()).hasSizeGreaterThan(BACKLOG - TOO_LARGE);
            try (Cardwire cardwire = launch(box, peer.url())) {
                awaitDeleted(box.pending().get(300));
                peer.stop();
                peer.start();
                cardwire.awaitThat("an empty outbox", () -> box.pending().isEmpty());
            }
            assertThat(box.outbox().resolve("aside").toFile().list())
                    .containsExactly("%018d.%s".formatted(TOO_LARGE, reason));
            List<String> received = peer.received();
            assertThat(received.stream().distinct()).isEqualTo(acceptable);
            assertThat(received.size() - acceptable.size()).as("repeats").isLessThanOrEqualTo(2 * WINDOW);
        }
    }

    /** Returns the events but the one that is too large. */
    private static List<String> fill(Box box, int count, int tooLarge) throws Exception {
        List<String> acceptable = new ArrayList<>();
        try (OutboxStore store = OutboxStore.open(OutboxStore.realFolder(box.outbox()))) {
            for (int i = 1; i <= count; i++) {
                CardEvent card = CardEvent.read().reader("gate").build();
                String json = card.toJson();
                if (i == tooLarge) {
                    json = "{\"note\":\"" + "x".repeat(200_000) + "\"," + json.substring(1);
                } else {
                    acceptable.add(json);
                }
                store.append(new OutboxEvent(json, card), () -> false);
            }
        }
        return acceptable;
    }

    private static Cardwire launch(Box box, String target) throws Exception {
        return box.launch(
                "read",
                box.readerUri(),
                "--to",
                target,
                "--outbox",
                box.outbox().toString());
    }

    private static void drain(Box box, String target) throws Exception {
        try (Cardwire cardwire = launch(box, target)) {
            cardwire.awaitThat("an empty outbox", () -> box.pending().isEmpty());
        }
    }

    /** Looks far more often than Awaitility can, or the backlog would be gone meanwhile. */
    private static void awaitDeleted(Path file) {
        long end = System.nanoTime() + Child.PATIENCE.toNanos();
        while (Files.exists(file)) {
            assertThat(end - System.nanoTime()).as("time left for delivery").isPositive();
            LockSupport.parkNanos(500_000);
        }
    }
}
