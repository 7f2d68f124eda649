package org.immersa.signal;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.immersa.compute.Spelling;

/** Every component at every station, sampled evenly from time 0. Immutable. */
public final class Traces {
    /** A position in metres. */
    public record Station(String name, double x, double z) {}

    public record Component(String name, String unit) {}

    private final double interval;
    private final int samples;
    private final List<Station> stations;
    private final List<Component> components;
    private final double[][][] data;

    /** Takes over {@code data}, by station, component and sample. */
    public Traces(double interval, int samples, List<Station> stations, List<Component> components, double[][][] data) {
        this.interval = interval;
        this.samples = samples;
        this.stations = List.copyOf(stations);
        this.components = List.copyOf(components);
        this.data = data;
    }

    /** In seconds. */
    public double interval() {
        return interval;
    }

    public int samples() {
        return samples;
    }

    public List<Station> stations() {
        return stations;
    }

    public List<Component> components() {
        return components;
    }

    public double value(int station, int component, int sample) {
        return data[station][component][sample];
    }

    /** The largest size of any component at a station. */
    public double peak(int station) {
        return Arrays.stream(data[station]).mapToDouble(Misfit::peak).max().orElse(0);
    }

    /** The trace itself, which must not be changed. */
    double[] shared(int station, int component) {
        return data[station][component];
    }

    /** A copy. */
    public double[] trace(int station, int component) {
        return data[station][component].clone();
    }

    /** A copy. Throws {@link IllegalArgumentException} for a name that these traces lack. */
    public double[] trace(String station, String component) {
        return trace(
                index("receiver", station, stations.stream().map(Station::name).toList()),
                index(
                        "component",
                        component,
                        components.stream().map(Component::name).toList()));
    }

    private static int index(String kind, String name, List<String> names) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(Spelling.unknown("there is no " + kind, name, names));
        }
        return index;
    }

    /** The same traces at another sampling, by cubic interpolation, and zero past their end. They must be smooth at both. */
    public Traces resampled(double newInterval, int newSamples) {
        if (newInterval == interval && newSamples == samples) {
            return this;
        }
        double[][][] result = new double[stations.size()][components.size()][newSamples];
        for (int station = 0; station < result.length; station++) {
            for (int component = 0; component < components.size(); component++) {
                double[] trace = data[station][component];
                if (newInterval == interval) {
                    result[station][component] = Arrays.copyOf(trace, newSamples);
                } else {
                    Arrays.setAll(result[station][component], n -> cubic(trace, n * newInterval / interval));
                }
            }
        }
        return new Traces(newInterval, newSamples, stations, components, result);
    }

    private static double cubic(double[] trace, double position) {
        if (position > trace.length || trace.length < 4) {
            return 0;
        }
        int first = Math.max(0, Math.min(trace.length - 4, (int) position - 1));
        double t = position - first;
        return (t - 1) * (t - 2) * (t * trace[first + 3] - (t - 3) * trace[first]) / 6
                + t * (t - 3) * ((t - 2) * trace[first + 1] - (t - 1) * trace[first + 2]) / 2;
    }

    /** Each trace replaced by one of {@code newSamples} values. The function must not change the one that it is given. */
    public Traces mapped(int newSamples, UnaryOperator<double[]> function) {
        double[][][] result = Arrays.stream(data)
                .map(station -> Arrays.stream(station).map(function).toArray(double[][]::new))
                .toArray(double[][][]::new);
        return new Traces(interval, newSamples, stations, components, result);
    }

    /** These traces less some that {@link #matches match} them. */
    public Traces minus(Traces other) {
        double[][][] result = new double[stations.size()][components.size()][samples];
        for (int station = 0; station < result.length; station++) {
            for (int component = 0; component < components.size(); component++) {
                double[] own = data[station][component];
                double[] others = other.data[station][component];
                Arrays.setAll(result[station][component], n -> own[n] - others[n]);
            }
        }
        return new Traces(interval, samples, stations, components, result);
    }

    /** Whether the two can be compared sample by sample. */
    public boolean matches(Traces other) {
        return interval == other.interval
                && samples == other.samples
                && components.equals(other.components)
                && stations.stream()
                        .map(Station::name)
                        .toList()
                        .equals(other.stations.stream().map(Station::name).toList());
    }
}
