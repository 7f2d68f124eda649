package org.immersa.immersion.compressed;

/**
 * What the {@link Trial}s found of a compressed library: relative L2 errors at the worst station.
 *
 * @param inside with sources and receivers inside S_rec; 0 for a remote library, which serves none
 * @param trace with the survey's outside sources and an interior that the library never saw; 0 if it had none
 * @param change the same error as a share of the change that this interior makes
 */
record Accuracy(double inside, double trace, double change) {
    /** A change may be so many times less accurate than a trace. */
    static final double CHANGE_TOLERANCES = 10;

    /**
     * The error that counts against the tolerance. Sources and receivers that are all outside the ring ask less of a
     * library than those inside, whose whole traces pass through it.
     */
    double worst(boolean allOutside) {
        return Math.max(Math.max(trace, change / CHANGE_TOLERANCES), allOutside && change > 0 ? 0 : inside);
    }

    /** The error of a run in which at most this share of an outside station's trace came through the library. */
    double ofRun(boolean allOutside, double changeShare) {
        double outside = changeShare * (change > 0 ? change : inside);
        return allOutside ? outside : Math.max(inside, trace) * Math.max(1, changeShare);
    }
}
