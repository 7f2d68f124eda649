package org.immersa.signal;

import java.util.stream.IntStream;

/** Ways to lift the late part of a trace, which spreading and loss have made weak. */
public enum Gain {
    NONE("No gain"),
    TIME("Gain t"),
    TIME_SQUARED("Gain t²"),
    /** Each sample over the root mean square of a tenth of the record round it. */
    AUTOMATIC("Automatic gain"),
    /** Each trace over its own peak. */
    BALANCED("Each to its peak");

    private final String label;

    Gain(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }

    /** The gain in time is 1 at the end of the trace. */
    public double[] applied(double[] trace) {
        double peak = Misfit.peak(trace);
        double[] energy = new double[trace.length + 1];
        IntStream.range(0, trace.length).forEach(n -> energy[n + 1] = energy[n] + trace[n] * trace[n]);
        return IntStream.range(0, trace.length)
                .mapToDouble(n -> {
                    double time = (double) n / Math.max(1, trace.length - 1);
                    int from = Math.max(0, n - trace.length / 20);
                    int to = Math.min(trace.length, n + trace.length / 20 + 1);
                    return peak == 0
                            ? 0
                            : trace[n]
                                    * switch (this) {
                                        case NONE -> 1;
                                        case TIME -> time;
                                        case TIME_SQUARED -> time * time;
                                        // The floor keeps round-off before the first arrival from being lifted.
                                        case AUTOMATIC ->
                                            1
                                                    / (Math.sqrt(Math.max(0, energy[to] - energy[from]) / (to - from))
                                                            + 1e-4 * peak);
                                        case BALANCED -> 1 / peak;
                                    };
                })
                .toArray();
    }
}
