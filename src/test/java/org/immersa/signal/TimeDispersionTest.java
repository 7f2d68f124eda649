package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TimeDispersionTest {
    private static double burst(double time) {
        return Math.sin(0.6 * time) * Math.exp(-Math.pow((time - 300) / 25, 2));
    }

    /** The real and imaginary parts, by a direct sum. */
    private static double[] spectrum(double[] series, double start, double frequency) {
        double[] sum = new double[2];
        for (int n = 0; n < series.length; n++) {
            sum[0] += series[n] * Math.cos(frequency * (n + start));
            sum[1] -= series[n] * Math.sin(frequency * (n + start));
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void theFedSignalHasAtEachFrequencyWhatTheWantedOneHasWhereLeapfrogActs(double start) {
        double[] wanted =
                IntStream.range(0, 600).mapToDouble(n -> burst(n + start)).toArray();
        double[] fed = TimeDispersion.added(n -> burst(n + start), start, 0, wanted.length);

        for (double frequency : new double[] {0, 0.53, 0.61, 0.7}) {
            assertThat(spectrum(fed, start, frequency))
                    .containsExactly(spectrum(wanted, start, 2 * Math.sin(frequency / 2)), within(1e-6));
        }
        assertThat(Misfit.of(fed, wanted)).isGreaterThan(1);
        assertThat(Misfit.of(TimeDispersion.removed(fed, start, 1), wanted)).isLessThan(1e-7);
        assertThat(Arrays.copyOfRange(fed, 450, 600)).containsOnly(0.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {200, 1000, 20_000})
    void aToneThatOutlastsTheRecordIsRightToItsLastSample(int samples) {
        double[] wanted = IntStream.range(0, 2 * samples + 200)
                .mapToDouble(n -> Math.sin(0.3 * n) * (1 - Math.exp(-Math.pow(n / 40.0, 4))))
                .toArray();
        double[] fed = TimeDispersion.added(n -> wanted[n], 0, 0, samples + TimeDispersion.overrun(samples));

        assertThat(Arrays.copyOf(TimeDispersion.removed(fed, 0, 1), samples))
                .containsExactly(Arrays.copyOf(wanted, samples), within(3e-4));
    }

    @Test
    void aSignalThatStartsWithAJumpKeepsItsWholeImpulse() {
        double[] fed = TimeDispersion.added(n -> Math.exp(-n / 20.0), 0, 0, 600);

        assertThat(Arrays.stream(fed).sum()).isCloseTo(1 / (1 - Math.exp(-1 / 20.0)), within(0.03));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5})
    void theTransposeHoldsForWhiteNoise(double start) {
        Random random = new Random(5);
        double[] recorded = random.doubles(700, -1, 1).toArray();
        double[] derivative = random.doubles(700, -1, 1).toArray();

        assertThat(dot(TimeDispersion.removed(recorded, start, 1), derivative))
                .isCloseTo(dot(recorded, TimeDispersion.removedTransposed(derivative, start)), within(1e-6));
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(n -> a[n] * b[n]).sum();
    }
}
