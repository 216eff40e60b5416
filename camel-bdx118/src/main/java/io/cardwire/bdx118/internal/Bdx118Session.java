package io.cardwire.bdx118.internal;

import io.cardwire.bdx118.internal.protocol.detection.LayoutPolicy;
import io.cardwire.bdx118.internal.protocol.detection.LayoutStatus;
import io.cardwire.bdx118.internal.protocol.dialogue.Conversation;
import io.cardwire.bdx118.internal.protocol.dialogue.Dialogue;
import io.cardwire.bdx118.internal.protocol.layout.Layout;
import io.cardwire.bdx118.internal.protocol.layout.LayoutOptions;
import io.cardwire.card.CardEvent;
import io.cardwire.device.Sink;
import io.cardwire.serial.link.PortAddress;
import io.cardwire.serial.port.Port;
import io.cardwire.serial.reader.Presence;
import io.cardwire.serial.reader.ReaderSession;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs the one {@link Conversation} of a port on the port's thread, for all consumers and producers of that port, or
 * for a command of the program. Other threads queue dialogues here, and each begins when the line is free.
 */
public final class Bdx118Session extends ReaderSession {
    private static final Logger LOG = LoggerFactory.getLogger(Bdx118Session.class);

    private static final long MAX_WAIT_FOR_QUIET_MILLIS = 1500;
    private static final String UNCONFIRMED =
            ". Cards fail the check layoutUnconfirmed until the reader or a card confirms the layout; layout=declared trusts the options";

    private final Port port;
    private final Conversation conversation;

    /** At most one for each thread that waits for an outcome. */
    private final Queue<Dialogue> waiting = new ArrayDeque<>();

    private volatile LayoutPolicy policy = LayoutPolicy.PASSIVE;
    private volatile boolean readerWasAsked;
    private boolean open;
    private long lastByteAt;
    private @Nullable Layout loggedLayout;
    private @Nullable String loggedFailure;

    /** When the next dialogue begins even if the line is not quiet; never for a producer's. */
    private long beginBy = Long.MAX_VALUE;

    private Bdx118Session(Port port, Conversation conversation) {
        super(conversation);
        this.port = port;
        this.conversation = conversation;
    }

    public static Bdx118Session of(Port port) {
        return port.shared(Bdx118Session.class, () -> new Bdx118Session(port, new Conversation()));
    }

    /** One that sends nothing but the dialogues that it is given. */
    public static Bdx118Session onRequest(Port port) {
        return port.shared(Bdx118Session.class, () -> new Bdx118Session(port, Conversation.onRequest()));
    }

    public synchronized void join(Sink<CardEvent.Builder> sink, Presence presence, LayoutPolicy wanted) {
        if (hasSubscribers() && !wanted.equals(policy)) {
            throw new IllegalArgumentException("Port " + port.address()
                    + " is read by another route with other layout options or another cardTimeout; make them the same");
        }
        policy = wanted;
        add(sink, presence);
        port.execute(this::followPolicy);
    }

    public synchronized void leave(Sink<CardEvent.Builder> sink) {
        remove(sink);
        if (!hasSubscribers()) {
            policy = LayoutPolicy.PASSIVE;
            readerWasAsked = false;
        }
        port.execute(this::followPolicy);
    }

    private void followPolicy(long now) {
        conversation.follow(policy, now, this::emit);
    }

    /** Runs a dialogue when the line is free. One that times out is broken off, and the reader locked. */
    public Dialogue.Outcome run(Dialogue dialogue, long timeoutMillis) throws IOException, InterruptedException {
        port.awaitOpen();
        try {
            return submit(dialogue).get(timeoutMillis, TimeUnit.MILLISECONDS);
        } catch (TimeoutException | ExecutionException e) {
            throw new IOException("Port " + port.address() + ": the operation did not end within operationTimeout", e);
        } finally {
            dialogue.cancel();
            port.execute(now -> waiting.remove(dialogue));
        }
    }

    /**
     * Runs a dialogue for a person who waits at the command line, one at a time. It needs no timeout: it begins even on
     * a line that never falls quiet, each command has a deadline, and it fails if the link is down.
     */
    public Dialogue.Outcome runPromptly(Dialogue dialogue) {
        port.execute(now -> beginBy = lastByteAt + MAX_WAIT_FOR_QUIET_MILLIS);
        return submit(dialogue).join();
    }

    private CompletableFuture<Dialogue.Outcome> submit(Dialogue dialogue) {
        CompletableFuture<Dialogue.Outcome> done = new CompletableFuture<>();
        dialogue.whenDone(done::complete);
        port.execute(now -> {
            if (open) {
                waiting.add(dialogue);
            } else {
                dialogue.linkLost();
            }
        });
        return done;
    }

    /** Whether a card has come, which may be why the reader does not answer. */
    public boolean heardCard() {
        return conversation.heardCard();
    }

    public LayoutStatus status() {
        return conversation.status();
    }

    /** Whether the reader has told its layout on this link, or has had the chance to. */
    public boolean readerWasAsked() {
        return readerWasAsked;
    }

    @Override
    public void opened(long now) {
        open = true;
        readerWasAsked = false;
        followPolicy(now);
        conversation.opened(now, port.address() instanceof PortAddress.Local, this::emit);
        loggedFailure = null;
        afterStep();
    }

    @Override
    public void received(byte[] buffer, int length, long now) {
        followPolicy(now);
        lastByteAt = now;
        super.received(buffer, length, now);
        afterStep();
    }

    @Override
    public long deadline() {
        return Math.min(super.deadline(), nextDialogueAt());
    }

    private long nextDialogueAt() {
        return waiting.isEmpty() ? Long.MAX_VALUE : Math.min(conversation.freeAt(), beginBy);
    }

    @Override
    public void tick(long now) {
        followPolicy(now);
        super.tick(now);
        if (now >= nextDialogueAt()) {
            conversation.begin(waiting.remove(), now);
        }
        afterStep();
    }

    @Override
    public void closed(long now) {
        open = false;
        super.closed(now);
        waiting.forEach(Dialogue::linkLost);
        waiting.clear();
    }

    @Override
    protected void cardRemoved(long now) {
        conversation.retrySoon();
    }

    private void afterStep() {
        Dialogue.Outcome outcome = conversation.takeOwnOutcome();
        if (outcome != null) {
            log(outcome, status());
            readerWasAsked = true;
        }
        byte[] command = conversation.takeOutput();
        if (command.length > 0) {
            try {
                port.write(command);
            } catch (IOException e) {
                LOG.debug("The command gets no reply; the port reports why", e);
            }
        }
    }

    private void log(Dialogue.Outcome outcome, LayoutStatus status) {
        String failure = outcome.failure() == null ? status.problem() : outcome.failure();
        if (!outcome.written().isEmpty()) {
            LOG.info("Port {}: wrote the BDX118's locations {}", port.address(), outcome.written());
        }
        if (failure != null && (loggedFailure == null || (outcome.refused() && !failure.equals(loggedFailure)))) {
            String effect = status.readsWarn() ? UNCONFIRMED : "";
            LOG.warn("Port {}: {}{}", port.address(), failure, effect);
        } else if (failure == null && loggedFailure != null) {
            LOG.info("Port {}: the BDX118's layout is confirmed", port.address());
        }
        loggedFailure = failure;
        Layout told = outcome.failure() == null ? status.layout() : null;
        if (told != null && loggedLayout != null && !told.equals(loggedLayout)) {
            LOG.info("Port {}: the BDX118 now has the layout {}", port.address(), LayoutOptions.of(told));
        }
        loggedLayout = told == null ? loggedLayout : told;
    }
}
