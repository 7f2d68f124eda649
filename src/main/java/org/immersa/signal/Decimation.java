package org.immersa.signal;

import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;

/** Brings traces to another sampling, removing first what the new one cannot hold. */
public final class Decimation {
    /** In cycles for each new sample: the filter leaves lower frequencies alone. */
    public static final double PASSED = 0.38;

    /** In samples of the coarser sampling, on each side. */
    private static final int REACH = 24;

    /** Where the filter cuts, as a share of the coarser Nyquist frequency. From that frequency on, the filter leaves under 2e-4. */
    private static final double CUT_OFF = 0.88;

    private static final int BLOCK = 32;
    private static final int TRACES_AT_ONCE = 16;

    private Decimation() {}

    /** From time 0 to the end of the record, with no shift in time. */
    public static Traces to(double interval, Traces traces) {
        int samples = samples(traces.samples(), traces.interval(), interval);
        if (interval <= traces.interval()) {
            return traces.resampled(interval, samples);
        }
        double ratio = interval / traces.interval();
        double[][][] data =
                new double[traces.stations().size()][traces.components().size()][samples];
        int components = traces.components().size();
        int count = data.length * components;
        // The filter is a banded matrix. Each block of it serves a few traces at a time, on the vector loops.
        for (int from = 0; from < samples && count > 0; from += BLOCK) {
            int block = Math.min(BLOCK, samples - from);
            int first = Math.max(0, firstTap(from, ratio));
            double[][] filters = new double[block][firstTap(from + block - 1, ratio) + taps(ratio) - first];
            for (int n = 0; n < block; n++) {
                int start = firstTap(from + n, ratio);
                double[] weights = weights(start, from + n, ratio);
                int skipped = Math.max(0, -start);
                System.arraycopy(weights, skipped, filters[n], start + skipped - first, weights.length - skipped);
            }
            PackedMatrix matrix = PackedMatrix.ofColumns(false, filters, filters[0].length);
            RealArray work = matrix.newWorkspace(TRACES_AT_ONCE);
            double[][] stretches = new double[Math.min(count, TRACES_AT_ONCE)][filters[0].length];
            double[][] filtered = new double[stretches.length][block];
            for (int trace = 0; trace < count; trace += stretches.length) {
                int here = Math.min(stretches.length, count - trace);
                for (int k = 0; k < here; k++) {
                    continued(
                            traces.shared((trace + k) / components, (trace + k) % components),
                            traces.samples(),
                            first,
                            stretches[k]);
                }
                matrix.multiply(stretches, filtered, work);
                for (int k = 0; k < here; k++) {
                    System.arraycopy(
                            filtered[k], 0, data[(trace + k) / components][(trace + k) % components], from, block);
                }
            }
        }
        return new Traces(interval, samples, traces.stations(), traces.components(), data);
    }

    /** How many samples at a new interval lie within a record. */
    public static int samples(int samples, double interval, double newInterval) {
        return (int) Math.floor((samples - 1) * interval / newInterval * (1 + 1e-9)) + 1;
    }

    private static int firstTap(int centre, double ratio) {
        return (int) Math.ceil((centre - REACH) * ratio);
    }

    private static int taps(double ratio) {
        return (int) (2 * REACH * ratio);
    }

    /** A sinc under a Blackman window. */
    private static double[] weights(int first, int centre, double ratio) {
        double[] weights = new double[taps(ratio)];
        // Both angles grow evenly, so each is turned from one tap to the next, which is far cheaper than a sine.
        double step = Math.PI / ratio;
        double start = Math.PI * (first / ratio - centre);
        Phasor sinc = new Phasor(CUT_OFF * start, CUT_OFF * step);
        Phasor window = new Phasor(start / REACH, step / REACH);
        double sum = 0;
        for (int k = 0; k < weights.length; k++) {
            double x = Math.PI * ((first + k) / ratio - centre);
            // Near the middle, the division would magnify the phasor's round-off.
            double sine = Math.abs(x) < 1 ? Math.sin(CUT_OFF * x) : sinc.sine;
            weights[k] = (x == 0 ? CUT_OFF : sine / x) * (0.34 + window.cosine * (0.5 + 0.16 * window.cosine));
            sum += weights[k];
            sinc.turn();
            window.turn();
        }
        Series.scale(1 / sum, weights);
        return weights;
    }

    /** The cosine and sine of an angle that grows in equal steps. */
    private static final class Phasor {
        double cosine;
        double sine;
        private final double stepCosine;
        private final double stepSine;

        Phasor(double angle, double step) {
            cosine = Math.cos(angle);
            sine = Math.sin(angle);
            stepCosine = Math.cos(step);
            stepSine = Math.sin(step);
        }

        void turn() {
            double turned = cosine * stepCosine - sine * stepSine;
            sine = sine * stepCosine + cosine * stepSine;
            cosine = turned;
        }
    }

    /** Copies a stretch. Past its end a trace is mirrored in its last point, which keeps its value and slope there. */
    private static void continued(double[] trace, int samples, int first, double[] stretch) {
        int last = samples - 1;
        int within = Math.min(stretch.length, samples - first);
        System.arraycopy(trace, first, stretch, 0, within);
        for (int k = within; k < stretch.length; k++) {
            stretch[k] = 2 * trace[last] - trace[Math.max(0, 2 * last - first - k)];
        }
    }
}
