package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.List;
import org.immersa.immersion.store.Table;

/**
 * The basis of a compressed library's ring, and what else the {@link PilotRuns} tell of the exterior.
 *
 * @param svd spans the scaled echoes on the ring, and the waves that the outside receivers would send to it. Its
 *     residuals are relative to the norm of those
 * @param channelScales the size by which each outside channel is divided, so that all count alike
 * @param echoShare the echo's norm, over the norm against which its errors are measured; at most 1
 * @param echoArrivals by lag: the relative norm of the echo that has returned before it
 * @param receiverArrivals the same for the waves at the outside receivers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record RingBasis(
        Basis svd, double[] channelScales, double echoShare, double[] echoArrivals, double[] receiverArrivals) {

    static RingBasis of(List<Table> tables) {
        return new RingBasis(
                new Basis(tables.get(0).rows(), tables.get(1).rows()[0]),
                tables.get(2).rows()[0],
                tables.get(3).rows()[0][0],
                tables.get(4).rows()[0],
                tables.get(4).rows()[1]);
    }

    /** {@code width} is the bytes for each value of a vector. */
    List<Table> tables(int width) {
        return List.of(
                new Table(svd.vectors(), width),
                Table.exact(svd.residuals()),
                Table.exact(channelScales),
                Table.exact(new double[] {echoShare}),
                Table.exact(echoArrivals, receiverArrivals));
    }

    /** The number of stored vectors. A fit uses the first few, and the rest are kept for finer levels. */
    int storedVectors() {
        return svd.vectors().length;
    }

    /** The fewest vectors that leave at most a relative residual, or all. */
    int rank(double residual) {
        return Math.max(1, svd.rank(residual));
    }

    double[][] vectors(int rank) {
        return Arrays.copyOf(svd.vectors(), rank);
    }

    /** The last lag before which no more than a share has arrived. */
    static int onset(double[] arrivals, double share) {
        return (int) Arrays.stream(arrivals).filter(arrived -> arrived <= share).count() - 1;
    }
}
