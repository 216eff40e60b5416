package io.cardwire.app.probe;

import io.cardwire.app.shell.Failure;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EventType;
import io.cardwire.card.codec.CardDecoder;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** Traces a reader that speaks unasked. Bytes are held until the decoder has decided on them, 4 kB at most. */
public final class ListeningTrace implements Trace.Method {
    private static final int MAX_HELD_BYTES = 4096;
    private static final long QUIET_MILLIS = 50;

    private final String description;
    private final CardDecoder decoder;
    private final String trailing;
    private final BiFunction<String, IntFunction<Instant>, List<TraceRow>> rows;
    private final StringBuilder held = new StringBuilder();
    private final List<Instant> times = new ArrayList<>();
    private final Deque<CardEvent.Builder> events = new ArrayDeque<>();
    private Instant lastByteTime = Instant.now();

    /**
     * @param trailing the bytes that are still a card's after the one that completed its read
     * @param rows cuts bytes into rows, given when the byte at an offset arrived
     */
    public ListeningTrace(
            String description,
            CardDecoder decoder,
            String trailing,
            BiFunction<String, IntFunction<Instant>, List<TraceRow>> rows) {
        this.description = description;
        this.decoder = decoder;
        this.trailing = trailing;
        this.rows = rows;
    }

    @Override
    public void run(Trace trace) {
        ProbeLine line = trace.line();
        TraceLog log = trace.log();
        log.comment("Decoding as " + description + ".");
        long lastByteAt = line.now();
        try {
            do {
                line.listen();
                decoder.tick(line.now(), events::add);
                if (!line.kept().isEmpty()) {
                    lastByteAt = line.now();
                    feed(line, log);
                } else if (line.now() - lastByteAt >= QUIET_MILLIS && !decoder.isMidCard()) {
                    show(log);
                }
            } while (!trace.stopped().getAsBoolean());
        } catch (Failure lost) {
            decoder.abandon(events::add);
            throw lost;
        } finally {
            show(log);
        }
    }

    // Byte by byte, so that each read is shown behind its own bytes.
    private void feed(ProbeLine line, TraceLog log) {
        for (char next : line.take().toCharArray()) {
            boolean afterRead = !events.isEmpty() && events.getLast().event() == EventType.READ;
            if ((afterRead && trailing.indexOf(next) < 0) || held.length() >= MAX_HELD_BYTES) {
                show(log);
                if (log.isComplete()) {
                    return;
                }
            }
            lastByteTime = line.arrival();
            held.append(next);
            times.add(lastByteTime);
            decoder.feed(new byte[] {(byte) next}, 1, line.now(), events::add);
        }
    }

    private void show(TraceLog log) {
        List<TraceRow> cut = rows.apply(held.toString(), times::get);
        held.setLength(0);
        times.clear();
        cut.forEach(log::unasked);
        while (!events.isEmpty()) {
            log.event(lastByteTime, events.remove());
        }
    }
}
