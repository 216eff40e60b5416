package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.testing.Child;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** A thousand reads all arrive, in order, while the receiver goes away and the program is killed. */
@Tag("system")
@Timeout(value = 6, unit = TimeUnit.MINUTES)
class NoReadLostIT {
    private static final int READS_PER_OUTAGE = 500;
    private static final boolean JAR = System.getProperty("cardwire.program").endsWith(".jar");
    private static final int KILLS = JAR ? 3 : 20; // the jar is slow to start

    private final Random random = new Random(Long.getLong("cardwire.seed", 118));
    private int killsWithBacklog;
    private int batch = 1;

    @TempDir
    Path folder;

    @Test
    void overHttp() throws Exception {
        try (Peer server = new WebServer()) {
            campaign(server);
        }
    }

    @Test
    void overHttpInBatches() throws Exception {
        try (Peer server = new WebServer()) {
            batch = 100;
            campaign(server);
        }
    }

    @Test
    void overMqtt() throws Exception {
        try (Peer broker = new Mosquitto(folder, "")) {
            campaign(broker);
        }
    }

    @Test
    void overKafka() throws Exception {
        Identity unused = Identity.create(folder, "broker");
        try (Peer broker = new KafkaBroker(folder, unused, unused, "unused")) {
            campaign(broker);
        }
    }

    private void campaign(Peer peer) throws Exception {
        try (Box box = new Box(folder)) {
            box.set("BATCH", batch);
            try (Cardwire cardwire = box.read(peer.url())) {
                readDuringOutage(box, cardwire, peer, READS_PER_OUTAGE);
                killWhileDelivering(box, cardwire);
            }
            restartAndKill(box, peer, KILLS / 2 - 1);
            try (Cardwire cardwire = box.read(peer.url())) {
                awaitDelivered(box, cardwire, 1);
                peer.stop();
                readDuringOutage(box, cardwire, peer, 2 * READS_PER_OUTAGE);
                killWhileDelivering(box, cardwire);
            }
            restartAndKill(box, peer, KILLS - KILLS / 2 - 1);
            try (Cardwire cardwire = box.read(peer.url())) {
                cardwire.awaitThat("an empty outbox", () -> box.pending().isEmpty());
            }
            assertThat(box.outbox().resolve("aside")).isEmptyDirectory();
        }
        // A repeat must be the same text, id included, or it would show here as a second read of its card.
        List<String> events =
                peer.received().stream().flatMap(String::lines).distinct().toList();
        assertThat(Box.codes(events))
                .isEqualTo(
                        IntStream.rangeClosed(1, 2 * READS_PER_OUTAGE).boxed().toList());
        assertThat(events).extracting(event -> Cardwire.parse(event).get("id")).doesNotHaveDuplicates();
        assertThat(killsWithBacklog).as("kills that interrupted delivery").isGreaterThan(KILLS / 2);
    }

    /** Ends when the reads are stored, delivery has failed, and the peer is back. */
    private static void readDuringOutage(Box box, Cardwire cardwire, Peer peer, int lastCode) throws Exception {
        box.swipe(READS_PER_OUTAGE);
        cardwire.awaitThat("all reads in the outbox", () -> newest(box).contains("\"code\":" + lastCode + ","));
        cardwire.awaitThat(
                "a failed attempt", () -> cardwire.errors().toString().contains("cannot deliver"));
        peer.start();
    }

    private static String newest(Box box) {
        List<Path> pending = box.pending();
        try {
            return pending.size() < READS_PER_OUTAGE ? "" : Files.readString(pending.get(pending.size() - 1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void restartAndKill(Box box, Peer peer, int times) throws IOException {
        for (int i = 0; i < times; i++) {
            try (Cardwire cardwire = box.launch(
                    "read",
                    box.readerUri(),
                    "--to",
                    peer.url(),
                    "--outbox",
                    box.outbox().toString())) {
                killWhileDelivering(box, cardwire);
            }
        }
    }

    private void killWhileDelivering(Box box, Cardwire cardwire) {
        awaitDelivered(box, cardwire, 1 + random.nextInt(READS_PER_OUTAGE / KILLS));
        LockSupport.parkNanos(random.nextInt(2_000_000)); // anywhere within the next delivery
        cardwire.kill();
        killsWithBacklog += box.pending().isEmpty() ? 0 : 1;
    }

    /** Looks far more often than Awaitility can, or the backlog would be gone before the kill. */
    private static void awaitDelivered(Box box, Cardwire cardwire, int more) {
        List<Path> pending = box.pending();
        long end = System.nanoTime() + Child.PATIENCE.toNanos();
        while (!pending.isEmpty() && Files.exists(pending.get(Math.min(more, pending.size()) - 1))) {
            if (System.nanoTime() - end > 0) {
                throw new AssertionError("delivery did not resume\n" + cardwire);
            }
            LockSupport.parkNanos(500_000);
        }
    }
}
