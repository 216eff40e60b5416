package io.cardwire.app.reader.bdx118;

import io.cardwire.bdx118.internal.protocol.dialogue.Command;
import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.card.CardEvent;
import io.cardwire.serial.internal.port.Port;
import io.cardwire.serial.internal.port.PortListener;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs one dialogue at a time on the port's thread. Cards are dropped unseen. */
final class DialogueRunner implements PortListener {
    /** A line that never falls quiet is asked all the same. */
    private static final long LONGEST_WAIT_FOR_QUIET_MILLIS = 1500;

    private final Port port;
    private final Conversation conversation = Conversation.onRequest();
    private final Set<Integer> writesSent = ConcurrentHashMap.newKeySet();
    private @Nullable Dialogue waiting;
    private long lastHeardAt;
    private long beginBy;
    private boolean open;
    private volatile boolean heardCard;

    DialogueRunner(Port port) {
        this.port = port;
    }

    /** Always completes: each command has a deadline, and a lost link ends the dialogue. */
    synchronized CompletableFuture<Dialogue.Outcome> start(Dialogue dialogue) {
        CompletableFuture<Dialogue.Outcome> done = new CompletableFuture<>();
        waiting = dialogue.whenDone(done::complete);
        beginBy = lastHeardAt + LONGEST_WAIT_FOR_QUIET_MILLIS;
        if (!open && !port.status().open()) {
            abandon(lastHeardAt);
        }
        return done;
    }

    boolean heardCard() {
        return heardCard;
    }

    /** The locations for which a value went out, whether or not the reader confirmed it. */
    Set<Integer> writesSent() {
        return Set.copyOf(writesSent);
    }

    @Override
    public synchronized void opened(long now) {
        open = true;
        conversation.opened(now, false, DialogueRunner::drop);
    }

    @Override
    public synchronized void received(byte[] buffer, int length, long now) {
        lastHeardAt = now;
        conversation.feed(buffer, length, now, DialogueRunner::drop);
        afterStep();
    }

    @Override
    public synchronized long deadline() {
        return Math.min(conversation.deadline(), waiting == null ? Long.MAX_VALUE : beginAt());
    }

    private long beginAt() {
        return Math.min(conversation.freeAt(), beginBy);
    }

    @Override
    public synchronized void tick(long now) {
        conversation.tick(now, DialogueRunner::drop);
        if (now >= beginAt()) {
            beginWaiting(now);
        }
        afterStep();
    }

    @Override
    public synchronized void closed(long now) {
        open = false;
        abandon(now);
    }

    private void abandon(long now) {
        beginWaiting(now);
        conversation.abandon(DialogueRunner::drop);
    }

    private void beginWaiting(long now) {
        Dialogue dialogue = waiting;
        waiting = null;
        if (dialogue != null) {
            conversation.begin(dialogue, now);
        }
    }

    @SuppressWarnings("UnusedVariable")
    private static void drop(CardEvent.Builder card) {}

    private void afterStep() {
        heardCard = conversation.heardCard();
        byte[] bytes = conversation.takeOutput();
        String line = new String(bytes, StandardCharsets.US_ASCII).replace(Command.CLEAR_LINE, "");
        Command command = Command.parse(line.strip());
        if (command != null && command.value() != null) {
            writesSent.add(command.location());
        }
        try {
            if (bytes.length > 0) {
                port.write(bytes);
            }
        } catch (IOException e) {
            port.reconnect(String.valueOf(e.getMessage())); // which ends the dialogue
        }
    }
}
