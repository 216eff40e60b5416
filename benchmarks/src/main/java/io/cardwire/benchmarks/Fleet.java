package io.cardwire.benchmarks;

import io.cardwire.card.CardEvent;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** One program that reads many IDGetters in a 128 MB heap, and those IDGetters. */
final class Fleet implements AutoCloseable {
    private static final String HEAP = "-Xmx128m";
    private static final long CARD_INTERVAL_NANOS = 500_000;
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private final List<Pty> readers;
    private final RunningProgram running;
    private final int[] sent;
    private final int[] read;

    Fleet(String program, int size) throws IOException {
        readers = Stream.generate(Pty::new).limit(size).toList();
        sent = new int[size];
        read = new int[size];
        ProcessBuilder command = program.endsWith("-runner")
                ? new ProcessBuilder(program, HEAP, "read")
                : new ProcessBuilder(program, "read");
        command.environment().put("JAVA_OPTS", HEAP);
        for (int i = 0; i < size; i++) {
            command.command().add("idgetter:" + readers.get(i).path() + "?name=" + i);
        }
        running = new RunningProgram(command);
    }

    RunningProgram running() {
        return running;
    }

    /** Spreads cards over the readers, 2,000 a second, and fails unless each is read once and in its reader's order. */
    void present(int cards) throws IOException, InterruptedException {
        long start = System.nanoTime();
        for (int i = 0; i < cards; i++) {
            LockSupport.parkNanos(start + i * CARD_INTERVAL_NANOS - System.nanoTime());
            int reader = i % readers.size();
            readers.get(reader).write(Cards.line(serial(reader, sent[reader]++)));
        }
        for (int i = 0; i < cards; i++) {
            String line = running.next(PATIENCE);
            if (line == null) {
                throw new IllegalStateException(cards - i + " cards were lost");
            }
            CardEvent event = CardEvent.fromJson(line);
            int reader = Integer.parseInt(Objects.requireNonNull(event.reader()));
            if (!Cards.number(serial(reader, read[reader]++)).equals(event.cardNumber())) {
                throw new IllegalStateException("a card is wrong, lost or out of order: " + line);
            }
        }
    }

    private static int serial(int reader, int turn) {
        return reader * 100_000 + turn;
    }

    long threads() throws IOException {
        long pid = ProcessHandle.current().children().findFirst().orElseThrow().pid();
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + pid + "/task"))) {
            return threads.count();
        }
    }

    @Override
    public void close() {
        running.close();
        readers.forEach(Pty::close);
    }
}
