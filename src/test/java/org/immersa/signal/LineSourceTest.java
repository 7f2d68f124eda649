package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LineSourceTest {
    private static final double SPEED = 2000;
    private static final double FREQUENCY = 20;
    private static final double START = -0.1;
    private static final double INTERVAL = 0.004;

    /** The wave of a point that sends a Ricker wavelet at time 0. */
    private static double point(double distance, double time) {
        double u = Math.pow(Math.PI * FREQUENCY * (time - distance / SPEED), 2);
        return (1 - 2 * u) * Math.exp(-u) / (4 * Math.PI * distance);
    }

    @ParameterizedTest
    @CsvSource({"300, 0.06", "1000, 0.02", "3000, 0.007"})
    void aCorrectedPointGivesTheSumOfPointsAlongALine(double distance, double limit) {
        double[] point = IntStream.range(0, 500)
                .mapToDouble(n -> point(distance, START + n * INTERVAL))
                .toArray();
        double[] line = IntStream.range(0, 500)
                .mapToDouble(n -> IntStream.rangeClosed(-500, 500)
                        .mapToDouble(k -> 10 * point(Math.hypot(distance, 10.0 * k), START + n * INTERVAL))
                        .sum())
                .toArray();
        assertThat(Misfit.of(LineSource.fromPoint(point, START, INTERVAL, SPEED), line))
                .isLessThan(limit);
    }
}
