package org.immersa.signal;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Restores a band-limited series from every {@link #factor()}th sample. The weights are the least-squares best for the
 * band's spectrum, which needs far fewer of them, and so far less look-ahead, than a flat low-pass filter.
 */
public final class Interpolator {
    /** Decimated samples in a period of the band's top frequency. */
    private static final double OVERSAMPLING = 2.8;

    private static final int MOST_REACH = 12;

    private final int factor;
    private final int reach;
    /** By phase, for the decimated samples from reach - 1 before to reach after. */
    private final double[][] weights;

    private double error;

    private Interpolator(int factor, int reach, double[] correlation) {
        this.factor = factor;
        this.reach = reach;
        int taps = 2 * reach;
        DMatrixRMaj normal = new DMatrixRMaj(taps, taps);
        for (int k = 0; k < taps * taps; k++) {
            normal.set(k, correlation[factor * Math.abs(k / taps - k % taps)] + (k / taps == k % taps ? 1e-13 : 0));
        }
        weights = new double[factor][taps];
        weights[0][reach - 1] = 1;
        for (int phase = 1; phase < factor; phase++) {
            DMatrixRMaj target = new DMatrixRMaj(taps, 1);
            for (int tap = 0; tap < taps; tap++) {
                target.set(tap, correlation[Math.abs(factor * (tap - reach + 1) - phase)]);
            }
            DMatrixRMaj solution = DMatrixRMaj.wrap(taps, 1, weights[phase]);
            CommonOps_DDRM.solve(normal, target, solution);
            error = Math.max(error, Math.sqrt(Math.abs(1 - CommonOps_DDRM.dot(solution, target))));
        }
    }

    /**
     * The shortest interpolator whose relative L2 error is at most {@code error}, for an amplitude spectrum that ends at
     * about {@code top}. Frequencies are in cycles a sample.
     */
    public static Interpolator design(DoubleUnaryOperator amplitude, double top, double error) {
        int factor = (int) Math.max(1, Math.min(64, 1 / (OVERSAMPLING * top)));
        int bins = 400;
        double spacing = Math.min(0.5, 1.5 * top) / bins;
        double[] power = IntStream.range(0, bins)
                .mapToDouble(k -> Math.pow(amplitude.applyAsDouble((k + 0.5) * spacing), 2))
                .toArray();
        double total = Arrays.stream(power).sum();
        double[] correlation = new double[2 * MOST_REACH * factor];
        Arrays.setAll(
                correlation,
                lag -> IntStream.range(0, bins)
                                .mapToDouble(k -> power[k] * StrictMath.cos(2 * Math.PI * (k + 0.5) * spacing * lag))
                                .sum()
                        / total);
        Interpolator interpolator = new Interpolator(factor, 1, correlation);
        while (interpolator.error > error && interpolator.reach < MOST_REACH) {
            interpolator = new Interpolator(factor, interpolator.reach + 1, correlation);
        }
        return interpolator;
    }

    public int factor() {
        return factor;
    }

    /** Decimated samples needed on each side. */
    public int reach() {
        return reach;
    }

    /** What a decimated sample adds to the restored series, a number of steps after its own. */
    public double response(int steps) {
        int tap = reach - 1 - Math.floorDiv(steps, factor);
        return tap < 0 || tap >= 2 * reach ? 0 : weights[Math.floorMod(steps, factor)][tap];
    }

    /** Adds the restored series to {@code sum}. Decimated sample {@code origin} is at step 0; missing ones count as zero. */
    public void addRestored(double[] kept, int origin, double[] sum) {
        for (int start = 0, first = origin - reach + 1; start < sum.length; start += factor, first++) {
            int from = Math.max(0, -first);
            int to = Math.min(2 * reach, kept.length - first);
            for (int phase = 0; phase < factor && start + phase < sum.length; phase++) {
                double[] taps = weights[phase];
                double value = 0;
                for (int tap = from; tap < to; tap++) {
                    value += taps[tap] * kept[first + tap];
                }
                sum[start + phase] += value;
            }
        }
    }

    /** The transpose of {@link #addRestored}, with decimated sample 0 at step 0. A smooth series comes out {@link #factor} times as large. */
    public double[] gathered(double[] series, int samples) {
        double[] kept = new double[samples];
        for (int step = 0; step < series.length; step++) {
            int first = step / factor - reach + 1;
            double[] taps = weights[step % factor];
            for (int tap = Math.max(0, -first); tap < Math.min(2 * reach, samples - first); tap++) {
                kept[first + tap] += taps[tap] * series[step];
            }
        }
        return kept;
    }
}
