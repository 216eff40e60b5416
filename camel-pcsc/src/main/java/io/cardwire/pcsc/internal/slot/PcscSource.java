package io.cardwire.pcsc.internal.slot;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.iso7816.CardFault;
import io.cardwire.card.camel.CardSource;
import io.cardwire.device.LinkStatus;
import io.cardwire.device.Sink;
import io.cardwire.pcsc.internal.service.PcscFault;
import io.cardwire.pcsc.internal.service.ReaderService;
import io.cardwire.pcsc.internal.service.SystemAdvice;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The events of all readers that one consumer takes, as they come and go. Each reader gets a thread, since another
 * program can hold one up for as long as it likes. One more thread waits for changes, and wakes them.
 */
public final class PcscSource implements CardSource {
    private static final Logger LOG = LoggerFactory.getLogger(PcscSource.class);

    private static final long STARTING_MILLIS = 5;
    private static final long NO_SERVICE_MILLIS = 500;
    private static final long WATCHDOG_MILLIS = 1000;
    private static final long SERVICE_SECONDS = 4;
    private static final long STOP_NANOS = TimeUnit.SECONDS.toNanos(1);
    private static final String NO_ANSWER = SystemAdvice.HERE.noAnswer();

    /** @param label the endpoint's name in the log */
    public record Settings(
            String label,
            ReaderSelector selector,
            CardChoice choice,
            long pollMillis,
            ThreadFactory threads,
            @Nullable Object simulator) {}

    private final ReaderSlots slots;
    private final Settings settings;
    private final Map<String, SlotWatcher> watchers = new ConcurrentSkipListMap<>();
    private final WaitTimer listing = new WaitTimer(SERVICE_SECONDS);
    private final Set<String> loggedProblems = ConcurrentHashMap.newKeySet();

    /** Held while an event goes to the consumer, which takes one at a time. */
    private final Object handOver = new Object();

    /** That of the present run. A thread that PC/SC has held up since an earlier run sees by it that it must end. */
    private volatile @Nullable Sink<CardEvent.Builder> currentSink;

    private volatile LinkStatus status = new LinkStatus(false, null, 0);
    private volatile long delayNanos;
    private List<Thread> threads = List.of();
    private long timesOpened;

    public PcscSource(ReaderSlots slots, Settings settings) {
        this.slots = slots;
        this.settings = settings;
    }

    @Override
    public synchronized void start(Sink<CardEvent.Builder> sink) {
        currentSink = sink;
        status = new LinkStatus(false, null, 0);
        timesOpened = 0;
        loggedProblems.clear();
        threads = List.of(
                sink.startThread("PC/SC " + settings.label(), () -> keepSearching(sink)),
                // A thread of its own, as a hung service holds up all the others.
                sink.startThread("PC/SC watchdog " + settings.label(), () -> repeat(sink, this::logHang)));
    }

    /** @param step returns the time until the next */
    private void repeat(Sink<CardEvent.Builder> sink, LongSupplier step) {
        try {
            while (sink.equals(currentSink)) {
                Thread.sleep(step.getAsLong());
            }
        } catch (InterruptedException e) {
            LOG.debug("Reader {} is stopped", settings.label(), e);
        }
    }

    private long logHang() {
        if (listing.isOverdue()) {
            logOnce(NO_ANSWER);
        }
        return WATCHDOG_MILLIS;
    }

    private void keepSearching(Sink<CardEvent.Builder> sink) {
        try (ReaderService.Directory directory = slots.service().directory()) {
            repeat(sink, () -> sink.mayOpen() ? search(directory, sink) : STARTING_MILLIS);
        }
    }

    /** Returns the time until the next search. */
    private long search(ReaderService.Directory directory, Sink<CardEvent.Builder> sink) {
        try {
            List<String> attached = listing.during(directory::names);
            List<String> readers = settings.selector().among(attached);
            found(readers, readers.isEmpty() ? settings.selector().whyNone(attached) : null, sink);
            return listing.during(() -> directory.awaitChange(readers)) ? 0 : settings.pollMillis();
        } catch (PcscFault e) {
            found(List.of(), e.getMessage(), sink);
            return e.kind() == PcscFault.Kind.DENIED ? PcscFault.DENIED_PAUSE_MILLIS : NO_SERVICE_MILLIS;
        } catch (RuntimeException | Error e) {
            status = new LinkStatus(false, CardFault.survived(e), status.reconnects());
            logOnce(status.problem());
            return NO_SERVICE_MILLIS;
        }
    }

    /** @param fault why there are no readers, if there are none */
    private synchronized void found(List<String> readers, @Nullable String fault, Sink<CardEvent.Builder> sink) {
        if (!sink.equals(currentSink)) {
            return;
        }
        watchers.values().removeIf(watcher -> !watcher.thread.isAlive());
        watchers.forEach((reader, watcher) -> {
            if (fault == null && watcher.isListed() && !readers.contains(reader)) {
                LOG.warn("Reader {}: {} is gone; plug it in again", settings.label(), reader);
            }
            watcher.wake(readers.contains(reader));
        });
        readers.stream().filter(reader -> !watchers.containsKey(reader)).forEach(reader -> watch(reader, sink));
        if (fault == null && !status.open()) {
            timesOpened++;
        }
        status = new LinkStatus(fault == null, fault, Math.max(0, timesOpened - 1));
        logOnce(fault == null ? problem() : fault);
    }

    /** If the thread dies, the next search starts another. */
    private void watch(String reader, Sink<CardEvent.Builder> sink) {
        SlotWatcher watcher =
                new SlotWatcher(slots.acquire(reader), settings, sink::announce, event -> handOver(event, sink));
        watchers.put(reader, watcher);
        LOG.info("Reader {}: watching {}", settings.label(), reader);
        watcher.thread.start();
    }

    private void handOver(CardEvent.Builder event, Sink<CardEvent.Builder> sink) {
        long ready = System.nanoTime();
        synchronized (handOver) {
            delayNanos = System.nanoTime() - ready;
            sink.accept(event);
        }
    }

    private void logOnce(@Nullable String problem) {
        if (problem == null) {
            loggedProblems.clear();
        } else if (loggedProblems.add(problem)) {
            LOG.warn("Reader {}: {}", settings.label(), problem);
        }
    }

    /** Waits a moment for reads under way. A thread that PC/SC holds up ends by itself once its call returns. */
    @Override
    public synchronized void stop() {
        currentSink = null;
        threads.forEach(Thread::interrupt);
        watchers.values().forEach(SlotWatcher::stop);
        long end = System.nanoTime() + STOP_NANOS;
        try {
            for (SlotWatcher watcher : watchers.values()) {
                TimeUnit.NANOSECONDS.timedJoin(watcher.thread, end - System.nanoTime());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        watchers.clear();
    }

    /** Each thread frees what it holds as it ends. */
    @Override
    public void close() {}

    @Override
    public boolean removalFollows() {
        return true;
    }

    @Override
    public long delayNanos() {
        return delayNanos;
    }

    @Override
    public LinkStatus status() {
        LinkStatus last = status;
        return listing.isOverdue() ? new LinkStatus(false, NO_ANSWER, last.reconnects()) : last;
    }

    @Override
    public @Nullable String problem() {
        return watchers.values().stream()
                .filter(SlotWatcher::isListed)
                .map(SlotWatcher::problem)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    @Override
    public void describe(Map<String, Object> healthDetails) {
        List<String> attached = watchers.entrySet().stream()
                .filter(entry -> entry.getValue().isListed())
                .map(Map.Entry::getKey)
                .toList();
        healthDetails.put("attached", String.join(", ", attached));
    }

    @Override
    public @Nullable Object simulator() {
        return settings.simulator();
    }
}
