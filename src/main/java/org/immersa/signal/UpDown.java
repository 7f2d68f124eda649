package org.immersa.signal;

import java.util.Arrays;

import org.jtransforms.fft.DoubleFFT_1D;

/** Splits pressure along a level line in a fluid: p(down, up) = (p ± (ωρ/kz) vz) / 2, in the wavenumber domain. */
public final class UpDown {
    /** Sines of the angles from the vertical between which the split fades out, since 1/kz has no bound at grazing. */
    private static final double STEEP = Math.sin(Math.toRadians(70));

    private static final double GRAZING = Math.sin(Math.toRadians(88));

    private UpDown() {}

    /**
     * The downgoing minus the upgoing pressure. A single receiver takes all waves as vertical.
     *
     * @param vz by receiver and sample
     */
    public static double[][] difference(double[][] vz, double spacing, double interval, double speed, double density) {
        if (vz.length == 1) {
            return new double[][] {Arrays.stream(vz[0]).map(value -> density * speed * value).toArray()};
        }
        int size = Fourier.size(2 * vz[0].length);
        int width = Fourier.size(4 * vz.length);
        double[][] spectra = Arrays.stream(vz).map(trace -> Fourier.padded(trace, size)).toArray(double[][]::new);
        DoubleFFT_1D transform = new DoubleFFT_1D(width);
        double[] line = new double[2 * width];
        for (int bin = 0; bin < size / 2; bin++) {
            Arrays.fill(line, 0);
            for (int k = 0; k < vz.length; k++) {
                line[2 * k] = spectra[k][2 * bin];
                line[2 * k + 1] = bin == 0 ? 0 : spectra[k][2 * bin + 1];
            }
            transform.complexForward(line);
            for (int k = 0; k < width; k++) {
                double sine = k == 0 ? 0 : Math.min(k, width - k) / (width * spacing) * speed / (bin / (size * interval));
                double factor = density * speed * obliquity(sine);
                line[2 * k] *= factor;
                line[2 * k + 1] *= factor;
            }
            transform.complexInverse(line, true);
            for (int k = 0; k < vz.length; k++) {
                System.arraycopy(line, 2 * k, spectra[k], 2 * bin, 2);
            }
        }
        Arrays.stream(spectra).forEach(Fourier::inverse);
        return Arrays.stream(spectra).map(trace -> Arrays.copyOf(trace, vz[0].length)).toArray(double[][]::new);
    }

    private static double obliquity(double sine) {
        return sine >= GRAZING ? 0
                : (1 + Math.cos(Math.PI * Math.max(0, sine - STEEP) / (GRAZING - STEEP))) / 2 / Math.sqrt(1 - sine * sine);
    }
}
