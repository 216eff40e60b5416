package io.cardwire.app.web;

import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.camel.ReaderConsumer;
import io.cardwire.card.camel.ReaderEndpoint;
import io.cardwire.card.camel.ReaderObserver;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The latest events. Another thread tells the browsers, so none can hold up a reader. */
final class RecentEvents implements ReaderObserver {
    private static final int CAPACITY = 50;
    private static final Duration LIFETIME = Duration.ofMinutes(10);
    private static final Duration AFTERMATH = Duration.ofSeconds(10);

    /** @param seenAt on {@link System#nanoTime}'s clock */
    record Entry(long number, CardEvent event, long seenAt) {
        Duration age() {
            return Duration.ofNanos(System.nanoTime() - seenAt);
        }
    }

    private final Deque<Entry> latest = new ArrayDeque<>();
    private final Map<String, Entry> latestByReader = new HashMap<>();
    private final Set<String> showedBalance = new HashSet<>();
    private final Map<List<String>, ReaderConsumer> reporters = new HashMap<>();
    private long count;

    @Override
    public synchronized void saw(ReaderConsumer consumer, CardEvent event) {
        ReaderEndpoint endpoint = (ReaderEndpoint) consumer.getEndpoint();
        String reader = endpoint.readerName();
        // Routes on one port see the same cards, so only one route's events are kept.
        ReaderConsumer reporter = reporters.merge(
                List.of(reader, endpoint.portName()), consumer, (first, other) -> first.isRunAllowed() ? first : other);
        if (reporter.equals(consumer)) {
            add(reader, event);
        }
    }

    private void add(String reader, CardEvent event) {
        Entry entry = new Entry(++count, event, System.nanoTime());
        latestByReader.put(reader, entry);
        if (event.balance() != null) {
            showedBalance.add(reader);
        }
        if (event.event() != EventType.REMOVED) {
            latest.addFirst(entry);
        }
        if (latest.size() > CAPACITY) {
            latest.removeLast();
        }
    }

    synchronized void forgetOld() {
        latest.removeIf(entry -> entry.age().compareTo(LIFETIME) > 0);
        latestByReader.values().removeIf(entry -> entry.age().compareTo(LIFETIME) > 0);
    }

    /** An event brings other changes, such as a relay's pulse or a display's next text. */
    synchronized boolean isLively() {
        return latestByReader.values().stream().anyMatch(entry -> entry.age().compareTo(AFTERMATH) < 0);
    }

    /** Reads and errors, newest first. */
    synchronized List<Entry> latest() {
        return List.copyOf(latest);
    }

    /** The reader's latest event, which may be a removal. */
    synchronized @Nullable Entry latestOf(String reader) {
        return latestByReader.get(reader);
    }

    synchronized boolean hasShownBalance(String reader) {
        return showedBalance.contains(reader);
    }
}
