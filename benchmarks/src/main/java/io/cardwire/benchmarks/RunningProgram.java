package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** A running program that prints a line for each read. */
final class RunningProgram implements AutoCloseable {
    private final Process process;
    private final BlockingQueue<Line> reads = new LinkedBlockingQueue<>();

    /** @param arrivedAt on {@link System#nanoTime}'s clock */
    record Line(String text, long arrivedAt) {}

    RunningProgram(ProcessBuilder command) throws IOException {
        process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        Thread collector = new Thread(() ->
                process.inputReader(UTF_8).lines().forEach(text -> reads.add(new Line(text, System.nanoTime()))));
        collector.setDaemon(true);
        collector.start();
    }

    /** The next line of output, or null if none comes in time. */
    @Nullable
    String next(Duration timeout) throws InterruptedException {
        Line line = nextLine(timeout);
        return line == null ? null : line.text();
    }

    @Nullable
    Line nextLine(Duration timeout) throws InterruptedException {
        if (!process.isAlive()) {
            throw new IllegalStateException("the program ended with status " + process.exitValue());
        }
        return reads.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** User and system time of all its threads. */
    Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    /** What it uses during a period that starts once it has settled. */
    double percentOfCore(Duration settling, Duration period) throws InterruptedException {
        Thread.sleep(settling.toMillis());
        Duration before = processorTime();
        Thread.sleep(period.toMillis());
        return 100.0 * processorTime().minus(before).toMillis() / period.toMillis();
    }

    double residentMebibytes() throws IOException {
        return mebibytes("VmRSS:");
    }

    double peakMebibytes() throws IOException {
        return mebibytes("VmHWM:");
    }

    /** Resident memory without the pages of the program's files, which the kernel can share and drop. */
    double privateMebibytes() throws IOException {
        return mebibytes("RssAnon:");
    }

    private double mebibytes(String key) throws IOException {
        String line = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(entry -> entry.startsWith(key))
                .findFirst()
                .orElseThrow();
        return Long.parseLong(line.replaceAll("\\D", "")) / 1024.0;
    }

    @Override
    public void close() {
        process.toHandle().destroy();
        process.onExit().join();
    }
}
