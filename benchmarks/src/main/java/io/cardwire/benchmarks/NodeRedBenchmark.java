package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.cardwire.testing.Pty;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The native {@code cardwire read idgetter:} beside a Node-RED flow that prints the same JSON, in turns. */
public final class NodeRedBenchmark {
    private static final int RUNS = 7;
    private static final int READS = 1000;
    private static final int BURST = 20_000;
    private static final Duration PAUSE = Duration.ofMillis(2);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private record Run(
            double startMillis,
            double residentMebibytes,
            double privateMebibytes,
            double medianMicros,
            double p99Micros,
            double readsPerSecond) {}

    private record Row(String name, ToDoubleFunction<Run> figure, String target, DoublePredicate met) {
        static Row atMost(String name, ToDoubleFunction<Run> figure, double most) {
            return new Row(name, figure, "at most " + most, ratio -> ratio <= most);
        }
    }

    private static final List<Row> ROWS = List.of(
            Row.atMost("exec to first read, ms", Run::startMillis, 0.1),
            Row.atMost("resident after 1,000 reads, MiB", Run::residentMebibytes, 0.4),
            new Row("  of which private, MiB", Run::privateMebibytes, "", ratio -> true),
            Row.atMost("last byte to line, median, us", Run::medianMicros, 1),
            Row.atMost("last byte to line, p99, us", Run::p99Micros, 0.5),
            new Row("reads per second in a burst", Run::readsPerSecond, "ahead of Node-RED", ratio -> ratio > 1));

    private NodeRedBenchmark() {}

    /** Takes the native binary, and the folder in which Node-RED is installed. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        List<Run> ours = new ArrayList<>();
        List<Run> theirs = new ArrayList<>();
        try (Pty reader = new Pty()) {
            ProcessBuilder cardwire = new ProcessBuilder(arguments[0], "read", "idgetter:" + reader.path());
            ProcessBuilder nodeRed = new ProcessBuilder(
                    "node", arguments[1] + "/node_modules/node-red/red.js", "--userDir", arguments[1]);
            nodeRed.environment().put("READER", reader.path().toString());
            // A round that does not count fills the file cache, and lets this JVM compile its own part.
            run(cardwire, reader);
            run(nodeRed, reader);
            for (int i = 0; i < RUNS; i++) {
                ours.add(run(cardwire, reader));
                theirs.add(run(nodeRed, reader));
            }
        }
        System.out.printf("%-34s%10s%10s%8s%n", "medians", "cardwire", "Node-RED", "ratio");
        boolean met = true;
        for (Row row : ROWS) {
            met &= compare(row, ours, theirs);
        }
        System.exit(met ? 0 : 1);
    }

    private static Run run(ProcessBuilder command, Pty reader) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (RunningProgram running = new RunningProgram(command)) {
            // Repeated, because opening a port may discard what came before.
            do {
                reader.write(line(0));
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new IllegalStateException("no read from " + command.command());
                }
            } while (!isRead(running.next(PAUSE), 0));
            double millis = (System.nanoTime() - start) / 1e6;
            double[] micros = latencies(running, reader);
            return new Run(
                    millis,
                    running.residentMebibytes(),
                    running.privateMebibytes(),
                    Figures.median(micros),
                    micros[READS * 99 / 100 - 1],
                    burst(running, reader));
        }
    }

    /** Sorted. */
    private static double[] latencies(RunningProgram running, Pty reader) throws IOException, InterruptedException {
        double[] micros = new double[READS];
        for (int card = 1; card <= READS; card++) {
            byte[] line = line(card);
            Thread.sleep(PAUSE.toMillis());
            long sent = System.nanoTime();
            reader.write(line);
            micros[card - 1] = (arrivalOf(card, running) - sent) / 1e3;
        }
        Arrays.sort(micros);
        return micros;
    }

    private static double burst(RunningProgram running, Pty reader) throws IOException, InterruptedException {
        ByteArrayOutputStream lines = new ByteArrayOutputStream();
        IntStream.rangeClosed(READS + 1, READS + BURST).forEach(card -> lines.writeBytes(line(card)));
        long start = System.nanoTime();
        reader.write(lines.toByteArray());
        // All are taken before any is checked, so that checking does not compete with the program.
        List<RunningProgram.Line> printed = new ArrayList<>();
        while (printed.size() < BURST) {
            printed.add(requireNonNull(running.nextLine(PATIENCE), "a read was lost"));
        }
        for (int i = 0; i < BURST; i++) {
            if (!isRead(printed.get(i).text(), READS + 1 + i)) {
                throw new IllegalStateException("read " + i + " of the burst is wrong or out of order");
            }
        }
        return BURST / ((printed.get(BURST - 1).arrivedAt() - start) / 1e9);
    }

    private static long arrivalOf(int card, RunningProgram running) throws InterruptedException {
        RunningProgram.Line line;
        do {
            line = requireNonNull(running.nextLine(PATIENCE), "a read was lost");
        } while (!isRead(line.text(), card));
        return line.arrivedAt();
    }

    private static byte[] line(int card) {
        return String.format(Locale.ROOT, "02%012d\r\n", card).getBytes(US_ASCII);
    }

    private static boolean isRead(@Nullable String line, int card) {
        return line != null && line.contains(String.format(Locale.ROOT, "\"cardNumber\":\"%010d\"", card));
    }

    private static boolean compare(Row row, List<Run> ours, List<Run> theirs) {
        double our = Figures.median(ours.stream().mapToDouble(row.figure()).toArray());
        double their = Figures.median(theirs.stream().mapToDouble(row.figure()).toArray());
        boolean met = row.met().test(our / their);
        System.out.printf(
                Locale.ROOT,
                "%-34s%10.0f%10.0f%8.3f  %s%s%n",
                row.name(),
                our,
                their,
                our / their,
                row.target(),
                met ? "" : " MISSED");
        return met;
    }
}
