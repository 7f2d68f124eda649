package org.immersa.inversion;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The times at which observed and modelled traces are compared. Both are brought there by one low-pass filter and one taper, whatever their own
 * sampling, so equal waves give equal samples.
 */
final class Sampling {
    /** Samples in a period of the highest frequency. The product of two such waves is then summed without aliasing. */
    static final double PER_PERIOD = 2.8;
    /** The filter's half length, in samples. */
    private static final int REACH = 6;

    /** In seconds. */
    final double interval;

    final int samples;
    /** The steps to a sample. */
    private final int stride;

    private final double[] filter;
    private final double[] taper;

    /** All in seconds. The comparison fades in after {@code start}, if that is above 0, and fades out before {@code end}, each over {@code fade}. */
    Sampling(double step, int stride, double start, double end, double fade) {
        this.stride = stride;
        interval = stride * step;
        samples = (int) (end / interval) + 1;
        filter = IntStream.range(0, 2 * REACH * stride + 1)
                .mapToDouble(k -> kernel((double) k / stride - REACH) / stride)
                .toArray();
        // The filter must not feel the ends of the record, which differ between the two kinds of trace.
        double margin = REACH / 2.0 * interval;
        taper = IntStream.range(0, samples)
                .mapToDouble(n -> ramp((end - margin - n * interval) / fade)
                        * (start > 0 ? ramp((n * interval - start - margin) / fade) : 1))
                .toArray();
    }

    /** Rises smoothly from 0 to 1 as its argument does. */
    static double ramp(double share) {
        return share <= 0 ? 0 : share >= 1 ? 1 : (1 - Math.cos(Math.PI * share)) / 2;
    }

    /** A sinc under a Blackman window, at a distance in samples. */
    private static double kernel(double distance) {
        double x = Math.PI * distance;
        double cosine = Math.cos(x / REACH);
        return Math.abs(distance) >= REACH
                ? 0
                : (x == 0 ? 1 : Math.sin(x) / x) * (0.34 + cosine * (0.5 + 0.16 * cosine));
    }

    /** The weights, for traces of one start and interval: by sample, the number of the first value used and then a weight for each. */
    double[][] weights(double start, double spacing) {
        double[][] rows = new double[samples][];
        for (int n = 0; n < samples; n++) {
            double centre = n * interval - start;
            int first = (int) Math.max(0, Math.ceil((centre - REACH * interval) / spacing));
            double scale = taper[n] * spacing / interval;
            rows[n] = new double[(int) (2 * REACH * interval / spacing) + 2];
            Arrays.setAll(
                    rows[n], k -> k == 0 ? first : scale * kernel(((first + k - 1) * spacing - centre) / interval));
        }
        return rows;
    }

    double[] observed(double[] trace, double[][] weights) {
        double[] result = new double[samples];
        for (int n = 0; n < samples; n++) {
            int first = (int) weights[n][0] - 1;
            for (int k = 1; k < Math.min(weights[n].length, trace.length - first); k++) {
                result[n] += weights[n][k] * trace[first + k];
            }
        }
        return result;
    }

    /** From a trace at every step. */
    double[] modelled(double[] trace) {
        double[] result = new double[samples];
        for (int n = 0; n < samples; n++) {
            int first = (n - REACH) * stride;
            double sum = 0;
            for (int k = Math.max(0, -first); k < Math.min(filter.length, trace.length - first); k++) {
                sum += filter[k] * trace[first + k];
            }
            result[n] = taper[n] * sum;
        }
        return result;
    }

    /** The transpose of {@link #modelled}. */
    double[] spread(double[] values, int length) {
        double[] trace = new double[length];
        for (int n = 0; n < samples; n++) {
            int first = (n - REACH) * stride;
            double value = taper[n] * values[n];
            for (int k = Math.max(0, -first); k < Math.min(filter.length, length - first); k++) {
                trace[first + k] += filter[k] * value;
            }
        }
        return trace;
    }
}
