package org.immersa.signal;

import java.util.Arrays;

/** Brings traces to another sampling, removing first what the new one cannot hold. */
public final class Decimation {
    /** In cycles for each new sample: the filter leaves lower frequencies alone. */
    public static final double PASSED = 0.38;

    /** In samples of the coarser sampling, on each side. */
    private static final int REACH = 24;

    /** Of the coarser Nyquist frequency. From that frequency on, the filter leaves under 2e-4. */
    private static final double CUT_OFF = 0.88;

    private Decimation() {}

    /** From time 0 to the end of the record, with no shift in time. */
    public static Traces to(double interval, Traces traces) {
        int samples = (int) Math.floor((traces.samples() - 1) * traces.interval() / interval * (1 + 1e-9)) + 1;
        if (interval <= traces.interval()) {
            return traces.resampled(interval, samples);
        }
        double ratio = interval / traces.interval();
        double[][][] data =
                new double[traces.stations().size()][traces.components().size()][samples];
        for (int n = 0; n < samples; n++) {
            int first = (int) Math.ceil((n - REACH) * ratio);
            double[] weights = weights(first, n, ratio);
            for (int station = 0; station < data.length; station++) {
                for (int c = 0; c < data[station].length; c++) {
                    for (int k = Math.max(0, -first); k < weights.length; k++) {
                        data[station][c][n] += weights[k] * continued(traces, station, c, first + k);
                    }
                }
            }
        }
        return new Traces(interval, samples, traces.stations(), traces.components(), data);
    }

    /** A sinc under a Blackman window. */
    private static double[] weights(int first, int centre, double ratio) {
        double[] weights = new double[(int) (2 * REACH * ratio)];
        Arrays.setAll(weights, k -> {
            double x = Math.PI * ((first + k) / ratio - centre);
            return (x == 0 ? CUT_OFF : Math.sin(CUT_OFF * x) / x)
                    * (0.42 + 0.5 * Math.cos(x / REACH) + 0.08 * Math.cos(2 * x / REACH));
        });
        double sum = Arrays.stream(weights).sum();
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    /** Past its end a trace is mirrored in its last point, which keeps its value and slope there. */
    private static double continued(Traces traces, int station, int component, int sample) {
        int last = traces.samples() - 1;
        return sample <= last
                ? traces.value(station, component, sample)
                : 2 * traces.value(station, component, last)
                        - traces.value(station, component, Math.max(0, 2 * last - sample));
    }
}
