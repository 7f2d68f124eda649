package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.List;
import org.immersa.immersion.store.Table;

/**
 * The basis of a compressed library's ring, and what else the first few runs tell of the exterior.
 *
 * @param svd spans the scaled echoes on the ring, and the waves that the outside receivers would send to it. Its residuals
 *     are relative to those
 *
 * @param loudness by outside channel
 * @param echoShare the size of the echo, as a share of the size against which its errors are measured; at most 1
 * @param echoArrivals by decimated lag: the share of that size which has come back before it
 * @param receiverArrivals the same for the outside receivers
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record RingBasis(Basis svd, double[] loudness, double echoShare, double[] echoArrivals, double[] receiverArrivals) {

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
                Table.exact(loudness),
                Table.exact(new double[] {echoShare}),
                Table.exact(echoArrivals, receiverArrivals));
    }

    /** All ring vectors, of which a library uses the first few and keeps the rest in reserve. */
    int reserve() {
        return svd.vectors().length;
    }

    /** The fewest ring vectors that leave at most a residual, or all. */
    int rank(double residual) {
        return Math.max(1, svd.rank(residual));
    }

    double[][] vectors(int rank) {
        return Arrays.copyOf(svd.vectors(), rank);
    }

    /** The lags before which no more than a share has arrived. */
    static int onset(double[] arrivals, double share) {
        return (int) Arrays.stream(arrivals).filter(arrived -> arrived <= share).count() - 1;
    }
}
