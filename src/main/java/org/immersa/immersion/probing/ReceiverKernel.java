package org.immersa.immersion.probing;

import java.util.Arrays;
import org.immersa.compute.ComplexProduct;
import org.immersa.compute.Parallel;
import org.immersa.signal.Fourier;
import org.immersa.signal.Series;

/**
 * The kernel R, from the coefficients of a source on the ring to some outputs: outside receivers, or the vectors of their
 * {@link ReceiverBasis}. Receivers feed nothing back, so one convolution by FFT after the run serves the whole record. R is
 * held as a matrix for each frequency.
 */
public final class ReceiverKernel {
    private final int rank;
    private final int outputs;
    private final int firstLag;
    /**
     * The kernel's length in decimated samples. Later samples of its input cannot reach a receiver within the record.
     */
    private final int lags;

    /** The length of the transforms. */
    private final int size;
    /** By bin, from the first to the Nyquist one. */
    private final ComplexProduct[] spectra;

    private final LibraryPlan plan;

    /**
     * A kernel that is zero until it is {@link #set}.
     *
     * @param firstLag the lag at which it starts, at least minus the interpolator's reach
     * @param compact whether to hold it in 16 bits
     */
    public ReceiverKernel(LibraryPlan plan, int rank, int outputs, int firstLag, boolean compact) {
        this.plan = plan;
        this.rank = rank;
        this.outputs = outputs;
        this.firstLag = firstLag;
        lags = plan.receiverLags(firstLag);
        size = size(lags);
        spectra = compact
                ? ComplexProduct.compact(size / 2 + 1, rank, outputs)
                : ComplexProduct.plain(size / 2 + 1, rank, outputs, plan.ring.single());
    }

    private static int size(int lags) {
        return Fourier.size(2 * lags);
    }

    /** The memory that one takes, at so many bytes for each real number. */
    static long bytes(int rank, int outputs, int lags, int width) {
        return (size(lags) + 2L) * rank * outputs * width;
    }

    /** Takes a ring vector's response at each output, by lag from the first. Different threads may set different vectors. */
    public void set(int vector, double[][] responses) {
        double[][] byOutput = Series.spectra(responses, size);
        double[] row = new double[2 * outputs];
        for (int bin = 0; bin < spectra.length; bin++) {
            unpack(byOutput, bin, row, 0, row, outputs);
            spectra[bin].setRow(vector, row);
        }
    }

    /**
     * Convolves the ring's coefficients, by decimated sample, into a series for each output. The series start one
     * interpolator's reach before time 0.
     */
    public double[][] convolve(double[][] coefficients, int threads) {
        int lead = plan.ring.interpolator.reach();
        int samples = plan.lags;
        double[][] inputs = Series.spectra(
                Series.transposed(Arrays.copyOf(coefficients, Math.min(lags, coefficients.length)), rank), size);
        double[][] results = new double[outputs][size];
        Parallel.forEach(threads, threads, part -> {
            double[] real = new double[rank];
            double[] imaginary = new double[rank];
            for (int bin = spectra.length * part / threads; bin < spectra.length * (part + 1) / threads; bin++) {
                unpack(inputs, bin, real, 0, imaginary, 0);
                pack(spectra[bin].multiply(real, imaginary), bin, results);
            }
        });
        double[][] series = new double[outputs][samples];
        Parallel.forEach(outputs, threads, k -> {
            Fourier.inverse(results[k]);
            System.arraycopy(results[k], 0, series[k], lead + firstLag, Math.min(lags, samples - lead - firstLag));
        });
        return series;
    }

    /** The transpose of {@link #convolve}: from a series for each output to the ring's coefficients, by as many decimated samples. */
    public double[][] convolveTransposed(double[][] byOutput) {
        int samples = byOutput[0].length;
        double[][] inputs = Arrays.stream(byOutput)
                .map(series -> Fourier.padded(Arrays.copyOf(series, Math.min(lags, samples)), size))
                .toArray(double[][]::new);
        double[][] results = new double[rank][size];
        double[] real = new double[outputs];
        double[] imaginary = new double[outputs];
        for (int bin = 0; bin < spectra.length; bin++) {
            unpack(inputs, bin, real, 0, imaginary, 0);
            pack(spectra[bin].multiplyTransposed(real, imaginary), bin, results);
        }
        double[][] series = new double[rank][samples];
        for (int k = 0; k < rank; k++) {
            Fourier.inverse(results[k]);
            for (int n = Math.max(0, firstLag); n < Math.min(samples, firstLag + lags); n++) {
                series[k][n] = results[k][n - firstLag];
            }
        }
        return Series.transposed(series, samples);
    }

    private void pack(double[] product, int bin, double[][] transforms) {
        for (int k = 0; k < transforms.length; k++) {
            transforms[k][realAt(bin)] = product[k];
            if (isComplex(bin)) {
                transforms[k][2 * bin + 1] = product[transforms.length + k];
            }
        }
    }

    /** Copies one bin of each of some transforms, as {@link Fourier#forward} packs them. */
    private void unpack(
            double[][] transforms, int bin, double[] real, int realAt, double[] imaginary, int imaginaryAt) {
        for (int k = 0; k < transforms.length; k++) {
            real[realAt + k] = transforms[k][realAt(bin)];
            imaginary[imaginaryAt + k] = isComplex(bin) ? transforms[k][2 * bin + 1] : 0;
        }
    }

    private int realAt(int bin) {
        return 2 * bin == size ? 1 : 2 * bin;
    }

    private boolean isComplex(int bin) {
        return bin > 0 && 2 * bin < size;
    }
}
