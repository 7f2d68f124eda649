package org.immersa.signal;

import java.util.stream.IntStream;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Transforms a real series of even length n at the n/2 frequencies that lie halfway between the usual bins, one from each
 * conjugate pair. None of them is real, so all multiply alike. A product is the transform of a convolution whose overrun
 * wraps round with its sign changed.
 */
final class OddFourier {
    private final int bins;
    private final DoubleFFT_1D plan;
    private final double[] cosines;
    private final double[] sines;

    OddFourier(int size) {
        bins = size / 2;
        plan = Fourier.plan(bins);
        cosines = IntStream.range(0, bins)
                .mapToDouble(n -> StrictMath.cos(Math.PI * n / size))
                .toArray();
        sines = IntStream.range(0, bins)
                .mapToDouble(n -> StrictMath.sin(Math.PI * n / size))
                .toArray();
    }

    /** Bin k has its real and imaginary parts at 2k and 2k + 1. */
    void forward(double[] series, double[] spectrum) {
        for (int n = 0; n < bins; n++) {
            spectrum[2 * n] = series[n] * cosines[n] - series[bins + n] * sines[n];
            spectrum[2 * n + 1] = series[n] * sines[n] + series[bins + n] * cosines[n];
        }
        plan.complexForward(spectrum);
    }

    /** Undoes {@link #forward}, and spoils the spectrum. */
    void inverse(double[] spectrum, double[] series) {
        plan.complexInverse(spectrum, false);
        double scale = 1.0 / bins;
        for (int n = 0; n < bins; n++) {
            series[n] = scale * (spectrum[2 * n] * cosines[n] + spectrum[2 * n + 1] * sines[n]);
            series[bins + n] = scale * (spectrum[2 * n + 1] * cosines[n] - spectrum[2 * n] * sines[n]);
        }
    }
}
