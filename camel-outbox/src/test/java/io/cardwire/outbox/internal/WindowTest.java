package io.cardwire.outbox.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.card.CardEvent;
import io.cardwire.outbox.spi.DeliveryException;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.Receiver;
import io.cardwire.outbox.tool.OutboxFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A backlog of 30 events, whose readers are named 1 to 30, for a receiver that takes 8 at once. */
class WindowTest {
    private final List<List<Integer>> windows = new CopyOnWriteArrayList<>();

    @TempDir
    Path root;

    private interface Answer {
        void give(List<Integer> window, IntConsumer receipts) throws DeliveryException;
    }

    private static void acknowledge(int count, IntConsumer receipts) {
        IntStream.range(0, count).forEach(receipts);
    }

    private static List<Integer> from(int first, int last) {
        return IntStream.rangeClosed(first, last).boxed().toList();
    }

    private void fill() throws Exception {
        try (OutboxStore store = OutboxStore.open(root)) {
            for (int i = 1; i <= 30; i++) {
                store.append(OutboxEvent.of(CardEvent.read().reader("" + i).build()), () -> false);
            }
        }
    }

    private void drain(Answer answer) throws Exception {
        Receiver receiver = new Receiver() {
            @Override
            public int window() {
                return 8;
            }

            @Override
            public void deliver(List<OutboxEvent> events, IntConsumer receipts) throws DeliveryException {
                List<Integer> window = events.stream()
                        .map(event -> Integer.valueOf(event.card().reader()))
                        .toList();
                windows.add(window);
                answer.give(window, receipts);
            }
        };
        try (OutboxStore store = OutboxStore.open(root)) {
            DeliveryLoop delivery = new DeliveryLoop(store, receiver, Thread::new);
            delivery.start();
            try {
                await().until(store::isEmpty);
            } finally {
                delivery.stop();
            }
        }
    }

    @Test
    void afterAFailureInMidWindowOnlyThoseWithoutAReceiptGoAgain() throws Exception {
        fill();
        drain((window, receipts) -> {
            if (window.get(0) == 8) {
                acknowledge(3, receipts);
                receipts.accept(4);
                throw DeliveryException.retry("the line broke");
            }
            acknowledge(window.size(), receipts);
        });
        assertThat(windows)
                .containsExactly(
                        from(1, 1),
                        from(2, 3),
                        from(4, 7),
                        from(8, 15),
                        from(11, 11),
                        from(13, 14),
                        from(15, 18),
                        from(19, 26),
                        from(27, 30));
    }

    @Test
    void slidesOnWithEachReceiptAndNeverHoldsMoreThanTheReceiverTakes() throws Exception {
        fill();
        drain((window, receipts) -> {
            // What a crash would repeat is in the window, and all of the window is still on disk.
            assertThat(root.resolve("pending").toFile().list()).hasSize(31 - window.get(0));
            receipts.accept(0);
        });
        assertThat(windows).hasSize(30).startsWith(from(1, 1), from(2, 3), from(3, 5));
        assertThat(windows).containsSequence(from(8, 15), from(9, 16), from(10, 17));
    }

    @Test
    void whatIsRequeuedDoesNotWaitForTheEndOfTheBacklog() throws Exception {
        fill();
        try (OutboxStore store = OutboxStore.open(root)) {
            store.setAside(1, "HTTP 400");
            assertThat(store.readAfter(2, 9).sequence()).isEqualTo(10);
            OutboxFolder.requeue(root);
            store.refresh();
            assertThat(store.readAfter(2, 9)).isNull();
            assertThat(store.readOldest().sequence()).isOne();
        }
    }

    @Test
    void aRefusedWindowSetsAsideOnlyTheEventAtFault() throws Exception {
        List<Integer> accepted = new CopyOnWriteArrayList<>();
        fill();
        drain((window, receipts) -> {
            if (window.contains(13)) {
                throw DeliveryException.refused("HTTP 400");
            }
            accepted.addAll(window);
            acknowledge(window.size(), receipts);
        });
        assertThat(accepted).isSorted().hasSize(29).doesNotHaveDuplicates();
        assertThat(root.resolve("aside").toFile().list()).containsExactly("000000000000000013.http-400");
    }

    @Test
    void aDamagedFileEndsTheWindowAndIsSetAsideInItsTurn() throws Exception {
        fill();
        Files.writeString(root.resolve("pending/000000000000000011.event"), "torn");
        drain((window, receipts) -> acknowledge(window.size(), receipts));
        assertThat(windows).containsSequence(from(8, 10), from(12, 17));
        assertThat(root.resolve("aside").toFile().list()).containsExactly("000000000000000011.torn");
    }
}
