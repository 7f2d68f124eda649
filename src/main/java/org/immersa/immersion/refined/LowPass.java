package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Weights that interpolate along one axis of the coarse grid, and are deaf to its shortest waves.
 *
 * <p>Short waves carry energy more slowly on a grid than they should, so a source gives them too much. A target that took
 * their true amplitude from the coarse grid would give back more energy than it took, and a closed model would grow. So
 * the square of the gain stays under the grid's group velocity, as a share of the true one.
 */
final class LowPass {
    static final int TAPS = 8;

    /** The gain is 1 - (kh)² times this at order 2, whose group velocity is cos(kh/2). */
    private static final double SECOND_ORDER_LOSS = 1.0 / 14;

    /** The gain is 1 - (kh)⁴ times this above order 2. The group velocity asks for 3/256. */
    private static final double FOURTH_ORDER_LOSS = 0.02;

    /** The nodes beside a mirror that share the correction for a kink. */
    private static final int EDGE_NODES = 6;

    private LowPass() {}

    /**
     * By index, for a position in cells, on so many nodes from {@code first} on. Fewer than {@link #TAPS} lie to one side, and would amplify if they held all the
     * moments. Even so they err in phase, so from two fewer they take the larger loss of order 2.
     */
    static Map<Integer, Double> weights(double position, int first, int nodes, int order) {
        double[] moments = moments(nodes < TAPS - 1 ? 2 : order);
        return completed(Map.of(), position, first, nodes, Arrays.copyOf(moments, nodes - 2), 2);
    }

    /**
     * Weights that have been folded at a mirror, corrected to hold for any cubic, since a solid's images have a kink there.
     *
     * @param edge the last index before the mirror
     */
    static Map<Integer, Double> unkinked(
            Map<Integer, Double> folded, double position, int edge, int outward, int order) {
        double[] moments = Arrays.copyOf(moments(order), 4);
        return completed(folded, position, outward < 0 ? edge : edge - EDGE_NODES + 1, EDGE_NODES, moments, 1);
    }

    /** Entry p is what the weights must give for the p-th power of the distance. */
    private static double[] moments(int order) {
        return order == 2
                ? new double[] {1, 0, 2 * SECOND_ORDER_LOSS, 0, -24 * FOURTH_ORDER_LOSS, 0}
                : new double[] {1, 0, 0, 0, -24 * FOURTH_ORDER_LOSS, 0};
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
