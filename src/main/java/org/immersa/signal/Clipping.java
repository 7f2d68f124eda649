package org.immersa.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Restores the peaks that a recorder has cut off. The lost samples are chosen to put the least energy where the trace's smoothed spectrum is weak, and the spectrum is then
 * estimated again. That needs frequencies that the trace leaves empty, so it restores less of a trace that is barely sampled.
 */
public final class Clipping {
    private static final int ROUNDS = 10;

    /** In periods: the width of the lag window that smooths the spectrum. */
    private static final double MEMORY = 2;

    /** No frequency is taken to have less than this share of the strongest one's power. */
    private static final double FLOOR = 1e-7;

    private Clipping() {}

    /** A copy in which the samples at some indices are at least as large as they were recorded. */
    public static double[] restored(double[] trace, int[] clipped, double samplesAPeriod) {
        double[] result = trace.clone();
        int size = Fourier.size(2 * trace.length);
        for (int round = 0; round < ROUNDS && clipped.length > 0; round++) {
            double[] filter = inverseCovariance(result, size, MEMORY * samplesAPeriod);
            DMatrixRMaj normal = new DMatrixRMaj(clipped.length, clipped.length);
            DMatrixRMaj slope = new DMatrixRMaj(clipped.length, 1);
            for (int i = 0; i < clipped.length; i++) {
                int at = clipped[i];
                slope.set(
                        i,
                        IntStream.range(0, result.length)
                                .mapToDouble(n -> filter[Math.abs(n - at)] * result[n])
                                .sum());
                for (int j = 0; j < clipped.length; j++) {
                    normal.set(i, j, filter[Math.abs(at - clipped[j])]);
                }
            }
            DMatrixRMaj excess = new DMatrixRMaj(clipped.length, 1);
            CommonOps_DDRM.solve(normal, slope, excess);
            for (int i = 0; i < clipped.length; i++) {
                int at = clipped[i];
                double value = result[at] - excess.get(i);
                result[at] = trace[at] > 0 ? Math.max(trace[at], value) : Math.min(trace[at], value);
            }
        }
        return result;
    }

    /** By lag: the transform of one over the smoothed power spectrum. */
    private static double[] inverseCovariance(double[] trace, int size, double memory) {
        double[] amplitudes = Fourier.amplitudes(trace, size);
        double[] series =
                evenSeries(Arrays.stream(amplitudes).map(each -> each * each).toArray());
        for (int lag = 0; lag < size; lag++) {
            series[lag] *= Math.exp(-Math.pow(Math.min(lag, size - lag) / memory, 2) / 2);
        }
        double[] power = Fourier.amplitudes(series, size);
        double peak = Misfit.peak(power);
        return evenSeries(
                Arrays.stream(power).map(each -> 1 / (each / peak + FLOOR)).toArray());
    }

    /** The series whose spectrum is real, and has these values from bin 0 to the last. */
    private static double[] evenSeries(double[] bins) {
        double[] series = new double[2 * bins.length - 2];
        for (int k = 0; k + 1 < bins.length; k++) {
            series[2 * k] = bins[k];
        }
        series[1] = bins[bins.length - 1];
        Fourier.inverse(series);
        return series;
    }
}
