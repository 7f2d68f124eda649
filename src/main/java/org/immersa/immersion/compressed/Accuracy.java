package org.immersa.immersion.compressed;

/**
 * What the {@link Trials} found of a compressed library: relative L2 errors at the worst station.
 *
 * @param inside the error of a trace with sources inside S_rec; 0 for a remote library, which serves none
 * @param trace the error of a trace with the survey's outside sources and an unseen interior; 0 if there are no such
 *     sources
 * @param change that same error, relative to the change which the unseen interior makes to the trace
 */
record Accuracy(double inside, double trace, double change) {
    /** The error of a change may be this many times the tolerance. */
    static final double CHANGE_TOLERANCES = 10;

    /**
     * The error that is held against the tolerance: max(trace, change / 10, inside). The last is left out if all
     * sources and receivers are outside the ring, since no whole trace then passes through the library.
     */
    double worst(boolean allOutside) {
        return Math.max(Math.max(trace, change / CHANGE_TOLERANCES), allOutside && change > 0 ? 0 : inside);
    }

    /** What {@link #worst} would be for a receiver whose change has some relative error and makes up some share of its trace. */
    static double ofEcho(double error, double share) {
        return error * Math.max(share, Math.min(1, share / Trial.FAINT_CHANGE) / CHANGE_TOLERANCES);
    }

    /**
     * The estimated error of one run. {@code changeShare} is the largest |R * s| / |d| of an outside station: the
     * share of its trace that came through the library. It exceeds 1 in a new shadow, where R * s cancels most of d0,
     * and the error grows with it.
     */
    double ofRun(boolean allOutside, double changeShare) {
        double outside = changeShare * (change > 0 ? change : inside);
        return allOutside ? outside : Math.max(inside, trace) * Math.max(1, changeShare);
    }
}
