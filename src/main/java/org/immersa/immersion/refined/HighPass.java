package org.immersa.immersion.refined;

import org.immersa.signal.Series;

/**
 * Takes the steady part out of an echo, where a porous floor crosses the ring. Nothing resists an eddy or a locked-in stress, so each
 * grid sums its drive of those over time. The two grids disagree on them at such a floor, and the loop between them would feed them.
 */
final class HighPass {
    /** One for each sum over time in the loop. */
    private static final int STAGES = 3;

    /** The share that a stage takes in a step: twice the rate at which the loop grew. An echo of 60 steps a period then leads by 0.02 radians. */
    private static final double LEAK = 8e-4;

    private final double[][] means;

    HighPass(int channels) {
        means = new double[STAGES][channels];
    }

    /** Filters the next step's values in place. */
    void apply(double[] values) {
        for (double[] mean : means) {
            Series.addTimes(-1, mean, values);
            Series.addTimes(LEAK, values, mean);
        }
    }
}
