package io.cardwire.benchmarks;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.cardwire.testing.Pty;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The native {@code cardwire read idgetter:} beside a Node-RED flow that prints the same JSON, in turns. */
public final class NodeRedBenchmark {
    private static final double START_TARGET = 1 / 5.0;
    private static final double MEMORY_TARGET = 3 / 4.0;
    private static final int RUNS = 7;
    private static final int READS = 1000;
    private static final Duration KNOCK_INTERVAL = Duration.ofMillis(2);
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    private record Run(double startMillis, double firstMebibytes, double laterMebibytes) {}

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
            for (int i = 0; i < RUNS; i++) {
                ours.add(run(cardwire, reader));
                theirs.add(run(nodeRed, reader));
            }
        }
        System.out.printf("%-34s%10s%10s%8s%n", "medians", "cardwire", "Node-RED", "ratio");
        boolean met = compare("exec to first read, ms", ours, theirs, Run::startMillis, START_TARGET);
        met &= compare("resident then, MiB", ours, theirs, Run::firstMebibytes, MEMORY_TARGET);
        met &= compare("resident after 1,000 reads, MiB", ours, theirs, Run::laterMebibytes, MEMORY_TARGET);
        System.exit(met ? 0 : 1);
    }

    private static Run run(ProcessBuilder command, Pty reader) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (Reading reading = new Reading(command)) {
            // Repeated, because opening a port may discard what came before.
            do {
                reader.write(line(0));
                if (System.nanoTime() - start > PATIENCE.toNanos()) {
                    throw new IllegalStateException("no read from " + command.command());
                }
            } while (!isRead(reading.next(KNOCK_INTERVAL), 0));
            double millis = (System.nanoTime() - start) / 1e6;
            double first = reading.residentMebibytes();
            for (int card = 1; card <= READS; card++) {
                reader.write(line(card));
                awaitRead(reading, card);
            }
            return new Run(millis, first, reading.residentMebibytes());
        }
    }

    private static void awaitRead(Reading reading, int card) throws InterruptedException {
        String line;
        do {
            line = requireNonNull(reading.next(PATIENCE), "a read was lost");
        } while (!isRead(line, card));
    }

    private static byte[] line(int card) {
        return String.format(Locale.ROOT, "02%012d\r\n", card).getBytes(US_ASCII);
    }

    private static boolean isRead(@Nullable String line, int card) {
        return line != null && line.contains(String.format(Locale.ROOT, "\"cardNumber\":\"%010d\"", card));
    }

    private static boolean compare(
            String what, List<Run> ours, List<Run> theirs, ToDoubleFunction<Run> figure, double target) {
        double our = Figures.median(ours.stream().mapToDouble(figure).toArray());
        double their = Figures.median(theirs.stream().mapToDouble(figure).toArray());
        boolean met = our / their <= target;
        System.out.printf(
                Locale.ROOT,
                "%-34s%10.0f%10.0f%8.2f  target %.2f%s%n",
                what,
                our,
                their,
                our / their,
                target,
                met ? "" : " MISSED");
        return met;
    }
}
