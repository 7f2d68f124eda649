package org.immersa.immersion.compressed;

import java.util.Optional;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.store.PartStore;

/**
 * The fit that a finished library uses, and what its trials found.
 *
 * @param heardRank the size of the basis of the outside receivers' traces
 * @param exhausted whether the finest level has been tried, so that nothing more can be gained
 */
public record MeasuredFit(Fit fit, int heardRank, Accuracy accuracy, boolean exhausted) {
    /** It is stored with the summary, so that the two change in one stroke. */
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
            fit.firstHeard(),
            heardRank,
            accuracy.inside(),
            accuracy.trace(),
            accuracy.change(),
            exhausted ? 1 : 0
        };
    }
}
