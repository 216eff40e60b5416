package io.cardwire.outbox.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.cardwire.card.SampleCards;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.tool.OutboxFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutboxStoreTest {
    private static final OutboxEvent ANNA = OutboxEvent.of(SampleCards.eids().get(0));
    private static final OutboxEvent BENOIT = OutboxEvent.of(SampleCards.eids().get(1));

    @TempDir
    Path root;

    private void store(OutboxEvent... events) throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            for (OutboxEvent event : events) {
                store.append(event, () -> false);
            }
        }
    }

    private List<OutboxEvent> takeAll() throws Exception {
        List<OutboxEvent> events = new ArrayList<>();
        try (OutboxStore store = OutboxStore.open(root)) {
            while (!store.isEmpty()) {
                OutboxStore.Stored next = store.readOldest();
                if (next != null) {
                    events.add(next.event());
                    store.acknowledge(next.sequence());
                }
            }
        }
        return events;
    }

    private Path pending(int sequence, String suffix) {
        return root.resolve("pending/%018d.%s".formatted(sequence, suffix));
    }

    @Test
    void aFileOfFormat1Opens() throws Exception {
        String json = """
                {"id":"0b6f0000-0000-4000-8000-000000000001","event":"read","time":"2026-01-05T08:30:12.345Z",\
                "reader":"lobby","device":"idgetter","cardType":"SIS","cardNumber":"1234567803","warnings":[]}""";
        Files.createDirectory(root.resolve("pending"));
        Files.writeString(pending(7, "event"), "cardwire-outbox 1 165d52cc\n" + json + "\n");

        assertThat(takeAll())
                .singleElement()
                .extracting(event -> event.card().toJson())
                .isEqualTo(json);
    }

    @Test
    void orderSurvivesRestartsAndAClockThatJumps() throws Exception {
        OutboxEvent past =
                OutboxEvent.of(BENOIT.card().toBuilder().time(Instant.EPOCH).build());
        store(ANNA);
        store(past);
        Files.setLastModifiedTime(pending(2, "event"), FileTime.fromMillis(1000));

        assertThat(takeAll()).containsExactly(ANNA, past);
        assertThat(takeAll()).isEmpty();
    }

    @Test
    void aFileCutAtAnyByteOrChangedInAnyIsDamaged() {
        byte[] whole = EventFile.encode(BENOIT);
        for (int i = 0; i < whole.length; i++) {
            byte[] cut = Arrays.copyOf(whole, i);
            byte[] changed = whole.clone();
            changed[i] ^= 1;

            assertThatThrownBy(() -> EventFile.decode(cut)).isInstanceOf(DeliveryException.class);
            assertThatThrownBy(() -> EventFile.decode(changed)).isInstanceOf(DeliveryException.class);
        }
    }

    @Test
    void damagedFilesAreSetAsideAndAWholeUnfinishedOneIsKept() throws Exception {
        store(ANNA, ANNA, ANNA);
        Files.write(pending(1, "event"), new byte[300]);
        Files.writeString(pending(2, "event"), "cardwire-outbox 2 x\ny\n");
        Files.write(pending(4, "tmp"), EventFile.encode(BENOIT));
        Files.createFile(pending(5, "tmp"));

        assertThat(takeAll()).containsExactly(ANNA, BENOIT);
        assertThat(OutboxFolder.inspect(root))
                .isEqualTo(new OutboxFolder.Contents(0, 8192, null, Map.of("torn", 1L, "newer-format", 1L)));
    }

    @Test
    void strayFilesHideNoEventAndAreLeftAlone() throws Exception {
        List<OutboxEvent> stored = Collections.nCopies(20, ANNA);
        store(stored.toArray(OutboxEvent[]::new));
        for (int sequence = 1; sequence <= 20; sequence++) { // many, since a folder is listed in any order
            Files.write(pending(sequence, sequence % 2 == 0 ? "bak" : "tmp"), EventFile.encode(BENOIT));
        }
        Files.writeString(pending(21, "txt"), "a note");

        assertThat(OutboxFolder.inspect(root).backlog()).isEqualTo(20);
        assertThat(takeAll()).isEqualTo(stored);
        assertThat(root.resolve("pending").toFile().list()).hasSize(21);
    }

    @Test
    void whatIsRequeuedGetsItsOldPlace() throws Exception {
        store(ANNA);
        try (OutboxStore store = OutboxStore.open(root)) {
            store.setAside(1, "HTTP 400");
        }
        store(BENOIT);

        assertThat(OutboxFolder.inspect(root).setAside()).isEqualTo(Map.of("http-400", 1L));
        assertThat(OutboxFolder.requeue(root)).isEqualTo(1);
        assertThat(OutboxFolder.inspect(root).backlog()).isEqualTo(2);
        assertThat(takeAll()).containsExactly(ANNA, BENOIT);
    }

    @Test
    void removingTheFolderOfWhatIsSetAsideBlocksNothing() throws Exception {
        store(ANNA, BENOIT);
        try (OutboxStore store = OutboxStore.open(root)) {
            Files.delete(root.resolve("aside"));
            Files.delete(root.resolve("requeued"));
            assertThat(OutboxFolder.inspect(root).backlog()).isEqualTo(2);
            assertThat(OutboxFolder.requeue(root)).isZero();

            store.setAside(1, "HTTP 400");
            assertThat(OutboxFolder.requeue(root)).isEqualTo(1);
        }
        assertThat(takeAll()).containsExactly(ANNA, BENOIT);
    }

    @Test
    void whatAnOperatorDeletesOrRequeuesIsNoLongerSetAside() throws Exception {
        store(ANNA, ANNA, BENOIT);
        try (OutboxStore store = OutboxStore.open(root)) {
            for (int sequence = 1; sequence <= 3; sequence++) {
                store.setAside(sequence, "HTTP 400");
            }
            Files.delete(root.resolve("aside/%018d.http-400".formatted(1)));
            OutboxFolder.requeue(root);
            Files.setLastModifiedTime(root.resolve("aside"), FileTime.fromMillis(1000));
            store.refresh();
            assertThat(store.hasAside()).isFalse();
            assertThat(store.status(null, false).bytes()).isEqualTo(8192);
        }
        assertThat(takeAll()).containsExactly(ANNA, BENOIT);
    }

    @Test
    void aFileThatIsInTheWayIsKeptAndHoldsUpNoLaterEvent() throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            Files.write(pending(1, "event"), EventFile.encode(BENOIT));
            store.append(ANNA, () -> true);
        }
        assertThat(takeAll()).containsExactly(BENOIT, ANNA);
    }

    @Test
    void aKillWhileAnEventIsWrittenLeavesNothingThatIsDelivered() throws Exception {
        store(ANNA);
        Files.createFile(pending(2, "event"));
        store(BENOIT);
        Files.write(pending(4, "event"), Arrays.copyOf(EventFile.encode(ANNA), 100));
        assertThat(takeAll()).containsExactly(ANNA, BENOIT);
        assertThat(OutboxFolder.inspect(root).setAside()).isEqualTo(Map.of("torn", 1L));
    }

    @Test
    void onlyItsOwnerCanReadIt() throws Exception {
        Files.setPosixFilePermissions(root, PosixFilePermissions.fromString("rwxr-xr-x"));
        store(ANNA);

        try (Stream<Path> all = Files.walk(root)) {
            assertThat(all.toList())
                    .hasSize(6)
                    .allSatisfy(path -> assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(path)))
                            .endsWith("------"));
        }
    }

    @Test
    void aFolderHasOneUser() throws Exception {
        try (OutboxStore first = OutboxStore.open(root)) {
            assertThatThrownBy(() -> OutboxStore.open(first.root())).hasMessageContaining("in use");
        }
    }

    @Test
    void aFailingDiskIsReportedAndLosesNothing() throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            Path away = Files.move(root.resolve("pending"), root.resolve("away"));
            assertThatThrownBy(() -> store.append(ANNA, () -> false))
                    .hasMessageContaining("did not store")
                    .hasMessageNotContaining("Voorbeeld");
            assertThat(store.status(null, false).storeProblem()).contains("is gone");

            store.append(
                    ANNA, () -> away.toFile().renameTo(root.resolve("pending").toFile()));
            assertThat(store.status(null, false).storeProblem()).isNull();
        }
        assertThat(takeAll()).containsExactly(ANNA);
    }

    @Test
    void retriesStartShortAndStopGrowingAtFiveSeconds() {
        assertThat(LongStream.iterate(0, DeliveryLoop::delayAfter).skip(1).limit(9))
                .containsExactly(50L, 100L, 200L, 400L, 800L, 1600L, 3200L, 5000L, 5000L);
    }
}
