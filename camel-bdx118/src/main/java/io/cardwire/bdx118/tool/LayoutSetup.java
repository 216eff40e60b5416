package io.cardwire.bdx118.tool;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;

import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.internal.Bdx118Session;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.serial.port.Port;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes a reader's layout for a person who waits at the command line. It repeats a dialogue that a card
 * interrupts, and remembers what was sent and confirmed, so that it can say in what state a failure leaves the reader.
 */
public final class LayoutSetup {
    private final Port port;
    private final Bdx118Session session;
    private final long patienceNanos;
    private final Runnable cardIsIn;
    private final Set<Integer> written = new TreeSet<>();

    /** The locations whose new value went out and got no answer. */
    private final Set<Integer> unconfirmed = new TreeSet<>();

    private List<Integer> planned = List.of();
    private boolean touchedLock;
    private boolean mayBeUnlocked;
    private volatile boolean stopped;
    private volatile @Nullable Dialogue current;

    /** @param cardIsIn is run when it starts to wait for a card to be taken out */
    public LayoutSetup(Port port, long patienceMillis, Runnable cardIsIn) throws IOException {
        this.port = port;
        this.cardIsIn = cardIsIn;
        session = Bdx118Session.onRequest(port);
        patienceNanos = TimeUnit.MILLISECONDS.toNanos(patienceMillis);
        port.awaitOpen();
    }

    public String portName() {
        return port.address().toString();
    }

    /** Ends what is under way after the command in hand, and fails all that follows but locking. For any thread. */
    public void stop() {
        stopped = true;
        Dialogue dialogue = current;
        if (dialogue != null) {
            dialogue.cancel();
        }
    }

    public Bdx118Layout read() throws IOException {
        return new Bdx118Layout(Locations.layout(run(Dialogue::readLayout)));
    }

    /** Asks the reader; silence is no failure here. */
    public boolean isFoundUnlocked() {
        return attempt(Dialogue.read(Set.of(Locations.LOCK))).foundUnlocked();
    }

    public void lock() throws IOException {
        run(Dialogue::lock);
    }

    /** The locations that {@link #apply} will write. */
    public List<Integer> plan(Bdx118Layout wanted) throws IOException {
        planned = differing(wanted.parts());
        return planned;
    }

    /** Writes what differs, locks the reader and reads the layout back. */
    public void apply(Bdx118Layout wanted) throws IOException {
        Layout parts = wanted.parts();
        run(() -> Dialogue.apply(parts));
        List<Integer> lost = differing(parts);
        if (!lost.isEmpty()) {
            throw failure("the reader did not keep " + inWords(lost) + "; its memory may be faulty");
        }
        // A write that got no answer was made after all.
        written.addAll(planned);
        unconfirmed.clear();
    }

    private List<Integer> differing(Layout layout) throws IOException {
        return Locations.differing(run(() -> Dialogue.read(Locations.of(layout).keySet())), layout);
    }

    /** Runs a dialogue, and again for as long as a card may be what keeps the reader from answering. */
    private Map<Integer, Integer> run(Supplier<Dialogue> dialogue) throws IOException {
        Dialogue.Outcome outcome = attempt(dialogue.get());
        long since = System.nanoTime();
        if (waitsForCard(outcome, since)) {
            cardIsIn.run();
        }
        while (waitsForCard(outcome, since)) {
            outcome = attempt(dialogue.get());
        }
        if (outcome.refused()) {
            throw failure("the reader refused a value: " + outcome.failure());
        }
        if (outcome.failure() != null) {
            throw failure(stopped ? "the operation was interrupted" : outcome.failure());
        }
        return outcome.values();
    }

    private IOException failure(String cause) {
        return new IOException("Port " + portName() + ": " + cause);
    }

    private boolean waitsForCard(Dialogue.Outcome outcome, long since) {
        return outcome.failure() != null
                && !outcome.refused()
                && !stopped
                && session.heardCard()
                && port.status().open()
                && System.nanoTime() - since < patienceNanos;
    }

    private Dialogue.Outcome attempt(Dialogue dialogue) {
        current = dialogue;
        if (stopped) {
            dialogue.cancel();
        }
        if (mayBeUnlocked) {
            dialogue.lockAtEnd();
        }
        Dialogue.Outcome outcome = session.runPromptly(dialogue);
        mayBeUnlocked = outcome.leftUnlocked();
        written.addAll(outcome.written());
        unconfirmed.addAll(outcome.sent());
        touchedLock |= unconfirmed.remove(Locations.LOCK);
        unconfirmed.removeIf(location -> outcome.refused() || written.contains(location));
        return outcome;
    }

    /** After a failure: locks the reader if it can, and says in what state the reader is left. */
    public String giveUp() {
        boolean locked = !mayBeUnlocked || !session.runPromptly(Dialogue.lock()).leftUnlocked();
        List<Integer> unwritten = planned.stream()
                .filter(location -> !written.contains(location) && !unconfirmed.contains(location))
                .toList();
        List<String> sentences = new ArrayList<>();
        if (written.isEmpty() && unconfirmed.isEmpty()) {
            sentences.add("Nothing was written");
        } else {
            list(sentences, "Written: ", written);
            list(sentences, "Sent but not confirmed: ", unconfirmed);
            list(sentences, "Not written: ", unwritten);
            sentences.add(
                    unwritten.isEmpty() && unconfirmed.isEmpty()
                            ? "Nothing is left to write"
                            : "The layout is half changed, and cards may not decode");
        }
        if (touchedLock) {
            sentences.add(locked ? "The reader is locked" : "The reader could NOT be locked");
            sentences.add("To finish, run the same command again" + (locked ? "" : " when the reader answers"));
        }
        return String.join(". ", sentences) + ".";
    }

    private static void list(List<String> sentences, String label, Collection<Integer> locations) {
        if (!locations.isEmpty()) {
            sentences.add(label + inWords(locations));
        }
    }

    /** Such as {@code fields (1, 2, 5), checksum (43)}. */
    public static String inWords(Collection<Integer> locations) {
        Map<String, String> byOption = locations.stream()
                .sorted()
                .collect(groupingBy(Locations::option, LinkedHashMap::new, mapping(String::valueOf, joining(", "))));
        return byOption.entrySet().stream()
                .map(option -> option.getKey() + " (" + option.getValue() + ")")
                .collect(joining(", "));
    }
}
