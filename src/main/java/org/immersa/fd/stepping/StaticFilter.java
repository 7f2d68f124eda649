package org.immersa.fd.stepping;

import org.immersa.compute.RealArray;

/**
 * Drains what stands still from a solver's fields. A body that moves through a wave leaves stresses behind in a solid, and eddies in a fluid,
 * which never travel and so would pile up for ever. At each call the running mean m and the fields u become
 *
 * <pre>
 *   m += a (u - m)        u -= a m / 4
 * </pre>
 *
 * With calls at a rate of r, a static field dies as exp(-a r t / 2). A wave of angular frequency w is raised in frequency by at most (a r / 2 w)². It
 * also loses a little, about a² / 80 of its amplitude at each call, which bounds a resonance between reflecting walls.
 */
public final class StaticFilter {
    /** In the solver's units, in which the drive is about 1. A field that decayed further would reach subnormal numbers, which are slow. */
    private static final double NEGLIGIBLE = 1e-25;

    /** The m that is taken off lies so far from the mean before the call to that after it. A half would leave some frequencies with no loss at all. */
    private static final double LEAN = 0.55;

    private final Arena arena;
    private final RealArray mean;

    StaticFilter(Arena arena) {
        this.arena = arena;
        int[] bounds = arena.fieldBounds;
        mean = new RealArray(arena.data.raw() instanceof float[], (long) bounds[1] - bounds[0] + bounds[3] - bounds[2]);
    }

    /** Between whole steps. {@code share} is the a above, and must be well under 1. */
    public void apply(double share) {
        int[] bounds = arena.fieldBounds;
        apply(share, bounds[0], bounds[1], 0);
        apply(share, bounds[2], bounds[3], bounds[1] - bounds[0]);
    }

    private void apply(double share, int from, int to, int meanAt) {
        RealArray data = arena.data;
        for (int k = from, m = meanAt; k < to; k++, m++) {
            double value = data.get(k);
            double average = mean.get(m);
            double change = share * (value - average);
            boolean counts = !(Math.abs(value) + Math.abs(average) < NEGLIGIBLE);
            mean.set(m, counts ? average + change : 0);
            data.set(k, counts ? value - share / 4 * (average + LEAN * change) : 0);
        }
    }
}
