package io.cardwire.benchmarks;

import java.util.Arrays;

/** What the benchmarks compute alike. */
final class Figures {
    private Figures() {}

    static double median(double[] values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
