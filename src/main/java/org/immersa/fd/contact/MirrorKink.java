package org.immersa.fd.contact;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Stencils;

/**
 * A mirror gives a sloping field a kink, which a difference above order 2 reads across. The last nodes make up for that, and so
 * hold the field of points a little farther in: 0.08 of a cell on the edge, at order 4. A cubic through those points gives the field at the nodes.
 */
final class MirrorKink {
    /** Those that the cubic runs through. */
    static final int NODES = 4;

    /** In cells, from the last node inward. */
    private final double[] shifts;

    /** For a field on nodes, or on half nodes. */
    MirrorKink(int order, boolean half) {
        shifts = shifts(order, half);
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
        double share = 1;
        for (int m = 0; m < NODES; m++) {
            share *= m == holder ? 1 : (node - m - shifts[m]) / (holder + shifts[holder] - m - shifts[m]);
        }
        return share;
    }
}
