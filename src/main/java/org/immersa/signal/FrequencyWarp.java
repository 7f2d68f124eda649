package org.immersa.signal;

import java.util.function.DoubleUnaryOperator;

/**
 * Gives a series the spectrum that another has at other frequencies. Those lie between the bins of an FFT, so the bins are
 * interpolated by a short bell, and the series is first divided by the window that this bell amounts to. That is the non-uniform FFT,
 * and it is right to about 1e-9 of the series' peak. Frequencies are in radians a sample. Safe for any thread.
 */
final class FrequencyWarp {
    /** The padded length over the series'. Nothing may be moved later than this many times the length. */
    static final double PADDING = 1.5;

    private static final int TAPS = 12;

    /** The bell's steepness: the most at which its window ends before the series' periodic copies begin. */
    private static final double STEEPNESS = 0.98 * Math.PI * TAPS * (1 - 0.5 / PADDING);

    private final int size;

    /** By sample: one over the window. */
    private final double[] scales;

    // By new bin: the first old bin that it reads, the weights of those that it does, and a complex factor.
    private final int[] firsts;
    private final double[] weights;
    private final double[] factors;

    /**
     * For series whose first sample is at time {@code start}, in samples. The new spectrum at a frequency is {@code gain} there,
     * times the old spectrum at the frequency that {@code origin} gives. From {@code top} on it is zero.
     */
    FrequencyWarp(int length, double start, double top, DoubleUnaryOperator origin, DoubleUnaryOperator gain) {
        int least = Fourier.size((int) Math.ceil(PADDING * length));
        // A transform of 4 x 2^k samples is quicker than one of 3 x 2^k.
        size = least % 3 == 0 ? least / 3 * 4 : least;
        double spacing = 2 * Math.PI / size;
        double[] bell = new double[TAPS / 2];
        for (int k = 0; k < bell.length; k++) {
            bell[k] = bell(k);
        }
        scales = new double[length];
        int middle = length / 2;
        for (int n = 0; n < length; n++) {
            double window = bell[0];
            for (int k = 1; k < bell.length; k++) {
                window += 2 * bell[k] * StrictMath.cos(spacing * k * (n - middle));
            }
            scales[n] = 1 / window;
        }
        firsts = new int[(int) Math.min(size / 2.0, Math.ceil(top / spacing))];
        weights = new double[TAPS * firsts.length];
        factors = new double[2 * firsts.length];
        for (int bin = 0; bin < firsts.length; bin++) {
            double frequency = bin * spacing;
            double from = origin.applyAsDouble(frequency);
            firsts[bin] = (int) (from / spacing) + 1 - TAPS / 2;
            for (int tap = 0; tap < TAPS; tap++) {
                weights[TAPS * bin + tap] = bell(firsts[bin] + tap - from / spacing);
            }
            double phase = frequency * start - from * (middle + start);
            double magnitude = gain.applyAsDouble(frequency);
            factors[2 * bin] = magnitude * StrictMath.cos(phase);
            factors[2 * bin + 1] = magnitude * StrictMath.sin(phase);
        }
    }

    /** At a distance in bins. */
    private static double bell(double distance) {
        double x = 2 * distance / TAPS;
        return StrictMath.exp(STEEPNESS * (Math.sqrt(Math.max(0, 1 - x * x)) - 1));
    }

    /** Warps a series in place. */
    void apply(double[] series) {
        // The window is flattest round time 0, so the middle of the series goes there.
        double[] old = new double[size];
        int middle = scales.length / 2;
        for (int n = 0; n < middle; n++) {
            old[size - middle + n] = scales[n] * series[n];
        }
        for (int n = middle; n < scales.length; n++) {
            old[n - middle] = scales[n] * series[n];
        }
        Fourier.forward(old);
        double[] warped = new double[size];
        for (int bin = 0; bin < firsts.length; bin++) {
            int first = firsts[bin];
            double real = 0;
            double imaginary = 0;
            if (first > 0 && first + TAPS <= size / 2) {
                for (int tap = 0; tap < TAPS; tap++) {
                    real += weights[TAPS * bin + tap] * old[2 * (first + tap)];
                    imaginary += weights[TAPS * bin + tap] * old[2 * (first + tap) + 1];
                }
            } else {
                // Below zero and above the Nyquist frequency, the bins are the conjugates of their mirror images.
                for (int tap = 0; tap < TAPS; tap++) {
                    int k = Math.floorMod(first + tap, size);
                    int image = Math.min(k, size - k);
                    double weight = weights[TAPS * bin + tap];
                    real += weight * old[image == size / 2 ? 1 : 2 * image];
                    imaginary += image % (size / 2) == 0 ? 0 : (k == image ? weight : -weight) * old[2 * image + 1];
                }
            }
            warped[2 * bin] = factors[2 * bin] * real - factors[2 * bin + 1] * imaginary;
            warped[2 * bin + 1] = factors[2 * bin] * imaginary + factors[2 * bin + 1] * real;
        }
        warped[1] = 0;
        Fourier.inverse(warped);
        System.arraycopy(warped, 0, series, 0, scales.length);
    }
}
