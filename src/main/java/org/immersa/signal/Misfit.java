package org.immersa.signal;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Relative L2 errors in absolute amplitude: nothing is normalised or shifted first. */
public final class Misfit {
    private double error;
    private double reference;

    /** The largest size among some values; 0 if there are none. */
    public static double peak(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** Zero if both are zero throughout. */
    public static double of(double[] values, double[] reference) {
        return new Misfit().add(values, reference).value();
    }

    /**
     * At one station of two matching sets of traces. Components of one unit are taken together, so that one which
     * symmetry makes zero is measured against its fellows; the worse unit counts.
     */
    public static double atStation(Traces traces, Traces reference, int station) {
        return over(traces, reference, station, station + 1);
    }

    /** The error of the worse unit over all stations together. */
    public static double overall(Traces traces, Traces reference) {
        return over(traces, reference, 0, reference.stations().size());
    }

    private static double over(Traces traces, Traces reference, int from, int to) {
        Map<String, Misfit> byUnit = new HashMap<>();
        for (int station = from; station < to; station++) {
            for (int c = 0; c < reference.components().size(); c++) {
                byUnit.computeIfAbsent(reference.components().get(c).unit(), unit -> new Misfit())
                        .add(traces.trace(station, c), reference.trace(station, c));
            }
        }
        return byUnit.values().stream().mapToDouble(Misfit::value).max().orElse(0);
    }

    /** The largest {@link #atStation}; zero if there are no stations. */
    public static double worst(Traces traces, Traces reference) {
        return IntStream.range(0, reference.stations().size())
                .mapToDouble(station -> atStation(traces, reference, station))
                .max()
                .orElse(0);
    }

    /** Takes one more pair of series into the sums. */
    public Misfit add(double[] values, double[] expected) {
        if (values.length != expected.length) {
            throw new IllegalArgumentException(values.length + " samples against " + expected.length);
        }
        for (int n = 0; n < expected.length; n++) {
            error += (values[n] - expected[n]) * (values[n] - expected[n]);
            reference += expected[n] * expected[n];
        }
        return this;
    }

    public double value() {
        return error == 0 ? 0 : Math.sqrt(error / reference);
    }
}
