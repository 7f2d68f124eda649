package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Weights that interpolate along one axis of the coarse grid. */
enum Interpolation {
    /**
     * Short waves carry energy more slowly on a grid than they should, so a source gives them too much. A target that took their true amplitude
     * through a {@link SharpInterface} would give back more energy than it took. So these weights are deaf to the shortest waves, and the square of their gain stays under the
     * grid's group velocity, as a share of the true one. Above order 2, that asks for a loss of 3/256 (kh)⁴.
     */
    LOW_PASS(0, 0.02),

    /** The same at order 2, whose group velocity is cos(kh/2). */
    LOW_PASS_AT_ORDER_2(1.0 / 14, 0.02),

    /** For an {@link Overlap}, which gains no energy with any weights. */
    CUBIC(0, 0);

    /** The nodes beside a mirror that share a low-pass filter's correction for a kink. */
    private static final int EDGE_NODES = 6;

    /** The gain is 1 less these times (kh)² and (kh)⁴. */
    private final double squareLoss;

    private final double fourthPowerLoss;

    Interpolation(double squareLoss, double fourthPowerLoss) {
        this.squareLoss = squareLoss;
        this.fourthPowerLoss = fourthPowerLoss;
    }

    static Interpolation lowPass(int order) {
        return order == 2 ? LOW_PASS_AT_ORDER_2 : LOW_PASS;
    }

    /** The nodes that it reads, where there is room. */
    int taps() {
        return this == CUBIC ? 4 : 8;
    }

    /**
     * By index, for a position in cells, on so many nodes from {@code first} on. Fewer than its {@link #taps} lie to one side, and a filter on those would amplify if it held all the
     * moments. Even so it errs in phase, so from two fewer it takes the larger loss of order 2.
     */
    Map<Integer, Double> weights(double position, int first, int nodes) {
        if (this == CUBIC) {
            return completed(Map.of(), position, first, nodes, moments(nodes), 0);
        }
        Interpolation filter = nodes < taps() - 1 ? LOW_PASS_AT_ORDER_2 : this;
        return completed(Map.of(), position, first, nodes, filter.moments(nodes - 2), 2);
    }

    /**
     * Whether it holds for any cubic beside a mirror, or only for a straight line. An overlap also needs the transpose to keep a smooth
     * source smooth, which the swinging weights of a one-sided cubic would not.
     */
    boolean isOfHighOrderAtMirrors() {
        return this != CUBIC;
    }

    /**
     * Weights that have been folded at a mirror, corrected for the kink that a solid's images have there.
     *
     * @param edge the last index before the mirror
     */
    Map<Integer, Double> unkinked(Map<Integer, Double> folded, double position, int edge, int outward) {
        return isOfHighOrderAtMirrors()
                ? completed(folded, position, outward < 0 ? edge : edge - EDGE_NODES + 1, EDGE_NODES, moments(4), 1)
                : completed(folded, position, outward < 0 ? edge : edge - 1, 2, moments(2), 0);
    }

    /** Entry p is what the weights must give for the p-th power of the distance. */
    private double[] moments(int count) {
        return Arrays.copyOf(new double[] {1, 0, 2 * squareLoss, 0, -24 * fourthPowerLoss, 0}, count);
    }

    /** Adds the least weights, on some nodes, that give the sum some moments, and zeros at the Nyquist wavenumber. */
    private static Map<Integer, Double> completed(
            Map<Integer, Double> given, double position, int first, int nodes, double[] moments, int zeros) {
        DMatrixRMaj conditions = new DMatrixRMaj(moments.length + zeros, nodes);
        DMatrixRMaj lacking = new DMatrixRMaj(conditions.numRows, 1);
        for (int row = 0; row < conditions.numRows; row++) {
            boolean alternates = row >= moments.length;
            int power = alternates ? row - moments.length : row;
            IntToDoubleFunction term =
                    index -> (alternates && index % 2 != 0 ? -1 : 1) * StrictMath.pow(index - position, power);
            for (int k = 0; k < nodes; k++) {
                conditions.set(row, k, term.applyAsDouble(first + k));
            }
            lacking.set(row, alternates ? 0 : moments[row]);
            for (Map.Entry<Integer, Double> tap : given.entrySet()) {
                lacking.minus(row, tap.getValue() * term.applyAsDouble(tap.getKey()));
            }
        }
        DMatrixRMaj inverse = new DMatrixRMaj(nodes, conditions.numRows);
        CommonOps_DDRM.pinv(conditions, inverse);
        DMatrixRMaj added = CommonOps_DDRM.mult(inverse, lacking, null);
        Map<Integer, Double> weights = new TreeMap<>(given);
        for (int k = 0; k < nodes; k++) {
            weights.merge(first + k, added.get(k), Double::sum);
        }
        return weights;
    }
}
