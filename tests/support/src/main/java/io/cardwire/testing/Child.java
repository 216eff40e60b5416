package io.cardwire.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.awaitility.core.ConditionTimeoutException;

/** The program or a peer, started by a test. Collects its output, and ends it when closed. */
public class Child implements AutoCloseable {
    /** Generous, because it only bounds a failing test. */
    public static final Duration PATIENCE = Duration.ofSeconds(60);

    private final Running running;
    private final List<String> output = new CopyOnWriteArrayList<>();
    private final List<String> errors = new CopyOnWriteArrayList<>();
    private final List<Thread> collectors = new ArrayList<>();

    public Child(ProcessBuilder command) throws IOException {
        this(command, Long.MAX_VALUE);
    }

    /** Closes standard output after so many lines, as {@code head} does. */
    public Child(ProcessBuilder command, long outputLines) throws IOException {
        this(RunningProcess.start(command), outputLines);
    }

    public Child(Running running, long outputLines) {
        this.running = running;
        collect(running.output(), output, outputLines);
        collect(running.errors(), errors, Long.MAX_VALUE);
    }

    /** Runs a command, which must succeed, and returns all that it printed. */
    public static List<String> succeed(String... command) throws IOException {
        return succeed(PATIENCE, command);
    }

    public static List<String> succeed(Duration patience, String... command) throws IOException {
        try (Child child = new Child(new ProcessBuilder(command).redirectErrorStream(true))) {
            assertThat(child.awaitExit(patience))
                    .as("%s: %s", List.of(command), child)
                    .isZero();
            return child.output();
        }
    }

    private void collect(InputStream stream, List<String> lines, long limit) {
        Thread collector = new Thread(() -> {
            try (BufferedReader reader = new BufferedReader(new InputStreamReader(stream, UTF_8))) {
                reader.lines().limit(limit).forEach(lines::add);
            } catch (IOException | UncheckedIOException e) {
                errors.add("(the test lost this process's output: " + e + ")");
            }
        });
        collector.setDaemon(true);
        collector.start();
        collectors.add(collector);
    }

    /** The lines of standard output so far. */
    public List<String> output() {
        return List.copyOf(output);
    }

    /** The lines of standard error so far. */
    public List<String> errors() {
        return List.copyOf(errors);
    }

    public long pid() {
        return running.pid();
    }

    /** Waits for a condition; fails with the process's output if it ends first or takes too long. */
    public void awaitThat(String what, BooleanSupplier condition) {
        awaitThat(what, PATIENCE, condition);
    }

    public void awaitThat(String what, Duration patience, BooleanSupplier condition) {
        try {
            await().pollDelay(Duration.ZERO)
                    .pollInterval(Duration.ofMillis(10))
                    .atMost(patience)
                    .until(() -> condition.getAsBoolean() || hasEnded());
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("timed out waiting for " + what + "\n" + this, e);
        }
        if (!condition.getAsBoolean()) {
            throw new AssertionError("ended before " + what + "\n" + this);
        }
    }

    public List<String> awaitOutput(int lines) {
        awaitThat(lines + " lines of output", () -> output.size() >= lines);
        return output();
    }

    public int awaitExit() {
        return awaitExit(PATIENCE);
    }

    public int awaitExit(Duration patience) {
        awaitThat("its exit", patience, this::hasEnded);
        return running.exit().join();
    }

    /** Sends a signal, such as {@code TERM}. */
    public void signal(String name) throws IOException {
        running.signal(name);
    }

    /** {@code kill -9}, without the delay of starting a shell. */
    public void kill() {
        running.kill();
        running.exit().join();
    }

    private boolean hasEnded() {
        return running.exit().isDone() && collectors.stream().noneMatch(Thread::isAlive);
    }

    @Override
    public void close() {
        // Asked first, so that a peer removes its lock files.
        running.terminate();
        running.exit().copy().completeOnTimeout(0, 10, TimeUnit.SECONDS).join();
        kill();
    }

    @Override
    public String toString() {
        return "standard output:\n" + String.join("\n", output) + "\nstandard error:\n" + String.join("\n", errors);
    }
}
