package io.cardwire.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import io.cardwire.benchmarks.SweepFigures.Cost;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepFiguresTest {
    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "linear on a host that halves its speed, 0.2, 4,   60, 150, false",
        "a usual size that is lost in the start, 0,   0.5, 50, 70,  false",
        "quadratic time,                         0.2, 20,  60, 150, true",
        "quadratic memory,                       0.2, 2,   52, 250, true"
    })
    void onlyClearGrowthFails(
            String name, double seconds, double tenfoldSeconds, double peak, double tenfoldPeak, boolean fails) {
        SweepFigures figures = new SweepFigures(
                100, new Cost(0.5, 0, 50), new Cost(seconds, 0, peak), new Cost(tenfoldSeconds, 0, tenfoldPeak));

        assertThat(figures.growsTooFast()).isEqualTo(fails);
    }
}
