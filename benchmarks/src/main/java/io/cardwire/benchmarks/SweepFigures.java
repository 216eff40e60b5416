package io.cardwire.benchmarks;

import java.util.Locale;

/** What a job costs before any work, at its usual size, and at ten times that. */
record SweepFigures(int size, Cost start, Cost usual, Cost tenfold) {
    /** Linear growth is 10, and quadratic growth 100. */
    private static final double CLEARLY_FASTER = 30;

    /** Below this, a time says more about the scheduler than about the job. */
    private static final double NOISE_SECONDS = 0.02;

    /** The times of the two sizes leave the start out, and their peaks do not. */
    record Cost(double seconds, double processorSeconds, double peakMebibytes) {
        Cost without(Cost start) {
            return new Cost(
                    Math.max(0, seconds - start.seconds),
                    Math.max(0, processorSeconds - start.processorSeconds),
                    peakMebibytes);
        }
    }

    /** A cost within the noise, which grows with the start that was taken off, counts as that noise. */
    boolean growsTooFast() {
        double seconds = Math.max(usual.seconds(), Math.max(NOISE_SECONDS, start.seconds() / 5));
        double mebibytes = Math.max(usual.peakMebibytes() - start.peakMebibytes(), start.peakMebibytes() / 25);
        return tenfold.seconds() > CLEARLY_FASTER * seconds
                || tenfold.peakMebibytes() - start.peakMebibytes() > CLEARLY_FASTER * mebibytes;
    }

    static String heading() {
        return "%7s%11s%11s%11s%7s%7s".formatted("items", "us each", "at 10x", "processor", "MiB", "at 10x");
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "%,7d%,11.0f%,11.0f%,11.0f%7.0f%7.0f",
                size,
                1e6 * usual.seconds() / size,
                1e6 * tenfold.seconds() / (10 * size),
                1e6 * tenfold.processorSeconds() / (10 * size),
                usual.peakMebibytes(),
                tenfold.peakMebibytes());
    }
}
