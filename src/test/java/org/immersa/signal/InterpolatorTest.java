package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InterpolatorTest {
    private static double[] ricker(double period) {
        return IntStream.range(0, 2000)
                .mapToDouble(n -> Math.pow(Math.PI * (n - 700.3) / period, 2))
                .map(u -> (1 - 2 * u) * Math.exp(-u))
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"25,1e-3", "80,1e-2", "80,1e-3", "80,1e-5", "300,1e-3"})
    void aDecimatedWaveletComesBackWithinTheDesignError(double period, double error) {
        double[] series = ricker(period);
        Band band = Band.of(series, error).orElseThrow();
        Interpolator interpolator =
                Interpolator.design(frequency -> band.weight(frequency, error), band.topFrequency(), error);
        int factor = interpolator.factor();
        double[] restored = new double[series.length];
        interpolator.addRestored(
                IntStream.range(0, series.length / factor)
                        .mapToDouble(k -> series[k * factor])
                        .toArray(),
                0,
                restored);
        assertThat(factor).isGreaterThanOrEqualTo((int) (period / 13)).isGreaterThan(1);
        assertThat(Misfit.of(restored, series)).isLessThan(error);
    }

    @Test
    void aBandCoversASomewhatLowerWaveletButNoHigherOne() {
        Band band = Band.of(ricker(80), 1e-3).orElseThrow();
        assertThat(band.covers(Band.of(ricker(120), 1e-3).orElseThrow())).isTrue();
        assertThat(band.covers(Band.of(ricker(65), 1e-3).orElseThrow())).isFalse();
    }
}
