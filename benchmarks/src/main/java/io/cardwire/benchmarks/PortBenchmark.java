package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Locale;

/** How soon a card is read after a start and after a replug, and what waiting for an unplugged reader costs. */
public final class PortBenchmark {
    private static final double REPLUG_TARGET_MILLIS = 500;
    private static final double UNPLUGGED_TARGET_PERCENT = 1;

    private static final int STARTS = 9;
    private static final int REPLUGS = 31;
    private static final Duration SETTLING = Duration.ofSeconds(10);
    private static final Duration UNPLUGGED = Duration.ofSeconds(30);
    private static final Duration CARD_INTERVAL = Duration.ofMillis(5);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private final String program;
    private final Path link;
    private int plugs;

    private PortBenchmark(String program, Path link) {
        this.program = program;
        this.link = link;
    }

    /** Each argument is a program to measure. */
    public static void main(String[] programs) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("cardwire-benchmark");
        boolean met = true;
        for (String program : programs) {
            System.out.println(program);
            PortBenchmark benchmark = new PortBenchmark(program, folder.resolve("reader"));
            benchmark.measureStarts();
            met &= benchmark.measureReplugs();
        }
        Files.delete(folder);
        System.exit(met ? 0 : 1);
    }

    private void measureStarts() throws IOException, InterruptedException {
        double[] millis = new double[STARTS];
        double[] memory = new double[STARTS];
        for (int i = 0; i < STARTS; i++) {
            try (Pty reader = new Pty()) {
                long start = System.nanoTime();
                try (RunningProgram running = read(reader.path())) {
                    presentUntilRead(reader, running);
                    millis[i] = (System.nanoTime() - start) / 1e6;
                    memory[i] = running.residentMebibytes();
                }
            }
        }
        report("start to first read, median", Figures.median(millis), 0, "ms");
        report("resident memory then, median", Figures.median(memory), 0, "MiB");
    }

    private boolean measureReplugs() throws IOException, InterruptedException {
        try (RunningProgram running = read(link)) {
            plugReadAndUnplug(running);
            double[] millis = new double[REPLUGS + 1];
            for (int i = 0; i < REPLUGS; i++) {
                // Varied, so that replugs fall anywhere between two looks for the port.
                Thread.sleep(200 + 37L * i % 100);
                millis[i] = plugReadAndUnplug(running);
            }

            Thread.sleep(SETTLING.toMillis());
            Duration before = running.processorTime();
            Thread.sleep(UNPLUGGED.toMillis());
            double percent = 100.0 * running.processorTime().minus(before).toMillis() / UNPLUGGED.toMillis();
            // One more after the long absence, which would show a back-off.
            millis[REPLUGS] = plugReadAndUnplug(running);

            double slowest = Arrays.stream(millis).max().orElseThrow();
            report("replug to read, median", Figures.median(millis), 0, "ms");
            report("replug to read, slowest", slowest, 0, "ms");
            report("unplugged", percent, 2, "% of a core");
            boolean met = slowest <= REPLUG_TARGET_MILLIS && percent < UNPLUGGED_TARGET_PERCENT;
            System.out.println(met ? "  both targets are met" : "  A TARGET IS MISSED");
            return met;
        }
    }

    private RunningProgram read(Path port) throws IOException {
        return new RunningProgram(new ProcessBuilder(program, "read", "bdx118:" + port + "?layout=declared"));
    }

    private double plugReadAndUnplug(RunningProgram running) throws IOException, InterruptedException {
        try (Pty reader = new Pty()) {
            long start = System.nanoTime();
            Files.createSymbolicLink(link, reader.path());
            presentUntilRead(reader, running);
            return (System.nanoTime() - start) / 1e6;
        } finally {
            Files.deleteIfExists(link);
        }
    }

    /** Each plug has its own made-up card, so that a late line from the one before is not counted. */
    private void presentUntilRead(Pty reader, RunningProgram running) throws IOException, InterruptedException {
        String street = "Teststraat " + ++plugs;
        byte[] card = ("SAMPLE\n\rSam\n\r01 JAN 1980\n\r" + street + "\n\r1000\n\rBrussel\n\r").getBytes(UTF_8);
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (System.nanoTime() - deadline < 0) {
            reader.write(card);
            for (String line = running.next(CARD_INTERVAL); line != null; line = running.next(Duration.ZERO)) {
                if (line.contains('"' + street + '"')) {
                    return;
                }
            }
        }
        throw new IllegalStateException("no read within " + PATIENCE.toSeconds() + " s");
    }

    private static void report(String what, double value, int decimals, String unit) {
        System.out.printf(Locale.ROOT, "  %-32s%8." + decimals + "f %s%n", what, value, unit);
    }
}
