package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.codec.CardDecoder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Traces a reader that speaks unasked. Bytes are held until the decoder has decided on them, 4 kB at most. */
final class ListeningTrace {
    private static final int MAX_HELD_BYTES = 4096;
    private static final long QUIET_MILLIS = 50;

    private final ProbeLine line;
    private final TraceLog log;
    private final Dialect dialect;
    private final CardDecoder decoder;
    private final StringBuilder held = new StringBuilder();
    private final List<Instant> times = new ArrayList<>();
    private final List<CardEvent.Builder> events = new ArrayList<>();
    private Instant lastByteTime = Instant.now();
    private long lastByteAt;

    ListeningTrace(ProbeLine line, TraceLog log, Dialect dialect) {
        this.line = line;
        this.log = log;
        this.dialect = dialect;
        decoder = dialect.decoder().get();
    }

    /** Shows all bytes masked until they tell the reader; those that do are left on the line. Null if none did. */
    static @Nullable Dialect recognise(ProbeLine line, TraceLog log, Recognition recognition, BooleanSupplier stopped) {
        while (!stopped.getAsBoolean() || line.hasKeptBytes()) {
            List<Chunk> burst = new ArrayList<>();
            try {
                line.listenToBurst(burst, () -> stopped.getAsBoolean() && !line.hasKeptBytes());
            } catch (Failure lost) {
                showUnknown(log, burst, "cut off");
                throw lost;
            }
            if (!burst.isEmpty()) {
                String bytes = Chunk.join(burst);
                List<Dialect> fitting = recognition.dialects(bytes);
                if (fitting.size() == 1) {
                    line.keep(burst);
                    return fitting.get(0);
                }
                showUnknown(log, burst, bytes.length() + " bytes from an unknown reader");
                log.comment(
                        fitting.isEmpty()
                                ? Recognition.advice(bytes)
                                : "This fits several Wiegand encodings; choose with --format and --encoding.");
            }
        }
        return null;
    }

    private static void showUnknown(TraceLog log, List<Chunk> burst, String note) {
        if (!burst.isEmpty()) {
            log.unasked(TraceRow.masked(burst.get(0).time(), Chunk.join(burst), note));
        }
    }

    /** @param complete whether enough cards were read, which ends the trace even amid a chunk */
    void run(BooleanSupplier stopped, BooleanSupplier complete) {
        try {
            while (!complete.getAsBoolean() && (!stopped.getAsBoolean() || line.hasKeptBytes())) {
                Chunk chunk = line.listen();
                if (chunk == null) {
                    silence();
                } else {
                    take(chunk, complete);
                }
            }
        } catch (Failure lost) {
            decoder.abandon(events::add);
            throw lost;
        } finally {
            show();
        }
    }

    private void silence() {
        decoder.tick(line.now(), events::add);
        if (line.now() - lastByteAt >= QUIET_MILLIS && !decoder.isMidCard()) {
            show();
        }
    }

    // Byte by byte, so that each read is shown behind its own bytes.
    private void take(Chunk chunk, BooleanSupplier complete) {
        decoder.tick(chunk.now(), events::add);
        for (char next : chunk.bytes().toCharArray()) {
            boolean afterRead =
                    !events.isEmpty() && events.get(events.size() - 1).event() == EventType.READ;
            if ((afterRead && dialect.trailing().indexOf(next) < 0) || held.length() >= MAX_HELD_BYTES) {
                show();
                if (complete.getAsBoolean()) {
                    return;
                }
            }
            held.append(next);
            times.add(chunk.time());
            lastByteTime = chunk.time();
            lastByteAt = chunk.now();
            decoder.feed(new byte[] {(byte) next}, 1, chunk.now(), events::add);
        }
    }

    private void show() {
        List<TraceRow> rows = dialect.rows().apply(held.toString(), times::get);
        List<CardEvent.Builder> decided = List.copyOf(events);
        held.setLength(0);
        times.clear();
        events.clear();
        rows.forEach(log::unasked);
        decided.forEach(event -> log.event(lastByteTime, event));
    }
}
