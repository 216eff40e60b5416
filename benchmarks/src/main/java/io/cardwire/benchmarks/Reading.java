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
final class Reading implements AutoCloseable {
    private final Process process;
    private final BlockingQueue<String> reads = new LinkedBlockingQueue<>();

    Reading(ProcessBuilder command) throws IOException {
        process = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
        Thread collector = new Thread(() -> process.inputReader(UTF_8).lines().forEach(reads::add));
        collector.setDaemon(true);
        collector.start();
    }

    /** The next line of output, or null if none comes in time. */
    @Nullable
    String next(Duration timeout) throws InterruptedException {
        if (!process.isAlive()) {
            throw new IllegalStateException("the program ended with status " + process.exitValue());
        }
        return reads.poll(timeout.toNanos(), TimeUnit.NANOSECONDS);
    }

    /** User and system time of all its threads. */
    Duration processorTime() {
        return process.info().totalCpuDuration().orElseThrow();
    }

    double residentMebibytes() throws IOException {
        String line = Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
                .filter(entry -> entry.startsWith("VmRSS:"))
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
