package org.immersa.study.lesson;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Key;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/**
 * The traces of a step's solution, which a student's copy holds in place of that model.
 *
 * @param interval between samples, in seconds
 * @param channels every component of the first receiver, then those of the next
 */
public record MysteryData(@Key double interval, @Key List<Channel> channels) {
    /** The samples are shares of the peak, in millionths, which is finer than any task needs and short to write. */
    public record Channel(
            @Key String receiver,
            @Key String component,
            @Key String unit,
            @Key double peak,
            @Key String samples) {}

    private static final double FULL_SCALE = 1e6;

    static MysteryData of(Traces traces) {
        int each = traces.components().size();
        return new MysteryData(
                traces.interval(),
                IntStream.range(0, traces.stations().size() * each)
                        .mapToObj(k -> {
                            double[] trace = traces.trace(k / each, k % each);
                            double peak = Misfit.peak(trace);
                            return new Channel(
                                    traces.stations().get(k / each).name(),
                                    traces.components().get(k % each).name(),
                                    traces.components().get(k % each).unit(),
                                    peak,
                                    String.join(
                                            " ",
                                            Arrays.stream(trace)
                                                    .mapToObj(value ->
                                                            String.valueOf(Math.round(FULL_SCALE * value / peak)))
                                                    .toList()));
                        })
                        .toList());
    }

    /** Its stations have names, but no places. */
    Traces traces() {
        List<Traces.Station> stations = channels.stream()
                .map(channel -> new Traces.Station(channel.receiver, 0, 0))
                .distinct()
                .toList();
        List<Traces.Component> components = channels.stream()
                .map(channel -> new Traces.Component(channel.component, channel.unit))
                .distinct()
                .toList();
        List<double[]> series = channels.stream()
                .map(channel -> Arrays.stream(channel.samples.split(" ", -1))
                        .filter(word -> word.matches("-?\\d{1,7}"))
                        .mapToDouble(word -> Integer.parseInt(word) * channel.peak / FULL_SCALE)
                        .toArray())
                .toList();
        if (series.size() != stations.size() * components.size()
                || series.stream().mapToInt(trace -> trace.length).distinct().count() != 1) {
            throw new BadInputException("the mystery data are damaged. Get the assignment's file again.");
        }
        double[][][] data = new double[stations.size()][components.size()][];
        IntStream.range(0, series.size())
                .forEach(k -> data[k / components.size()][k % components.size()] = series.get(k));
        return new Traces(interval, series.get(0).length, stations, components, data);
    }
}
