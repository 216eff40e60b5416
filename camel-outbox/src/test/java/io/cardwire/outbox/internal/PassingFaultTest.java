package io.cardwire.outbox.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.cardwire.card.SampleCards;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.OutboxStatus;
import io.cardwire.outbox.tool.OutboxFolder;
import io.cardwire.testing.CapturedLog;
import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Faults of the box around an outbox: its descriptors, its disk and its clock. */
class PassingFaultTest {
    private static final OutboxEvent CARD = OutboxEvent.of(SampleCards.eids().get(0));

    @TempDir
    Path root;

    private Path first() {
        return root.resolve("pending/000000000000000001.event");
    }

    /** Runs in a process of its own, which may have few descriptors. */
    static final class WithoutDescriptors {
        private WithoutDescriptors() {}

        public static void main(String[] arguments) throws Exception {
            Path root = Path.of(arguments[0]);
            try (OutboxStore store = OutboxStore.open(root)) {
                for (int i = 0; i < 4; i++) {
                    store.append(CARD, () -> false);
                }
                // This also loads the classes that are needed below.
                Files.writeString(root.resolve("pending/000000000000000001.event"), "torn");
                store.readOldest();
                store.refresh();

                List<FileInputStream> all = takeAllDescriptors();
                int failures = 0;
                for (int i = 0; i < 50; i++) {
                    failures += countFailures(store);
                }
                for (FileInputStream descriptor : all) {
                    descriptor.close();
                }
                store.refresh();
                OutboxStatus status = store.status(null, false);
                System.out.println(failures + " failures, backlog " + status.backlog() + ", aside " + status.setAside()
                        + ", next " + store.readOldest().sequence());
            }
        }

        private static List<FileInputStream> takeAllDescriptors() {
            List<FileInputStream> all = new ArrayList<>();
            try {
                while (all.size() < 1000) {
                    all.add(new FileInputStream("/dev/null"));
                }
                throw new AssertionError("the limit on descriptors does not hold");
            } catch (IOException noneLeft) {
                return all;
            }
        }

        private static int countFailures(OutboxStore store) {
            int failures = 0;
            try {
                store.readOldest();
            } catch (IOException e) {
                failures++;
            }
            try {
                store.refresh();
            } catch (IOException e) {
                failures++;
            }
            return failures;
        }
    }

    @Test
    void aLackOfDescriptorsSetsNothingAside() throws Exception {
        Process child = new ProcessBuilder(
                        "sh",
                        "-c",
                        "ulimit -n 500 && exec \"$@\"",
                        "sh",
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        WithoutDescriptors.class.getName(),
                        root.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(child.getInputStream().readAllBytes(), UTF_8))
                .contains("100 failures, backlog 3, aside 1, next 2");
    }

    @Test
    void aDiskThatIsAwayForAWhileLosesNoEvent() throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            store.append(CARD, () -> false);
            store.append(CARD, () -> false);
            Path away = Files.move(root.resolve("pending"), root.resolve("away"));
            for (int i = 0; i < 50; i++) {
                assertThatIOException().isThrownBy(() -> store.readOldest());
            }
            assertThatIOException().isThrownBy(() -> store.setAside(1, "HTTP 400"));
            Files.move(away, root.resolve("pending"));

            assertThat(store.readOldest()).isEqualTo(new OutboxStore.Stored(1, CARD));
        }
    }

    /** As on a full disk, where each delivery makes room for one event. */
    @Test
    void aDiskThatFailsBetweenEventsIsLoggedAsOneOutage() throws Exception {
        try (OutboxStore store = OutboxStore.open(root);
                CapturedLog log = new CapturedLog()) {
            for (int i = 0; i < 3; i++) {
                Path away = Files.move(root.resolve("pending"), root.resolve("away"));
                assertThatIOException().isThrownBy(() -> store.append(CARD, () -> false));
                Files.move(away, root.resolve("pending"));
                store.append(CARD, () -> false);
                assertThat(store.status(null, false).storeProblem()).isNull();
            }

            assertThat(log.text()).containsOnlyOnce("cannot store events");
        }
    }

    @Test
    void aFileThatCannotBeReadIsSetAsideOnlyOnceItHoldsUpOneThatCan() throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            store.append(CARD, () -> false);
            Files.delete(first());
            Files.createSymbolicLink(first(), first());
            for (int i = 0; i < 50; i++) {
                assertThatIOException().isThrownBy(() -> store.readOldest());
            }

            store.append(CARD, () -> false);

            assertThat(store.readOldest()).isNull();
            assertThat(store.readOldest()).isEqualTo(new OutboxStore.Stored(2, CARD));
            assertThat(OutboxFolder.inspect(root).setAside()).isEqualTo(Map.of("unreadable", 1L));
            assertThat(store.readAside(1)).isNull();

            Path setAside = root.resolve("aside/000000000000000001.unreadable");
            Files.delete(setAside);
            Files.write(setAside, EventFile.encode(CARD));
            assertThat(store.readAside(1)).isEqualTo(new OutboxStore.Stored(1, CARD));
        }
    }

    @Test
    void aLateAcknowledgementDeletesNoEventOfTheFoldersNextUser() throws Exception {
        OutboxStore closed = OutboxStore.open(root);
        closed.append(CARD, () -> false);
        closed.close();
        try (OutboxStore store = OutboxStore.open(root)) {
            store.acknowledge(1);
        }
        try (OutboxStore store = OutboxStore.open(root)) {
            store.append(CARD, () -> false);
        }

        closed.acknowledge(1);

        assertThat(first()).exists();
    }

    /** To the outbox, a step of the clock looks the same as a change of its files' dates. */
    @Test
    void theOldestAgeDoesNotStepWithTheClock() throws Exception {
        Instant hourAgo = Instant.now().minus(Duration.ofHours(1));
        try (OutboxStore store = OutboxStore.open(root)) {
            store.append(CARD, () -> false);
            Files.setLastModifiedTime(first(), FileTime.from(hourAgo));
            assertThat(store.status(null, false).oldestAge()).isLessThan(Duration.ofMinutes(10));

            store.setAside(1, "HTTP 400");
            OutboxFolder.requeue(root);
            store.refresh();
            assertThat(store.status(null, false).oldestAge()).isLessThan(Duration.ofMinutes(10));
        }
        try (OutboxStore store = OutboxStore.open(root)) {
            Files.setLastModifiedTime(first(), FileTime.from(hourAgo.plus(Duration.ofDays(1))));
            assertThat(store.status(null, false).oldestAge()).isBetween(Duration.ofMinutes(59), Duration.ofMinutes(70));
        }
    }
}
