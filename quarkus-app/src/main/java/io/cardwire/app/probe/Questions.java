package io.cardwire.app.probe;

import io.cardwire.chipdrive.internal.terminal.ChipdriveFrames;
import io.cardwire.chipdrive.internal.terminal.TerminalOptions;
import io.cardwire.serial.internal.link.LineSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that is ever sent to a reader of unknown kind. The CHIPDRIVE's question holds no digit and no CR, so it is no
 * command to a BDX118. The BDX118's hold no colon, so they set nothing; nor do they hold a byte from 40 up, with which
 * every CHIPDRIVE command that powers or writes a card starts. An IDGetter does not listen.
 */
public final class Questions {
    private static final int MAX_REPLY_BYTES = 1024;
    private static final long REPLY_MILLIS = 500;

    /** A name's first three bytes can pass for a CHIPDRIVE's reply, checksum included; but a name goes on. */
    private static final long SILENCE_MILLIS = 200;

    /** Counted from the port's opening. */
    private static final long START_UP_MILLIS = 3000;

    /** More than this is a reader that talks, and no terminal that starts. */
    private static final int MAX_NOISE_BYTES = 256;

    /** Sees each question and each reply that was understood. Neither holds card data. */
    interface Witness {
        void saw(TraceRow row);
    }

    private final Line line;
    private final LineOptions options;
    private final Witness witness;
    private boolean echoed;

    Questions(Line line, LineOptions options, Witness witness) {
        this.line = line;
        this.options = options;
        this.witness = witness;
    }

    /** Whether a question came back as it was sent. */
    boolean echoed() {
        return echoed;
    }

    /** The model of the CHIPDRIVE that answers, or null. The line is left as for the other readers. */
    @Nullable
    String chipdriveModel() {
        boolean changed = false;
        String reply = null;
        for (LineSettings settings : new TerminalOptions(null, options::over, REPLY_MILLIS).linesToTry()) {
            if (reply == null && mayAsk()) {
                changed |= line.configure(settings);
                reply = ask(
                        ChipdriveFrames.TYPE_QUERY,
                        "is this a CHIPDRIVE?",
                        SILENCE_MILLIS,
                        ChipdriveFrames::isTypeReply);
            }
        }
        String model = reply == null ? null : ChipdriveFrames.model(reply);
        if (reply != null) {
            witness.saw(TraceRow.open(TraceRow.Direction.RECEIVED, Instant.now(), reply, "it is: model " + model));
        }
        if (changed) {
            line.configure(options.settings());
        }
        return model;
    }

    /**
     * As {@link #chipdriveModel}, for a terminal that takes its power from the port and is still starting. It is asked
     * again until it has had its time, also after noise. If none answers, what was heard is kept for listening.
     */
    @Nullable
    String startingChipdriveModel() {
        List<Chunk> heard = new ArrayList<>();
        while (!echoed && line.now() < START_UP_MILLIS) {
            if (line.hasKeptBytes()) {
                line.listenToBurst(heard, SILENCE_MILLIS, () -> line.now() >= START_UP_MILLIS);
                String bytes = Chunk.join(heard);
                if (bytes.length() > MAX_NOISE_BYTES || !Recognition.of(bytes).isEmpty()) {
                    break;
                }
            }
            String model = chipdriveModel();
            if (model != null) {
                return model;
            }
        }
        line.putBack(heard);
        return null;
    }

    /** Shows a reply that was understood, and so holds no card data. */
    public void understood(String reply, String meaning) {
        witness.saw(TraceRow.open(TraceRow.Direction.RECEIVED, Instant.now(), reply, meaning));
    }

    /** Not while a card may be speaking. */
    public boolean mayAsk() {
        return !echoed && !line.hasKeptBytes();
    }

    /** @param silenceMillis how long nothing may follow a reply */
    public @Nullable String ask(String question, String meaning, long silenceMillis, Predicate<String> isReply) {
        witness.saw(TraceRow.open(TraceRow.Direction.SENT, Instant.now(), question, meaning));
        line.write(question);
        List<Chunk> heard = new ArrayList<>();
        String bytes = "";
        long replyDue = line.now() + REPLY_MILLIS;
        long end = replyDue;
        boolean fits = false;
        while (line.now() < end && bytes.length() < MAX_REPLY_BYTES) {
            Chunk chunk = line.read();
            if (chunk != null) {
                heard.add(chunk);
                bytes = Chunk.join(heard);
                fits = isReply.test(bytes);
                end = fits ? line.now() + silenceMillis : replyDue;
            }
        }
        if (fits) {
            return bytes;
        }
        if (bytes.equals(question)) {
            echoed = true;
            witness.saw(
                    TraceRow.open(TraceRow.Direction.RECEIVED, heard.get(0).time(), bytes, "an echo of the question"));
        } else {
            line.keep(heard);
        }
        return null;
    }
}
