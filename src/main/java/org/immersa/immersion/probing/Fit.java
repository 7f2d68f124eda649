package org.immersa.immersion.probing;

import org.immersa.model.Fingerprint;

/**
 * How finely a compressed library's kernels are made from its probes. The kernels follow from these numbers alone.
 *
 * @param level see {@link ProbePlan#aim}
 * @param rank the ring vectors through which the outside receivers hear
 * @param echoRank the first so many of those, which carry the echo. It is only a correction, and so does with fewer
 * @param firstLag the decimated lags that the echo's kernel skips, counted from the first that a run can use
 * @param firstHeard the decimated lag at which the receivers' kernel starts; it is negative for receivers near the ring
 */
public record Fit(int level, int probes, int rank, int echoRank, int firstLag, int firstHeard) {
    /** What the names of all kernels' parts start with. */
    public static final String KERNEL = "kernel-";

    /** With kernels that start at the same lags as another's. */
    public Fit startingAs(Fit other) {
        return new Fit(level, probes, rank, echoRank, other.firstLag, other.firstHeard);
    }

    /** What the names of its kernels' parts start with. */
    public String prefix() {
        return KERNEL
                + Fingerprint.of(level, probes, rank, echoRank, firstLag, firstHeard)
                        .substring(0, 6) + "-";
    }
}
