package org.immersa.immersion.probing;

import org.immersa.model.Fingerprint;

/**
 * The sizes of one version of a compressed library's kernels. The kernels follow from these numbers and the probes
 * alone.
 *
 * @param level sets the target error, tolerance / 2^level
 * @param probes the number of probes that are combined
 * @param rank the number of basis vectors from which the outside receivers' traces are computed
 * @param echoRank the number of those, from the first, that carry the echo. The echo is only a correction, and so does
 *     with fewer
 * @param firstLag the lags that the echo's kernel skips because nothing has returned yet, counted from the first that
 *     a run can use
 * @param firstReceiverLag the lag at which the receivers' kernel starts. It is negative for receivers near the ring, since a
 *     band-limited arrival has a precursor
 */
public record Fit(int level, int probes, int rank, int echoRank, int firstLag, int firstReceiverLag) {
    /** What the names of all kernels' parts start with. */
    public static final String KERNEL = "kernel-";

    /** That of a library with no probes, and so with no kernels. */
    public static final Fit NONE = new Fit(0, 0, 0, 0, 0, 0);

    /** This fit, with kernels that start at the same lags as another's. */
    public Fit startingAs(Fit other) {
        return new Fit(level, probes, rank, echoRank, other.firstLag, other.firstReceiverLag);
    }

    /** What the names of its kernels' parts start with. */
    public String prefix() {
        return KERNEL
                + Fingerprint.of(level, probes, rank, echoRank, firstLag, firstReceiverLag)
                        .substring(0, 6) + "-";
    }
}
