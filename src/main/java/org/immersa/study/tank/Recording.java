package org.immersa.study.tank;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.immersa.fd.grid.Component;
import org.immersa.model.Station;

/** The latest samples of a tank's receivers, in a store of fixed size. */
public final class Recording {
    private static final int SAMPLES = 1024;

    private final List<Station> stations;
    private final Component component;
    private final double[] times;

    /** By sample and station. A sample's array never changes once it is stored, so copies share it. */
    private final double[][] full;

    private final double[][] immersed;
    private long count;

    Recording(List<Station> stations, Component component) {
        this(stations, component, new double[SAMPLES], new double[SAMPLES][], new double[SAMPLES][], 0);
    }

    private Recording(
            List<Station> stations,
            Component component,
            double[] times,
            double[][] full,
            double[][] immersed,
            long count) {
        this.stations = stations;
        this.component = component;
        this.times = times;
        this.full = full;
        this.immersed = immersed;
        this.count = count;
    }

    /** A copy for these stations. It keeps the past if only their places differ, so that a trace runs on while its receiver is dragged. */
    Recording copyFor(List<Station> now, Component heard) {
        return now.size() == stations.size() && heard.name().equals(component.name())
                ? new Recording(now, heard, times.clone(), full.clone(), immersed.clone(), count)
                : new Recording(now, heard);
    }

    /** Takes over the arrays. */
    void add(double time, double[] ofFull, double[] ofImmersed) {
        int place = (int) (count++ % SAMPLES);
        times[place] = time;
        full[place] = ofFull;
        immersed[place] = ofImmersed;
    }

    public List<Station> stations() {
        return stations;
    }

    public Component component() {
        return component;
    }

    /** In seconds, oldest first. */
    public double[] times() {
        return places().mapToDouble(place -> times[place]).toArray();
    }

    /** One value for each of the {@link #times}. */
    public double[] full(int station) {
        return places().mapToDouble(place -> full[place][station]).toArray();
    }

    /** That of the immersed run; without one, the full model's. */
    public double[] immersed(int station) {
        return places().mapToDouble(place -> immersed[place][station]).toArray();
    }

    /** By station: the amplitude of a sine with the same mean square as the last so many seconds. A Hann window keeps it from rippling. */
    public double[] amplitudes(double seconds) {
        double[] sums = new double[stations.size()];
        double weights = 0;
        for (int place : places().toArray()) {
            double age = (times[(int) ((count - 1) % SAMPLES)] - times[place]) / seconds;
            if (age < 1) {
                double weight = 1 - Math.cos(2 * Math.PI * age);
                weights += weight;
                Arrays.setAll(sums, k -> sums[k] + weight * full[place][k] * full[place][k]);
            }
        }
        double total = weights;
        return Arrays.stream(sums)
                .map(sum -> total > 0 ? Math.sqrt(2 * sum / total) : 0)
                .toArray();
    }

    private IntStream places() {
        return LongStream.range(Math.max(0, count - SAMPLES), count).mapToInt(k -> (int) (k % SAMPLES));
    }
}
