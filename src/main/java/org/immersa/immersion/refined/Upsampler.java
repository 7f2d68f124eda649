package org.immersa.immersion.refined;

import java.util.Arrays;
import org.immersa.signal.Series;

/**
 * Channels that are known at coarse steps, at the fine steps between their last two samples. It takes the polynomial
 * through the last few, so it needs nothing from the future, and the two grids can be stepped in turn.
 */
final class Upsampler {
    /** With fewer, the lag of a lopsided polynomial would let a closed model grow. */
    private static final int SAMPLES = 6;

    /** The channels at the time last asked for. */
    final double[] values;

    /** The newest is first. */
    private final double[][] samples;

    /** By fine half steps before the newest sample, and by sample. */
    private final double[][] weights;

    Upsampler(int channels, int ratio) {
        values = new double[channels];
        samples = new double[SAMPLES][channels];
        weights = new double[2 * ratio][SAMPLES];
        for (int lag = 0; lag < weights.length; lag++) {
            for (int k = 0; k < SAMPLES; k++) {
                weights[lag][k] = 1;
                for (int m = 0; m < SAMPLES; m++) {
                    weights[lag][k] *= m == k ? 1 : (lag / (2.0 * ratio) - m) / (k - m);
                }
            }
        }
    }

    /** The array of a new sample, which the caller overwrites. */
    double[] next() {
        double[] oldest = samples[SAMPLES - 1];
        System.arraycopy(samples, 0, samples, 1, SAMPLES - 1);
        samples[0] = oldest;
        return oldest;
    }

    /** Sets the values at so many fine half steps before the newest sample. */
    void moveTo(int lag) {
        double[] w = weights[lag];
        Arrays.fill(values, 0);
        for (int k = 0; k < SAMPLES; k += 2) {
            Series.addTimes(w[k], samples[k], w[k + 1], samples[k + 1], values);
        }
    }
}
