package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.immersa.signal.Series;

/**
 * The times at which observed and modelled traces are compared. Both are brought there by one low-pass filter, whatever their own
 * sampling, so equal waves give equal samples.
 */
final class Sampling {
    /** Samples in a period of the highest frequency. The product of two such waves is then summed without aliasing. */
    static final double PER_PERIOD = 2.8;
    /** The filter's half length, in samples. */
    private static final int REACH = 6;

    /** In seconds. */
    final double interval;

    /** Of the wavelet's peak frequency, in seconds. */
    final double period;

    final int samples;
    /** The steps to a sample. */
    private final int stride;

    private final double[] filter;
    private final double end;
    /** By the start and the interval of an observed trace. */
    private final Map<List<Double>, double[][]> weights = new ConcurrentHashMap<>();

    /** All but the stride are in seconds. The model's record goes on until {@code end}. */
    Sampling(double step, int stride, double end, double period) {
        this.stride = stride;
        this.end = end;
        this.period = period;
        interval = stride * step;
        samples = (int) (end / interval) + 1;
        filter = IntStream.range(0, 2 * REACH * stride + 1)
                .mapToDouble(k -> kernel((double) k / stride - REACH) / stride)
                .toArray();
    }

    /** How far each sample counts, for a trace between two times. It fades in over a period, if the trace starts after time 0, and fades out likewise. */
    double[] window(double from, double to) {
        // The filter must not feel the ends of the record, which differ between the two kinds of trace.
        double margin = REACH / 2.0 * interval;
        return IntStream.range(0, samples)
                .mapToDouble(n -> ramp((Math.min(end, to) - margin - n * interval) / period)
                        * (from > 0 ? ramp((n * interval - from - margin) / period) : 1))
                .toArray();
    }

    /** How far each sample of a modelled trace can be trusted once it is delayed by so many samples. An advance brings in what the model's record lacks. */
    double[] afterDelay(int delay) {
        double[] whole = window(0, end);
        double[] moved = window(0, end + Math.min(0, delay) * interval);
        Arrays.setAll(moved, n -> moved[n] == 0 ? 0 : moved[n] / whole[n]);
        return moved;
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
    private double[][] weights(double start, double spacing) {
        double[][] rows = new double[samples][];
        for (int n = 0; n < samples; n++) {
            double centre = n * interval - start;
            int first = (int) Math.max(0, Math.ceil((centre - REACH * interval) / spacing));
            double scale = spacing / interval;
            rows[n] = new double[(int) (2 * REACH * interval / spacing) + 2];
            Arrays.setAll(
                    rows[n], k -> k == 0 ? first : scale * kernel(((first + k - 1) * spacing - centre) / interval));
        }
        return rows;
    }

    /** From a trace with any start and spacing, in seconds. */
    double[] observed(double[] trace, double start, double spacing) {
        double[][] rows = weights.computeIfAbsent(List.of(start, spacing), unused -> weights(start, spacing));
        double[] result = new double[samples];
        for (int n = 0; n < samples; n++) {
            int first = (int) rows[n][0] - 1;
            for (int k = 1; k < Math.min(rows[n].length, trace.length - first); k++) {
                result[n] += rows[n][k] * trace[first + k];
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
            result[n] = sum;
        }
        return result;
    }

    /** The rate of change of a sampled trace, a second, by differences of sixth order. */
    double[] rate(double[] trace) {
        double[] rate = new double[samples];
        double[] taps = {3.0 / 4, -3.0 / 20, 1.0 / 60};
        for (int k = 1; k <= taps.length; k++) {
            double weight = taps[k - 1] / interval;
            Series.addTimes(weight, Response.delayed(trace, -k), -weight, Response.delayed(trace, k), rate);
        }
        return rate;
    }

    /** The transpose of {@link #modelled}. */
    double[] spread(double[] values, int length) {
        double[] trace = new double[length];
        for (int n = 0; n < samples; n++) {
            int first = (n - REACH) * stride;
            double value = values[n];
            for (int k = Math.max(0, -first); k < Math.min(filter.length, length - first); k++) {
                trace[first + k] += filter[k] * value;
            }
        }
        return trace;
    }
}
