package org.immersa.inversion;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.immersa.signal.Series;

/**
 * Which parts of a shot's {@link Response} are unknown. They are fitted anew to every trial model, by least squares in the misfit's own norm (variable projection). So they cannot
 * keep what a poor start made of them, and the misfit's gradient may treat them as fixed.
 *
 * @param lag the delay of the wavelet, in samples
 * @param reach the filter's taps before and after that delay; none where the model's wavelet is trusted
 * @param gains by trace: where the fit of an unknown gain begins
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Calibration(int lag, Reach reach, List<Channel> channels, double[] gains) {
    record Reach(int before, int after) {
        static final Reach NONE = new Reach(0, 0);

        int taps() {
            return before + after + 1;
        }
    }

    enum Channel {
        SOUND,
        /** Its gain is unknown, and may be negative. */
        SCALED,
        /** It is left out. */
        DEAD
    }

    /** A linear map from one trace to its part of the residuals. */
    interface Weighing {
        double[] of(int trace, double[] samples);
    }

    /** Tikhonov damping of the filter, as a share of the traces' power. It only settles the frequencies that the model's wavelet lacks. */
    private static final double DAMPING = 1e-6;

    /** The filter and the gains are fitted in turn, this often. */
    private static final int ROUNDS = 20;

    /** The normal equations of the filter for one trace whose gain is 1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Equations(double[][] matrix, double[] right) {}

    static Calibration none(int traces) {
        return new Calibration(
                0,
                Reach.NONE,
                Collections.nCopies(traces, Channel.SOUND),
                Response.none(traces).gains());
    }

    boolean hasFilter() {
        return !reach.equals(Reach.NONE);
    }

    /** Whether the same things are unknown in both. */
    boolean isLike(Calibration other) {
        return reach.equals(other.reach) && channels.equals(other.channels);
    }

    /** The response that best turns some traces into others. */
    Response fit(double[][] from, double[][] to, Weighing weighing) {
        Equations[] equations = new Equations[from.length];
        int[] used = IntStream.range(0, from.length)
                .filter(k -> channels.get(k) == Channel.SCALED || (hasFilter() && channels.get(k) == Channel.SOUND))
                .toArray();
        for (int k : used) {
            double[][] columns = IntStream.rangeClosed(lag - reach.before, lag + reach.after)
                    .mapToObj(delay -> weighing.of(k, Response.delayed(from[k], delay)))
                    .toArray(double[][]::new);
            equations[k] = new Equations(Rows.products(columns), Rows.times(columns, weighing.of(k, to[k])));
        }
        double[] taps = {1};
        double[] found = gains.clone();
        for (int round = hasFilter() && channels.contains(Channel.SCALED) ? ROUNDS : 1; round > 0; round--) {
            taps = hasFilter() ? filter(equations, used, found) : taps;
            for (int k : used) {
                double power = Rows.dot(taps, Rows.times(equations[k].matrix, taps));
                if (channels.get(k) == Channel.SCALED && power > 0) {
                    found[k] = Rows.dot(taps, equations[k].right) / power;
                }
            }
        }
        return new Response(lag - reach.before, taps, found);
    }

    private double[] filter(Equations[] equations, int[] used, double[] scales) {
        int size = reach.taps();
        double[][] matrix = new double[size][size];
        double[] right = new double[size];
        for (int k : used) {
            Series.addTimes(scales[k], equations[k].right, right);
            for (int row = 0; row < size; row++) {
                Series.addTimes(scales[k] * scales[k], equations[k].matrix[row], matrix[row]);
            }
        }
        double power = matrix[reach.before][reach.before];
        if (!(power > 0)) {
            return right;
        }
        Arrays.stream(matrix).forEach(row -> Series.scale(1 / power, row));
        Series.scale(1 / power, right);
        IntStream.range(0, size).forEach(tap -> matrix[tap][tap] += DAMPING);
        return new LUDecomposition(new Array2DRowRealMatrix(matrix, false))
                .getSolver()
                .solve(new ArrayRealVector(right, false))
                .toArray();
    }
}
