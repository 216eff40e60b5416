package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.benchmarks.RunningProgram.Line;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Where a program's results arrive. */
interface Inbox {
    /** Null if none comes in time. */
    @Nullable
    Line next(Duration timeout) throws InterruptedException;

    static Inbox of(BlockingQueue<Line> results) {
        return timeout -> results.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** The frames of a stream. Each counts as arrived with its first byte. */
    static Inbox frames(InputStream stream, byte end) {
        BlockingQueue<Line> frames = new LinkedBlockingQueue<>();
        Thread collector = new Thread(() -> split(new BufferedInputStream(stream), end, frames));
        collector.setDaemon(true);
        collector.start();
        return of(frames);
    }

    private static void split(InputStream stream, byte end, BlockingQueue<Line> frames) {
        ByteArrayOutputStream frame = new ByteArrayOutputStream();
        long begun = 0;
        try {
            for (int next = stream.read(); next >= 0; next = stream.read()) {
                begun = frame.size() == 0 ? System.nanoTime() : begun;
                if (next == end) {
                    frames.add(new Line(frame.toString(UTF_8), begun));
                    frame.reset();
                } else {
                    frame.write(next);
                }
            }
        } catch (IOException closed) {
            // Whoever still waits for a frame reports it as lost.
        }
    }

    /** Only the events' JSON, without what stands before it, as in a trace or a server-sent event. */
    default Inbox events() {
        return timeout -> {
            for (Line line = next(timeout); line != null; line = next(timeout)) {
                int start = line.text().indexOf("{\"id\":");
                if (start >= 0) {
                    return new Line(line.text().substring(start), line.arrivedAt());
                }
            }
            return null;
        };
    }
}
