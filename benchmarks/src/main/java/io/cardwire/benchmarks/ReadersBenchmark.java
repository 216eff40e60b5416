package io.cardwire.benchmarks;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** Many readers in one process: what they cost in use and when idle, and how that grows with their number. */
public final class ReadersBenchmark {
    private static final double IDLE_TARGET_PERCENT = 1;
    private static final double STOP_TARGET_MILLIS = 2000;
    /** Linear growth is 1, and quadratic growth over 2. */
    private static final double GROWTH_TARGET = 1.5;

    private static final int WARM_UP_CARDS = 4000;
    private static final int CARDS = 8000;
    private static final Duration SETTLING = Duration.ofSeconds(5);
    private static final Duration IDLE = Duration.ofSeconds(10);

    private record Cost(int readers, double microsPerRead, double mebibytes, long threads) {}

    private ReadersBenchmark() {}

    /** Each argument is a program to measure. */
    public static void main(String[] programs) throws IOException, InterruptedException {
        boolean met = true;
        for (String program : programs) {
            System.out.println(program);
            met &= measure(program);
        }
        System.exit(met ? 0 : 1);
    }

    private static boolean measure(String program) throws IOException, InterruptedException {
        Cost few = costOf(program, 25);
        Cost some = costOf(program, 140);
        Cost many;
        double idlePercent;
        long stopping;
        try (Fleet fleet = new Fleet(program, 256)) {
            many = costOf(fleet, 256);
            idlePercent = fleet.running().percentOfCore(SETTLING, IDLE);
            fleet.present(256);
            stopping = System.nanoTime();
        }
        double stopMillis = (System.nanoTime() - stopping) / 1e6;

        System.out.println("  none lost, and each reader's in order");
        boolean met = report("256 idle, % of a core", idlePercent, IDLE_TARGET_PERCENT);
        met &= report("stopping 256, ms", stopMillis, STOP_TARGET_MILLIS);
        met &= report("time per read, 256 to 25", many.microsPerRead() / few.microsPerRead(), GROWTH_TARGET);
        met &= report("memory per reader, later to earlier", growth(few, some, many, Cost::mebibytes), GROWTH_TARGET);
        met &= report("threads per reader, later to earlier", growth(few, some, many, Cost::threads), GROWTH_TARGET);
        System.out.println(met ? "  all targets are met" : "  A TARGET IS MISSED");
        return met;
    }

    private static Cost costOf(String program, int readers) throws IOException, InterruptedException {
        try (Fleet fleet = new Fleet(program, readers)) {
            return costOf(fleet, readers);
        }
    }

    private static Cost costOf(Fleet fleet, int readers) throws IOException, InterruptedException {
        fleet.present(readers);
        fleet.present(WARM_UP_CARDS);
        Duration before = fleet.running().processorTime();
        fleet.present(CARDS);
        double micros = fleet.running().processorTime().minus(before).toNanos() / 1e3 / CARDS;
        Cost cost = new Cost(readers, micros, fleet.running().residentMebibytes(), fleet.threads());
        System.out.printf(
                Locale.ROOT,
                "  %3d readers: %4.0f us of processor time per read, %4.0f MiB, %3d threads%n",
                readers,
                micros,
                cost.mebibytes(),
                cost.threads());
        return cost;
    }

    /** What one more reader costs in the second step, over what it costs in the first. */
    private static double growth(Cost few, Cost some, Cost many, java.util.function.ToDoubleFunction<Cost> figure) {
        double earlier = (figure.applyAsDouble(some) - figure.applyAsDouble(few)) / (some.readers() - few.readers());
        double later = (figure.applyAsDouble(many) - figure.applyAsDouble(some)) / (many.readers() - some.readers());
        return later / earlier;
    }

    private static boolean report(String what, double value, double target) {
        System.out.printf(Locale.ROOT, "  %-38s%8.2f (target: under %.1f)%n", what, value, target);
        return value < target;
    }
}
