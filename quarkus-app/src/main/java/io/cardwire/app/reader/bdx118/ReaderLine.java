package io.cardwire.app.reader.bdx118;

import io.cardwire.app.terminal.Failure;
import io.cardwire.app.terminal.Screen;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.bdx118.internal.protocol.layout.Locations;
import io.cardwire.serial.internal.port.PortLease;
import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An open port with a BDX118 on it. It sits out cards, and remembers what the reader has confirmed. */
final class ReaderLine implements AutoCloseable {
    private final PortLease lease;
    private final DialogueRunner dialogues;
    private final long patienceNanos;
    private final Set<Integer> written = new TreeSet<>();
    private final Set<Integer> refused = new TreeSet<>();
    private boolean mayBeUnlocked;
    private volatile boolean stopped;
    private volatile @Nullable Dialogue current;

    private ReaderLine(PortLease lease, long patienceMillis) {
        this.lease = lease;
        this.dialogues = new DialogueRunner(lease.port());
        this.patienceNanos = TimeUnit.MILLISECONDS.toNanos(patienceMillis);
    }

    static ReaderLine open(PortLease lease, long patienceMillis) {
        ReaderLine line = new ReaderLine(lease, patienceMillis);
        lease.port().addListener(line.dialogues);
        try {
            lease.port().awaitOpen();
        } catch (IOException e) {
            lease.close();
            throw Failure.of(String.valueOf(e.getMessage()));
        }
        return line;
    }

    String port() {
        return lease.port().address().toString();
    }

    /** Ends what is under way after the command in hand, and fails all that follows but locking. For any thread. */
    void stop() {
        stopped = true;
        Dialogue dialogue = current;
        if (dialogue != null) {
            dialogue.cancel();
        }
    }

    /** Runs a dialogue, and again for as long as a card may be what keeps the reader from answering. */
    Map<Integer, Integer> run(Supplier<Dialogue> dialogue) {
        Dialogue.Outcome outcome = attempt(dialogue.get());
        long since = System.nanoTime();
        if (waitsForCard(outcome, since)) {
            Screen.ERR.println("A card is in the reader. Take it out to go on.");
        }
        while (waitsForCard(outcome, since)) {
            outcome = attempt(dialogue.get());
        }
        if (outcome.failure() != null) {
            throw Failure.of("Port " + port() + ": " + cause(outcome));
        }
        return outcome.values();
    }

    private boolean waitsForCard(Dialogue.Outcome outcome, long since) {
        return outcome.failure() != null
                && !outcome.refused()
                && !stopped
                && dialogues.heardCard()
                && lease.port().status().open()
                && System.nanoTime() - since < patienceNanos;
    }

    private String cause(Dialogue.Outcome outcome) {
        if (outcome.refused()) {
            return "the reader refused a value: " + outcome.failure();
        }
        return stopped ? "the operation was interrupted" : String.valueOf(outcome.failure());
    }

    /** Asks the reader. The manual does not promise an answer for this location, so silence is no failure. */
    boolean isFoundUnlocked() {
        Integer lock = attempt(Dialogue.read(Set.of(Locations.LOCK))).values().get(Locations.LOCK);
        return lock != null && lock == Locations.UNLOCKED;
    }

    /** One more try to lock a reader that a dialogue had to leave unlocked; false if that fails too. */
    boolean ensureLocked() {
        if (mayBeUnlocked) {
            mayBeUnlocked = dialogues.start(Dialogue.lock()).join().leftUnlocked();
        }
        return !mayBeUnlocked;
    }

    private Dialogue.Outcome attempt(Dialogue dialogue) {
        current = dialogue;
        if (stopped) {
            dialogue.cancel();
        }
        Dialogue.Outcome outcome = dialogues.start(dialogue).join();
        written.addAll(outcome.written());
        mayBeUnlocked = outcome.leftUnlocked();
        if (outcome.refused()) {
            refused.addAll(unconfirmed());
        }
        return outcome;
    }

    /** The locations whose new value the reader has repeated. */
    Set<Integer> written() {
        return Set.copyOf(written);
    }

    /** The locations whose new value went out and got no answer. */
    Set<Integer> unconfirmed() {
        Set<Integer> sent = new TreeSet<>(dialogues.writesSent());
        sent.remove(Locations.LOCK);
        sent.removeAll(written);
        sent.removeAll(refused);
        return sent;
    }

    boolean hasTouchedLock() {
        return dialogues.writesSent().contains(Locations.LOCK);
    }

    @Override
    public void close() {
        lease.close();
    }
}
