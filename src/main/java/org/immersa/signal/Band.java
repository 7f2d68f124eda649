package org.immersa.signal;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The frequencies that a set of wavelets holds, as three quantised levels, counted in eighths of an octave below the sampling
 * rate. Rounding to levels lets a small change of wavelet keep its band.
 *
 * @param low where the spectrum first reaches half its peak
 * @param high where it is last at half its peak
 * @param top where it has fallen to a given floor for good
 */
public record Band(int low, int high, int top) {
    private static final int LEVELS_AN_OCTAVE = 8;
    private static final int LOWEST = 20 * LEVELS_AN_OCTAVE;

    /** The band of a series that ends smoothly; empty if it is silent. */
    public static Optional<Band> of(double[] series, double floor) {
        int size = Fourier.size(Math.max(4096, series.length));
        double[] spectrum = Fourier.amplitudes(series, size);
        double peak = Arrays.stream(spectrum).max().orElse(0);
        if (peak == 0) {
            return Optional.empty();
        }
        int[] strong = IntStream.range(0, spectrum.length)
                .filter(bin -> spectrum[bin] >= peak / 2)
                .toArray();
        int last = IntStream.range(0, spectrum.length)
                .filter(bin -> spectrum[bin] >= peak * floor)
                .max()
                .orElseThrow();
        int high = level(strong[strong.length - 1] + 1, size);
        return Optional.of(new Band(level(strong[0], size), high, Math.min(high - 1, level(last + 1, size))));
    }

    private static int level(int bin, int size) {
        return (int) Math.min(LOWEST, Math.floor(LEVELS_AN_OCTAVE * StrictMath.log((double) size / bin) / Math.log(2)));
    }

    private static double frequency(int level) {
        return Math.min(0.5, StrictMath.pow(2, -(double) level / LEVELS_AN_OCTAVE));
    }

    public Band union(Band other) {
        return new Band(Math.max(low, other.low), Math.min(high, other.high), Math.min(top, other.top));
    }

    /** Whether what was made for this band also serves another. Low frequencies are easy, so they get an octave's grace. */
    public boolean covers(Band other) {
        return other.top >= top && other.high >= high && other.low <= low + LEVELS_AN_OCTAVE;
    }

    /** In cycles a sample. */
    public double topFrequency() {
        return frequency(top);
    }

    /** A smooth stand-in for the amplitude spectrum, at a frequency in cycles a sample. */
    public double weight(double frequency, double floor) {
        double rise = low == LOWEST ? 1 : 1 - StrictMath.exp(-Math.log(2) * square(frequency / frequency(low)));
        // Half at the high level and the floor at the top one.
        double power =
                StrictMath.log(Math.log(floor) / Math.log(0.5)) / (Math.log(2) * (high - top) / LEVELS_AN_OCTAVE);
        return rise * StrictMath.exp(-Math.log(2) * StrictMath.pow(frequency / frequency(high), power));
    }

    /** A zero-phase pulse with a peak of 1, for an amplitude spectrum that has this band's half-heights. Its length is odd, and its middle is time 0. */
    public double[] pulse(DoubleUnaryOperator amplitude) {
        int half = (int) Math.ceil(3 / frequency(high));
        int size = Fourier.size(16 * half);
        double[] series = new double[size];
        for (int bin = 0; bin < size / 2; bin++) {
            series[2 * bin] = amplitude.applyAsDouble((double) bin / size);
        }
        Fourier.inverse(series);
        double[] window = new double[2 * half + 1];
        Arrays.setAll(window, n -> square(StrictMath.cos(Math.PI / 2 * square((n - half) / (half + 1.0)))));
        double[] pulse = new double[window.length];
        Arrays.setAll(pulse, n -> window[n] * series[Math.abs(n - half)] / series[0]);
        if (low != LOWEST) {
            // Cutting the pulse off gives it a mean, which would leave static fields behind.
            double mean = Arrays.stream(pulse).sum()
                    / Arrays.stream(window).map(Band::square).sum();
            Arrays.setAll(pulse, n -> pulse[n] - mean * square(window[n]));
        }
        return pulse;
    }

    private static double square(double value) {
        return value * value;
    }
}
