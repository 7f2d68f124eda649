package org.immersa.fd.contact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.fd.grid.Stencils;

/**
 * A mirror gives a sloping field a kink, which a difference above order 2 reads across. The last nodes make up for that, and so
 * hold the field of points a little farther in: 0.08 of a cell on the edge, at order 4. A cubic through those points gives the field at the nodes.
 */
final class MirrorKink {
    /** Those that the cubic runs through. */
    static final int NODES = 4;

    /** By holder and node. */
    private final DMatrixRMaj shares = new DMatrixRMaj(NODES, NODES);

    /** For a field on nodes, or on half nodes. */
    MirrorKink(int order, boolean half) {
        double[] shifts = shifts(order, half);
        // By power of the depth and by node.
        DMatrixRMaj exact = new DMatrixRMaj(NODES, NODES);
        for (int k = 0; k < NODES * NODES; k++) {
            exact.set(k, Math.pow(k % NODES + (half ? 0.5 : 0), Math.floorDiv(k, NODES)));
        }
        DMatrixRMaj held = exact.copy();
        for (int node = 0; node < NODES; node++) {
            held.add(1, node, shifts[node]);
        }
        CommonOps_DDRM.solve(held, exact, shares);
    }

    /** A difference is a weighted sum of the slopes between neighbours. This finds the slopes that make it 1 everywhere, when their images are opposite. */
    private static double[] shifts(int order, boolean half) {
        double[] weights = Stencils.difference(order);
        double[] slopes = new double[4 * order];
        Arrays.fill(slopes, 1);
        for (int pass = 0; pass < 30; pass++) {
            for (int k = 0; k < slopes.length - weights.length; k++) {
                double excess = -1;
                for (int l = 0; l < weights.length; l++) {
                    for (int m = k - l; m <= k + l; m++) {
                        // Between half nodes, one more slope lies on the mirror itself, and is zero.
                        int image = (half ? -2 : -1) - m;
                        excess += weights[l] * (m >= 0 ? slopes[m] : image >= 0 ? -slopes[image] : 0);
                    }
                }
                slopes[k] -= excess / weights[0];
            }
        }
        return IntStream.range(0, NODES)
                .mapToDouble(k -> Arrays.stream(slopes, k, slopes.length)
                        .map(slope -> 1 - slope)
                        .sum())
                .toArray();
    }

    /** The share of what one node holds in the true field at another. Both count from the edge. */
    double share(int holder, int node) {
        return shares.get(holder, node);
    }
}
