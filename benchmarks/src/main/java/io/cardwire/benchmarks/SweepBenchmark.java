package io.cardwire.benchmarks;

import io.cardwire.benchmarks.SweepCase.Item;
import io.cardwire.benchmarks.SweepInterface.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Times each of {@link SweepCases} through every interface that has it, at its usual size and at ten times that. */
public final class SweepBenchmark {
    private static final String ONLY = "--only=";

    /** A busy host can spoil one measurement, but hardly all of these. */
    private static final int ATTEMPTS = 3;

    private final Path staff;

    private SweepBenchmark(Path staff) {
        this.staff = staff;
    }

    /** Each argument is a program to measure. With {@code --only=door,desk} first, only cases with such a word in their name run. */
    public static void main(String[] arguments) throws IOException, InterruptedException {
        boolean limited = arguments[0].startsWith(ONLY);
        List<String> words = List.of((limited ? arguments[0].substring(ONLY.length()) : "").split(","));
        List<SweepCase> jobs = SweepCases.all().stream()
                .filter(job -> words.stream().anyMatch(job.name()::contains))
                .toList();
        if (jobs.isEmpty()) {
            System.err.println("No case has that name. The cases are "
                    + SweepCases.all().stream().map(SweepCase::name).toList());
            System.exit(2);
        }
        List<SweepInterface> interfaces = new ArrayList<>(List.of(SweepInterface.JAVA));
        for (String program : List.of(arguments).subList(limited ? 1 : 0, arguments.length)) {
            interfaces.add(new SweepInterface(Kind.YAML, program));
            interfaces.add(new SweepInterface(Kind.COMMAND, program));
        }

        SweepBenchmark sweep =
                new SweepBenchmark(Files.writeString(Files.createTempFile("staff", ".csv"), SweepItems.staff()));
        boolean met = true;
        System.out.printf("%-37s%s%n", "sweep", SweepFigures.heading());
        try {
            for (SweepCase job : jobs) {
                List<Item> items = job.items(12 * job.size());
                for (SweepInterface way : interfaces) {
                    met &= !way.has(job) || sweep.report(job, items, way);
                }
            }
        } finally {
            Files.delete(sweep.staff);
        }
        System.out.println(met ? "all came out right, and nothing grows faster than its job" : "A CASE FAILED");
        System.exit(met ? 0 : 1);
    }

    private boolean report(SweepCase job, List<Item> items, SweepInterface way)
            throws IOException, InterruptedException {
        for (int attempt = 1; attempt <= ATTEMPTS; attempt++) {
            System.out.printf("%-21s%-16s", job.name(), way);
            try (SweepRig rig = new SweepRig(job.wiring(), staff)) {
                List<String> command = way.command(job, rig);
                try {
                    SweepFigures figures = job.wiring().endsByItself()
                            ? EndingDriver.measure(job, items, rig, command)
                            : RunningDriver.measure(job, items, rig, command);
                    System.out.println(figures + (figures.growsTooFast() ? "  GROWS TOO FAST" : ""));
                    if (!figures.growsTooFast()) {
                        return true;
                    }
                } catch (IOException | RuntimeException e) { // a wrong result gets no second attempt
                    System.out.println("FAILED: " + e + "\n" + rig.log());
                    return false;
                }
            }
        }
        return false;
    }
}
