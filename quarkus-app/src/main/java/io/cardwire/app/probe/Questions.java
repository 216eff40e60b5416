package io.cardwire.app.probe;

import io.cardwire.serial.link.LineSettings;
import java.io.IOException;
import java.time.Instant;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Puts questions to a reader of unknown kind. Bytes that are no reply stay on the line, as they may be a card. */
public final class Questions {
    public static final long REPLY_MILLIS = 500;
    private static final int MAX_REPLY_BYTES = 1024;

    final ProbeLine line;
    private final LineOptions options;
    private final boolean forbidden;
    private final Consumer<TraceRow> shown;
    private boolean echoed;

    /** @param shown is given each question and each reply that was understood; neither holds card data */
    Questions(ProbeLine line, LineOptions options, boolean forbidden, Consumer<TraceRow> shown) {
        this.line = line;
        this.options = options;
        this.forbidden = forbidden;
        this.shown = shown;
    }

    public LineOptions options() {
        return options;
    }

    /** Whether a question came back as it was sent. */
    boolean echoed() {
        return echoed;
    }

    /** Shows a reply that was understood, and so holds no card data. */
    public void understood(String reply, String meaning) {
        shown.accept(TraceRow.open(TraceRow.Direction.RECEIVED, line.arrival(), reply, meaning));
    }

    /** False with {@code --listen-only}, on a loopback, and while a card may be sending. */
    public boolean mayAsk() {
        return !forbidden && !echoed && line.kept().isEmpty();
    }

    /** Asks with other settings, where the port allows that, and then sets it back. */
    public @Nullable String askAt(LineSettings settings, Supplier<@Nullable String> question) {
        boolean changed = configure(settings);
        String reply = question.get();
        if (changed) {
            configure(options.settings());
        }
        return reply;
    }

    private boolean configure(LineSettings settings) {
        try {
            line.link().configure(settings);
            return true;
        } catch (IOException refused) { // as over tcp:// and on a pseudo-terminal
            return false;
        }
    }

    /** @param silenceMillis how long nothing may follow a reply */
    public @Nullable String ask(String question, String meaning, long silenceMillis, Predicate<String> isReply) {
        shown.accept(TraceRow.open(TraceRow.Direction.SENT, Instant.now(), question, meaning));
        line.write(question);
        long replyDue = line.now() + REPLY_MILLIS;
        long end = replyDue;
        boolean fits = false;
        while (line.now() < end && line.kept().length() < MAX_REPLY_BYTES) {
            if (line.read()) {
                fits = isReply.test(line.kept());
                end = fits ? line.now() + silenceMillis : replyDue;
            }
        }
        if (!fits && line.kept().equals(question)) {
            echoed = true;
            understood(line.take(), "an echo of the question");
        }
        return fits ? line.take() : null;
    }
}
