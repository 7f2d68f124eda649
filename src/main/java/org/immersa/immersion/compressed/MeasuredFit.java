package org.immersa.immersion.compressed;

import java.util.Optional;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.store.PartStore;

/**
 * The fit that a finished library uses, and what its trials found.
 *
 * @param receiverRank the number of vectors in the basis of the outside receivers' traces
 * @param exhausted whether refining has stopped helping, so that it is not tried again
 */
public record MeasuredFit(Fit fit, int receiverRank, Accuracy accuracy, boolean exhausted) {
    /**
     * Empty until the library is finished. It is stored in the summary's part, so that the two are always replaced
     * together.
     */
    public static Optional<MeasuredFit> read(PartStore store) {
        return LibrarySummary.readMore(store)
                .map(v -> new MeasuredFit(
                        new Fit((int) v[0], (int) v[1], (int) v[2], (int) v[3], (int) v[4], (int) v[5]),
                        (int) v[6],
                        new Accuracy(v[7], v[8], v[9]),
                        v[10] != 0));
    }

    public double[] values() {
        return new double[] {
            fit.level(),
            fit.probes(),
            fit.rank(),
            fit.echoRank(),
            fit.firstLag(),
            fit.firstReceiverLag(),
            receiverRank,
            accuracy.inside(),
            accuracy.trace(),
            accuracy.change(),
            exhausted ? 1 : 0
        };
    }
}
