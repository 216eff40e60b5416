package io.cardwire.benchmarks;

import io.cardwire.card.SampleCards;
import io.cardwire.outbox.internal.DeliveryLoop;
import io.cardwire.outbox.internal.OutboxStore;
import io.cardwire.outbox.spi.OutboxEvent;
import io.cardwire.outbox.spi.Receiver;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import org.apache.camel.util.FileUtil;

/** Fills an outbox, then times opening and draining it into a receiver that takes no time, for two sizes. */
public final class OutboxBenchmark {
    /** Ten times the backlog may cost ten times as much, and half that again for the disk's moods. */
    private static final double LINEAR_GROWTH = 15;

    private static final double NEAR_THE_LIMIT = 1.2;
    private static final int COMPARED = 2000;
    private static final OutboxEvent CARD = OutboxEvent.of(SampleCards.eids().get(0));

    private record Cost(double millis, double heapBytes) {}

    private OutboxBenchmark() {}

    /** Takes a folder on the disk to measure. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = OutboxStore.realFolder(Path.of(arguments[0]));
        System.out.println("outbox; the first run warms the JVM up");
        measure(folder, 10_000);
        boolean nearTheLimit = compareStoring(folder) <= NEAR_THE_LIMIT;
        Cost small = measure(folder, 10_000);
        Cost large = measure(folder, 100_000);
        double time = large.millis() / small.millis();
        double memory = large.heapBytes() / small.heapBytes();
        System.out.printf(
                Locale.ROOT, "  ten times the backlog: %.1f times the time, %.1f times the heap%n", time, memory);
        System.exit(nearTheLimit && time <= LINEAR_GROWTH && memory > 0 && memory <= LINEAR_GROWTH ? 0 : 1);
    }

    private static Cost measure(Path folder, int backlog) throws IOException, InterruptedException {
        fill(folder, backlog);
        long heapBefore = usedHeap();
        long start = System.nanoTime();
        try (OutboxStore store = OutboxStore.open(folder)) {
            long openNanos = System.nanoTime() - start;
            long heap = usedHeap() - heapBefore;
            CountDownLatch undelivered = new CountDownLatch(backlog);
            Receiver receiver = (events, receipts) -> {
                receipts.accept(0);
                undelivered.countDown();
            };
            DeliveryLoop delivery = new DeliveryLoop(store, receiver, Thread::new);
            start = System.nanoTime();
            delivery.start();
            undelivered.await();
            double millis = (openNanos + System.nanoTime() - start) / 1e6;
            delivery.stop();
            System.out.printf(
                    Locale.ROOT,
                    "  %,7d reads: %,.0f ms to open and drain; %,d kB of heap%n",
                    backlog,
                    millis,
                    heap / 1024);
            return new Cost(millis, heap);
        }
    }

    private static void fill(Path folder, int backlog) throws IOException, InterruptedException {
        try (OutboxStore store = OutboxStore.open(folder)) {
            for (int i = 0; i < backlog; i++) {
                store.append(CARD, () -> false);
            }
        }
    }

    /** The time to store an event, over that of the least that outlives a power cut. The two take turns. */
    private static double compareStoring(Path parent) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory(parent, "compared");
        Path bare = Files.createDirectory(folder.resolve("bare"));
        double[] stored = new double[COMPARED];
        double[] written = new double[COMPARED];
        try (OutboxStore store = OutboxStore.open(folder)) {
            for (int i = 0; i < COMPARED; i++) {
                long start = System.nanoTime();
                store.append(CARD, () -> false);
                long between = System.nanoTime();
                writeAndSync(bare.resolve(i + ".event"));
                stored[i] = (between - start) / 1e6;
                written[i] = (System.nanoTime() - between) / 1e6;
            }
        } finally {
            FileUtil.removeDir(folder.toFile());
        }
        double ours = Figures.median(stored);
        double limit = Figures.median(written);
        System.out.printf(
                Locale.ROOT,
                "  %.2f ms to store one (median); %.2f ms to write a file, and sync it and its folder%n",
                ours,
                limit);
        return ours / limit;
    }

    private static void writeAndSync(Path file) throws IOException {
        try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
                FileChannel folder = FileChannel.open(file.getParent())) {
            out.write(ByteBuffer.wrap(CARD.json().getBytes(StandardCharsets.UTF_8)));
            out.force(true);
            folder.force(true);
        }
    }

    private static long usedHeap() {
        System.gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }
}
