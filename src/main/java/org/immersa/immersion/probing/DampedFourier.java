package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.signal.Fourier;
import org.immersa.signal.Series;

/**
 * Takes decimated series to spectra at a complex frequency, and such spectra back to causal kernels.
 *
 * <p>Series are multiplied by exp(-ε t) on the way in and by exp(ε t) on the way out. That weakens the cut end of a
 * record, which would otherwise reach back through filters that are not causal.
 *
 * <p>A spectrum that is known only inside a band belongs to a kernel that rings before its first lag. To cut the ringing
 * off would spread it into the band. So the way back is a causal Wiener filter: apply the minimum-phase filter W whose amplitude is the band's weight,
 * cut, and undo W. That gives the causal kernel with the least weighted error.
 */
final class DampedFourier {
    /** The order of the autoregressive model 1/A(z) that stands for W. */
    private static final int ORDER = 24;

    private final int size;
    private final int bins;
    private final double[] damping;
    /** The taps of A, and its spectrum. */
    private final double[] whitening;

    private final double[] whiteningSpectrum;

    /**
     * @param length the least length of the transforms
     * @param decay ε, for each sample
     * @param top in cycles a sample: higher frequencies are dropped
     * @param weight by frequency in cycles a sample; it must stay well above zero
     */
    DampedFourier(int length, double decay, double top, DoubleUnaryOperator weight) {
        size = Fourier.size(Math.max(length, 4 * ORDER));
        bins = Math.min(size / 2, (int) (top * size) + 1);
        damping = new double[size];
        Arrays.setAll(damping, n -> StrictMath.exp(-decay * n));
        whitening = predictionErrorFilter(weight);
        whiteningSpectrum = Fourier.padded(whitening, size);
    }

    private static double[] predictionErrorFilter(DoubleUnaryOperator weight) {
        int points = 1024;
        double[] correlation = new double[ORDER + 1];
        for (int k = 0; k < points; k++) {
            double frequency = (k + 0.5) / (2 * points);
            double amplitude = weight.applyAsDouble(frequency);
            for (int lag = 0; lag <= ORDER; lag++) {
                correlation[lag] += amplitude * amplitude * StrictMath.cos(2 * Math.PI * frequency * lag);
            }
        }
        DMatrixRMaj normal = new DMatrixRMaj(ORDER, ORDER);
        Arrays.setAll(normal.data, k -> correlation[Math.abs(k / ORDER - k % ORDER)]);
        DMatrixRMaj predictor = new DMatrixRMaj(ORDER, 1);
        CommonOps_DDRM.solve(normal, new DMatrixRMaj(Arrays.copyOfRange(correlation, 1, ORDER + 1)), predictor);
        double[] taps = new double[ORDER + 1];
        Arrays.setAll(taps, k -> k == 0 ? 1 : -predictor.get(k - 1));
        return taps;
    }

    /** The longest series that it takes. */
    int size() {
        return size;
    }

    int bins() {
        return bins;
    }

    /** The factor exp(-ε t) at a sample. */
    double damping(int sample) {
        return damping[sample];
    }

    /** From series by channel to spectra by bin, as rows of a {@link ComplexMatrix}. */
    double[][] forward(double[][] series) {
        int channels = series.length;
        double[][] spectra = new double[bins][2 * channels];
        double[] work = new double[size];
        for (int channel = 0; channel < channels; channel++) {
            int length = Math.min(size, series[channel].length);
            for (int n = 0; n < length; n++) {
                work[n] = damping[n] * series[channel][n];
            }
            Arrays.fill(work, length, size, 0);
            Fourier.forward(work);
            work[1] = 0; // The Nyquist bin, which is packed here, is not kept.
            for (int bin = 0; bin < bins; bin++) {
                spectra[bin][channel] = work[2 * bin];
                spectra[bin][channels + channel] = work[2 * bin + 1];
            }
        }
        return spectra;
    }

    /**
     * The kernel of one channel of some spectra by bin, over {@code count} lags from {@code first} on. It is zero before
     * {@code first}, which may be negative.
     */
    double[] causalKernel(double[][] spectra, int channel, int first, int count) {
        int channels = spectra[0].length / 2;
        double[] work = new double[size];
        work[0] = spectra[0][channel] / whiteningSpectrum[0];
        for (int bin = 1; bin < bins; bin++) {
            double a = whiteningSpectrum[2 * bin];
            double b = whiteningSpectrum[2 * bin + 1];
            double real = spectra[bin][channel] / (a * a + b * b);
            double imaginary = spectra[bin][channels + channel] / (a * a + b * b);
            work[2 * bin] = real * a + imaginary * b;
            work[2 * bin + 1] = imaginary * a - real * b;
        }
        Fourier.inverse(work);
        double[] weighted = new double[count];
        for (int n = 0; n < count; n++) {
            weighted[n] = work[first + n < 0 ? first + n + size : first + n];
        }
        double[] kernel = new double[count];
        double[] delayed = new double[count];
        for (int tap = 0; tap <= ORDER && tap < count; tap++) {
            // The JIT vectorises a sum of arrays only at one index, so the delay is a copy.
            Arrays.fill(delayed, 0, tap, 0);
            System.arraycopy(weighted, 0, delayed, tap, count - tap);
            Series.addTimes(whitening[tap], delayed, kernel);
        }
        for (int n = 0; n < count; n++) {
            kernel[n] *= first + n < 0 ? damping[-first - n] : 1 / damping[first + n];
        }
        return kernel;
    }
}
