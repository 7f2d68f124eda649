package org.immersa.immersion.illusion;

import java.util.function.IntToDoubleFunction;

/** Gives each channel of some transducers its gain and its delay. */
final class Amplifiers {
    private final double[] gains;
    private final int wholeSteps;
    private final double fraction;

    /** The last few steps' signals, in a ring. */
    private final double[][] past;

    /** The delay is in steps. Its fraction is interpolated linearly, which amplifies no frequency. */
    Amplifiers(Transducers transducers, IntToDoubleFunction gainOfOwner, double delay) {
        gains = transducers.owners().stream()
                .mapToDouble(gainOfOwner::applyAsDouble)
                .toArray();
        wholeSteps = (int) delay;
        fraction = delay - wholeSteps;
        past = new double[wholeSteps + 2][gains.length];
    }

    /** Called in both halves of each step. The second call's signals are the ones that are kept. */
    void pass(int step, double[] signals, double[] result) {
        System.arraycopy(signals, 0, past[step % past.length], 0, gains.length);
        double[] newer = past[Math.floorMod(step - wholeSteps, past.length)];
        double[] older = past[Math.floorMod(step - wholeSteps - 1, past.length)];
        for (int k = 0; k < gains.length; k++) {
            result[k] = gains[k] * ((1 - fraction) * newer[k] + fraction * older[k]);
        }
    }
}
