package org.immersa.inversion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.signal.Series;

/**
 * What the instruments of one shot do to its traces: a filter, which turns the model's wavelet into the one that was sent, and a gain for each trace.
 *
 * @param first the delay of the first tap, in samples
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Response(int first, double[] taps, double[] gains) {
    static Response none(int traces) {
        double[] gains = new double[traces];
        Arrays.fill(gains, 1);
        return new Response(0, new double[] {1}, gains);
    }

    /** A copy that is so many samples later. */
    static double[] delayed(double[] trace, int delay) {
        double[] result = new double[trace.length];
        int length = trace.length - Math.abs(delay);
        if (length > 0) {
            System.arraycopy(trace, Math.max(0, -delay), result, Math.max(0, delay), length);
        }
        return result;
    }

    double[][] applied(double[][] traces) {
        return convolved(traces, 1);
    }

    double[][] transposed(double[][] traces) {
        return convolved(traces, -1);
    }

    /** The same filter, with every gain 1. */
    Response filter() {
        return new Response(first, taps, none(gains.length).gains);
    }

    private double[][] convolved(double[][] traces, int direction) {
        return IntStream.range(0, traces.length)
                .mapToObj(k -> {
                    double[] sum = new double[traces[k].length];
                    for (int tap = 0; tap < taps.length; tap++) {
                        Series.addTimes(gains[k] * taps[tap], delayed(traces[k], direction * (first + tap)), sum);
                    }
                    return sum;
                })
                .toArray(double[][]::new);
    }
}
