package org.immersa.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class WaveletTest {
    private static final double INTERVAL = 1e-3;
    private static final int SIZE = 8192;

    static Stream<Wavelet> pulses() {
        return Stream.of(
                new Wavelet.Ricker(20, null),
                new Wavelet.Gaussian(20, null),
                new Wavelet.GaussianDerivative(20, null),
                new Wavelet.FlatBand(5, 15, 40, 60, null),
                new Wavelet.ToneBurst(20, 5, 0),
                new Wavelet.Kuepper(20, 2, 0),
                new Wavelet.Kuepper(20, 3, 0),
                new Wavelet.Noise(40, 3, 7, 0),
                new Wavelet.Reversed(new Wavelet.Kuepper(20, 2, 0), 0.3),
                new Wavelet.Sampled(
                        0.004,
                        IntStream.range(0, 50)
                                .mapToObj(n -> new Wavelet.Ricker(20, null).at(0.004 * n))
                                .toList(),
                        0));
    }

    private static double[] series(Wavelet wavelet) {
        return IntStream.range(0, SIZE)
                .mapToDouble(n -> wavelet.at(n * INTERVAL))
                .toArray();
    }

    @ParameterizedTest
    @MethodSource("pulses")
    void startsAtRestPeaksNearOneAndKeepsUnderItsHighestFrequency(Wavelet wavelet) {
        double[] spectrum = Fourier.amplitudes(series(wavelet), SIZE);
        int highest = (int) Math.ceil(1.02 * wavelet.highestFrequency() * SIZE * INTERVAL);
        assertThat(wavelet.at(0)).isCloseTo(0, within(1e-6));
        assertThat(Arrays.stream(series(wavelet)).map(Math::abs).max().orElseThrow())
                .isBetween(0.9, 2.0);
        assertThat(Arrays.stream(spectrum).skip(highest).max().orElseThrow())
                .isLessThan(0.04 * Arrays.stream(spectrum).max().orElseThrow());
    }

    @ParameterizedTest
    @MethodSource("pulses")
    void aDelayOnlyShifts(Wavelet wavelet) {
        assertThat(wavelet.delayed(0.25).at(0.25 + 0.0613)).isCloseTo(wavelet.at(0.0613), within(1e-9));
    }

    @Test
    void aFlatBandIsFlat() {
        double[] spectrum = Fourier.amplitudes(series(new Wavelet.FlatBand(5, 15, 40, 60, null)), SIZE);
        var flat = Arrays.stream(spectrum, (int) (17 * SIZE * INTERVAL), (int) (38 * SIZE * INTERVAL))
                .summaryStatistics();
        assertThat(flat.getMin() / flat.getMax()).isGreaterThan(0.99);
        assertThat(spectrum[0]).isLessThan(0.005 * flat.getMax());
    }

    @Test
    void samplesAreInterpolatedToTheSignalThatTheyCameFrom() {
        Wavelet ricker = new Wavelet.Ricker(20, null);
        Wavelet sampled = new Wavelet.Sampled(
                0.005,
                IntStream.range(0, 40).mapToObj(n -> ricker.at(0.005 * n)).toList(),
                0);
        assertThat(Misfit.of(series(sampled), series(ricker))).isLessThan(1e-3);
    }

    @Test
    void aSineSettlesToItsOneFrequency() {
        assertThat(new Wavelet.Sine(20, 3, 0).at(1.0125)).isCloseTo(1, within(1e-9));
    }
}
