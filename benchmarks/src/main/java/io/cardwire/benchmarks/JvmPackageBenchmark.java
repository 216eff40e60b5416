package io.cardwire.benchmarks;

import io.cardwire.testing.Child;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** What the JVM package's options and shared classes gain over a plain {@code java -jar}. */
public final class JvmPackageBenchmark {
    private static final int STARTS = 7;
    private static final int READS = 5000;
    private static final Duration CARD_INTERVAL = Duration.ofMillis(5);
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private JvmPackageBenchmark() {}

    /** Takes the folder into which the archive was unpacked. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Path.of(arguments[0]);
        String launcher = folder.resolve("cardwire").toString();
        measure(
                "java -jar",
                "java",
                "-jar",
                folder.resolve("app/quarkus-run.jar").toString());
        measure("the package's options", launcher);
        Child.succeed(folder.resolve("share-classes").toString());
        measure("and shared classes", launcher);
    }

    private static void measure(String name, String... program) throws IOException, InterruptedException {
        double[][] figures = new double[4][STARTS];
        for (int i = 0; i < STARTS; i++) {
            try (Pty reader = new Pty()) {
                List<String> command = new ArrayList<>(List.of(program));
                command.addAll(List.of("read", "idgetter:" + reader.path()));
                long start = System.nanoTime();
                try (RunningProgram running = new RunningProgram(new ProcessBuilder(command))) {
                    do {
                        reader.write(Cards.line(0));
                    } while (running.next(CARD_INTERVAL) == null);
                    figures[0][i] = (System.nanoTime() - start) / 1e6;
                    figures[1][i] = running.processorTime().toMillis();
                    figures[2][i] = running.residentMebibytes();
                    for (int card = 1; card <= READS; card++) {
                        reader.write(Cards.line(card));
                        Objects.requireNonNull(running.next(PATIENCE), "a card was not read");
                    }
                    figures[3][i] = running.residentMebibytes();
                }
            }
        }
        System.out.printf(
                Locale.ROOT,
                "%-24s first read after %4.0f ms and %4.0f ms of processor time, in %3.0f MiB; later %3.0f MiB%n",
                name,
                Figures.median(figures[0]),
                Figures.median(figures[1]),
                Figures.median(figures[2]),
                Figures.median(figures[3]));
    }
}
