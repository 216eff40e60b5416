package io.cardwire.benchmarks;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.nio.file.StandardOpenOption.APPEND;

import io.cardwire.card.eid.EidField;
import io.cardwire.card.eid.EidText;
import io.cardwire.card.list.CardId;
import io.cardwire.testing.Pty;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.apache.camel.util.FileUtil;

/** The program as a process, on long lists and captures: at full size and at a tenth of it. */
public final class CommandsBenchmark {
    private static final int ROWS = 490_000;
    private static final int CARDS = 100_000;
    private static final int VISITORS = 10_000;
    private static final String HEADER = "name;cardNumber";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final List<EidField> FIELDS = List.of(
            EidField.CARD_NUMBER,
            EidField.VALID_FROM,
            EidField.VALID_UNTIL,
            EidField.NAME,
            EidField.GIVEN_NAMES,
            EidField.BIRTH_DATE,
            EidField.STREET,
            EidField.ZIP,
            EidField.MUNICIPALITY);
    private static final String VISITORS_ROUTE = """
            - from:
                uri: "file:FOLDER?fileName=capture&noop=true"
                steps:
                  - to: dataformat:bdx118:unmarshal
                  - log: lap
                  - split:
                      simple: "${body}"
                      steps:
                        - convertBodyTo:
                            type: String
                        - to: "file:FOLDER/log?fileName=json&fileExist=Append"
                  - log: lap
                  - split:
                      simple: "${body}"
                      steps:
                        - to: "dataformat:visitorCsv:marshal?folder=FOLDER/log"
                        - to: "file:FOLDER/log?fileExist=Append"
                  - log: lap
            """;

    private final String program;
    private final Path folder;
    private boolean met = true;

    private CommandsBenchmark(String program, Path folder) {
        this.program = program;
        this.folder = folder;
    }

    /** The argument is the program to measure. The targets are those of the native binary. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        CommandsBenchmark benchmark = new CommandsBenchmark(arguments[0], Files.createTempDirectory("commands"));
        try {
            for (int part : List.of(10, 1)) {
                benchmark.lists(ROWS / part);
                benchmark.captures(CARDS / part);
                benchmark.visitors(VISITORS / part);
            }
        } finally {
            FileUtil.removeDir(benchmark.folder.toFile());
        }
        System.out.println(benchmark.met ? "all targets are met" : "A TARGET IS MISSED");
        System.exit(benchmark.met ? 0 : 1);
    }

    private void report(String what, double figure, double target) {
        System.out.printf(Locale.ROOT, "  %s: %.2f (target %.2f)%n", what, figure, target);
        met &= figure <= target;
    }

    private void lists(int rows) throws IOException, InterruptedException {
        List<CardId> cards = CardListBenchmark.cards(rows);
        MadeUpCards people = new MadeUpCards(new SplittableRandom(rows));
        Stream<String> names = cards.stream()
                .map(card -> EidText.write(people.eid(List.of(EidField.NAME)), EidField.NAME) + ";" + card.digits());
        Path list = Files.write(
                folder.resolve("cards.csv"),
                Stream.concat(Stream.of(HEADER), names).toList());
        System.out.printf(Locale.ROOT, "%,d rows with names%n", rows);
        command(3.17, list, "codes", "enrol", "--format", "wiegand26");
        report("load, s", secondsToLoad(list), 1);

        Files.move(CardListBenchmark.save(cards), list, REPLACE_EXISTING);
        report("load with dates, days and hours too, s", secondsToLoad(list), 1);
        report("peak of four readers of that list through three reloads, MiB", peakThroughReloads(list), 128);
    }

    /** How much later the first read comes than with a list of one row. */
    private double secondsToLoad(Path list) throws IOException, InterruptedException {
        Files.writeString(list, row(1), APPEND);
        Path oneRow = Files.writeString(folder.resolve("one.csv"), HEADER + "\r\n" + row(1));
        return secondsToFirstRead(list) - secondsToFirstRead(oneRow);
    }

    /** Outside the made-up cards' range, so that it has no other row. */
    private static String row(int serial) {
        return "Visitor;" + Cards.number(-serial) + "\r\n";
    }

    private double secondsToFirstRead(Path list) throws IOException, InterruptedException {
        long start = System.nanoTime();
        try (Pty door = new Pty();
                RunningProgram running = new RunningProgram(
                        new ProcessBuilder(program, "read", "idgetter:" + door.path() + "?cards=" + list))) {
            presentUntilAdmitted(door, running, 1);
            return (System.nanoTime() - start) / 1e9;
        }
    }

    private double peakThroughReloads(Path list) throws IOException, InterruptedException {
        String cards = "?cards=" + list;
        try (Pty door = new Pty();
                Pty abroad = new Pty();
                Pty gate = new Pty();
                Pty desk = new Pty();
                RunningProgram running = new RunningProgram(new ProcessBuilder(
                        program,
                        "read",
                        "idgetter:" + door.path() + cards,
                        "idgetter:" + abroad.path() + cards + "&zone=Europe/London",
                        "idgetter:" + gate.path() + cards + "&holder=name",
                        "bdx118:" + desk.path() + cards + "&preset=safe"))) {
            presentUntilAdmitted(gate, running, 1);
            for (int serial = 2; serial <= 4; serial++) {
                Files.writeString(list, row(serial), APPEND);
                presentUntilAdmitted(gate, running, serial);
            }
            return running.peakMebibytes();
        }
    }

    private static void presentUntilAdmitted(Pty reader, RunningProgram running, int serial)
            throws IOException, InterruptedException {
        String number = Cards.number(-serial);
        for (long end = System.nanoTime() + PATIENCE.toNanos(); System.nanoTime() < end; Thread.sleep(20)) {
            reader.write(Cards.line(-serial));
            for (String line = running.next(Duration.ZERO); line != null; line = running.next(Duration.ZERO)) {
                if (line.contains("\"event\":\"read\"") && line.contains(number)) {
                    return;
                }
            }
        }
        throw new IllegalStateException("a listed card was not admitted");
    }

    private Path events(int count) throws IOException {
        MadeUpCards people = new MadeUpCards(new SplittableRandom(count));
        return Files.write(
                folder.resolve("events"),
                Stream.generate(() -> people.eid(FIELDS).toJson()).limit(count).toList());
    }

    private void captures(int cards) throws IOException, InterruptedException {
        System.out.printf(Locale.ROOT, "%,d cards%n", cards);
        command(4, events(cards), "capture", "encode", "bdx118");
        command(1.43, folder.resolve("capture"), "decoded", "decode", "bdx118");
    }

    /** Beside it stands gzip, as a plain program that reads every byte of the same input. */
    private void command(double target, Path input, String output, String... words)
            throws IOException, InterruptedException {
        double gzip = seconds(input, "zipped", "gzip", "--fast", "--stdout");
        double taken = seconds(input, output, program, words);
        report(
                String.format(Locale.ROOT, "%s, where gzip takes %.2f, s", String.join(" ", words), gzip),
                taken,
                target);
    }

    private double seconds(Path input, String output, String executable, String... words)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(executable));
        command.addAll(List.of(words));
        command.add(input.toString());
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectOutput(folder.resolve(output).toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " ended with status " + process.exitValue());
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private void visitors(int count) throws IOException, InterruptedException {
        seconds(events(count), "capture", program, "encode", "bdx118");
        Path route =
                Files.writeString(folder.resolve("visitors.yaml"), VISITORS_ROUTE.replace("FOLDER", folder.toString()));
        try (RunningProgram running =
                new RunningProgram(new ProcessBuilder(program, "run", route.toString()).redirectErrorStream(true))) {
            long start = lap(running);
            long between = lap(running);
            double csv = (lap(running) - between) / 1e3 / count;
            double json = (between - start) / 1e3 / count;
            System.out.printf(
                    Locale.ROOT,
                    "%,d visitors to a file: %.0f µs each as visitorCsv, %.0f as JSON%n",
                    count,
                    csv,
                    json);
            report("visitorCsv to JSON", csv / json, 2);
        }
    }

    private static long lap(RunningProgram running) throws InterruptedException {
        for (RunningProgram.Line line = running.nextLine(PATIENCE); line != null; line = running.nextLine(PATIENCE)) {
            if (line.text().endsWith(" lap")) {
                return line.arrivedAt();
            }
        }
        throw new IllegalStateException("the route did not finish");
    }
}
