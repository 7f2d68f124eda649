package org.immersa.spectral;

/**
 * Fades out a point source's shortest waves. Cut off sharply at the grid's limit, it would ring along its whole row and
 * column for as long as it acts.
 */
final class SourceFilter {
    private static final double CENTRE = 0.72;
    private static final double WIDTH = 0.115;

    private SourceFilter() {}

    /** At a fraction of the highest wavenumber or degree that the grid holds. */
    static double gain(double fraction) {
        // Close to an error function, whose transform has the shortest tails.
        double s = (fraction - CENTRE) / WIDTH;
        return (1 - StrictMath.tanh(1.128 * s + 0.101 * s * s * s)) / 2;
    }
}
