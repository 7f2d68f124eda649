package org.immersa.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Splits pressure along a level line in a fluid: p(down, up) = (p ± (ωρ/kz) vz) / 2, in the wavenumber domain.
 *
 * <p>Frequencies lie a little off the real axis. That bounds 1/kz at grazing incidence with no angle filter, and keeps
 * the split causal: it is exact until waves from the ends of the line arrive.
 */
public final class UpDown {
    /** In nepers over the padded record. */
    private static final double DAMPING = 7;

    /** The line is padded to at most this many times its length. */
    private static final int MOST_PADDING = 8;

    private UpDown() {}

    /**
     * The downgoing minus the upgoing pressure. A single receiver takes all waves as vertical.
     *
     * @param vz by receiver and sample
     */
    public static double[][] difference(double[][] vz, double spacing, double interval, double speed, double density) {
        if (vz.length == 1) {
            return new double[][] {
                Arrays.stream(vz[0]).map(value -> density * speed * value).toArray()
            };
        }
        int samples = vz[0].length;
        int size = Fourier.size(2 * samples);
        int width = Fourier.size(
                (int) Math.min(MOST_PADDING * vz.length, vz.length + speed * samples * interval / spacing));
        double[][] spectra = Arrays.stream(vz)
                .map(trace -> Fourier.padded(weighted(faded(trace), size, -DAMPING / size), size))
                .toArray(double[][]::new);
        DoubleFFT_1D transform = new DoubleFFT_1D(width);
        double[] line = new double[2 * width];
        for (int bin = 0; bin < size / 2; bin++) {
            Arrays.fill(line, 0);
            for (int k = 0; k < vz.length; k++) {
                line[2 * k] = spectra[k][2 * bin];
                line[2 * k + 1] = bin == 0 ? 0 : spectra[k][2 * bin + 1];
            }
            transform.complexForward(line);
            Complex rate = Complex.ofCartesian(DAMPING, 2 * Math.PI * bin).divide(size * interval);
            for (int k = 0; k < width; k++) {
                double along = speed * 2 * Math.PI * Math.min(k, width - k) / (width * spacing);
                Complex value = Complex.ofCartesian(line[2 * k], line[2 * k + 1])
                        .multiply(rate)
                        .multiply(density * speed)
                        .divide(rate.multiply(rate).add(along * along).sqrt());
                line[2 * k] = value.real();
                line[2 * k + 1] = value.imag();
            }
            transform.complexInverse(line, true);
            for (int k = 0; k < vz.length; k++) {
                System.arraycopy(line, 2 * k, spectra[k], 2 * bin, 2);
            }
        }
        Arrays.stream(spectra).forEach(Fourier::inverse);
        return Arrays.stream(spectra)
                .map(trace -> weighted(trace, samples, DAMPING / size))
                .toArray(double[][]::new);
    }

    /** Twice as long, dying away from its last value, since a jump would ring back into the record. */
    private static double[] faded(double[] trace) {
        int last = trace.length - 1;
        return IntStream.range(0, 2 * trace.length)
                .mapToDouble(n ->
                        n <= last ? trace[n] : trace[last] * (1 + Math.cos(Math.PI * (n - last) / trace.length)) / 2)
                .toArray();
    }

    private static double[] weighted(double[] series, int count, double growth) {
        return IntStream.range(0, Math.min(count, series.length))
                .mapToDouble(n -> series[n] * Math.exp(growth * n))
                .toArray();
    }
}
