package org.immersa.immersion.library;

import java.util.Arrays;
import java.util.Optional;
import org.immersa.immersion.store.PartStore;

/**
 * What is known of a finished library.
 *
 * @param channels the recording channels of an exact library, or the basis vectors of a compressed one, of which
 *     one with no probes has none
 * @param firstLag the decimated samples before the first echo, which a compressed library does not store
 * @param error the relative L2 error measured against a full run; 0 for an exact library, which needs no such run
 * @param buildSeconds the wall time of the build. Work of earlier processes or of shards counts as if the last process
 *     had done it
 */
public record LibrarySummary(int channels, int firstLag, double error, double buildSeconds) {
    private static final String PART = "summary";
    private static final int VALUES = 4;

    public static Optional<LibrarySummary> read(PartStore store) {
        return store.read(PART)
                .map(table -> new LibrarySummary((int) table[0][0], (int) table[0][1], table[0][2], table[0][3]));
    }

    /** The further numbers that {@link Library#finishBuild} stored with the summary. */
    public static Optional<double[]> readMore(PartStore store) {
        return store.read(PART).map(table -> Arrays.copyOfRange(table[0], VALUES, table[0].length));
    }

    void write(PartStore store, double... more) {
        double[] row = Arrays.copyOf(new double[] {channels, firstLag, error, buildSeconds}, VALUES + more.length);
        System.arraycopy(more, 0, row, VALUES, more.length);
        store.write(PART, false, new double[][] {row});
    }
}
