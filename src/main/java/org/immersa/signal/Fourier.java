package org.immersa.signal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/** Transforms of real series. Safe for any thread. */
public final class Fourier {
    private static final Map<Integer, DoubleFFT_1D> PLANS = new ConcurrentHashMap<>();

    static {
        // Callers share the work among threads themselves, and JTransforms' own pool would keep the program alive.
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
        org.jtransforms.utils.CommonUtils.setThreadsBeginN_1D_FFT_4Threads(Long.MAX_VALUE);
    }

    private Fourier() {}

    /** The least even length, made of twos and at most one three or five, that holds {@code length} samples. */
    public static int size(int length) {
        return IntStream.of(2, 6, 10)
                .map(size -> {
                    int doubled = size;
                    while (doubled < length) {
                        doubled *= 2;
                    }
                    return doubled;
                })
                .min()
                .orElseThrow();
    }

    /**
     * In place, for an even length n: bin k has its real and imaginary parts at 2k and 2k + 1, but entry 1 holds the
     * real bin n/2. The kernel is exp(-i w t).
     */
    public static void forward(double[] series) {
        plan(series.length).realForward(series);
    }

    /** Undoes {@link #forward}. */
    public static void inverse(double[] spectrum) {
        plan(spectrum.length).realInverse(spectrum, true);
    }

    /** The transform of a series padded with zeros. */
    public static double[] padded(double[] series, int size) {
        double[] spectrum = Arrays.copyOf(series, size);
        forward(spectrum);
        return spectrum;
    }

    /** The magnitudes of bins 0 to size/2 of a padded series. Bin k is at k / (size * interval) Hz. */
    public static double[] amplitudes(double[] series, int size) {
        double[] spectrum = padded(series, size);
        double[] amplitudes = new double[size / 2 + 1];
        for (int k = 1; k < size / 2; k++) {
            amplitudes[k] = Math.sqrt(spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
        }
        amplitudes[0] = Math.abs(spectrum[0]);
        amplitudes[size / 2] = Math.abs(spectrum[1]);
        return amplitudes;
    }

    /** Adds the product of two spectra, which is the transform of a circular convolution, to a third. */
    public static void addProduct(double[] a, double[] b, double[] sum) {
        sum[0] += a[0] * b[0];
        sum[1] += a[1] * b[1];
        for (int k = 2; k < sum.length; k += 2) {
            sum[k] += a[k] * b[k] - a[k + 1] * b[k + 1];
            sum[k + 1] += a[k] * b[k + 1] + a[k + 1] * b[k];
        }
    }

    static DoubleFFT_1D plan(int size) {
        return PLANS.computeIfAbsent(size, DoubleFFT_1D::new);
    }
}
