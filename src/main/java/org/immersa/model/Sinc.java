package org.immersa.model;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Band-limited interpolation of evenly spaced samples, from a table: sources call it at every step. */
final class Sinc {
    static final int REACH = 8;
    private static final int PHASES = 512;
    private static final double[] KERNEL = IntStream.rangeClosed(0, REACH * PHASES + 1)
            .mapToDouble(k -> kernel((double) k / PHASES))
            .toArray();

    private Sinc() {}

    /** With a Blackman window. */
    private static double kernel(double x) {
        double turn = Math.PI * x / REACH;
        return x == 0
                ? 1
                : x >= REACH
                        ? 0
                        : StrictMath.sin(Math.PI * x)
                                / (Math.PI * x)
                                * (0.42 + 0.5 * StrictMath.cos(turn) + 0.08 * StrictMath.cos(2 * turn));
    }

    /** At a position counted in samples. There are {@code count} of them, with silence on both sides. */
    static double at(IntToDoubleFunction samples, int count, double position) {
        double sum = 0;
        int last = (int) Math.min(count - 1, Math.floor(position) + REACH);
        for (int k = (int) Math.max(0, Math.ceil(position) - REACH); k <= last; k++) {
            double place = Math.abs(position - k) * PHASES;
            int index = (int) place;
            sum += samples.applyAsDouble(k) * (KERNEL[index] + (place - index) * (KERNEL[index + 1] - KERNEL[index]));
        }
        return sum;
    }
}
