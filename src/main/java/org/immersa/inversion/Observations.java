package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/** The traces of a survey, shot by shot, each at its own sampling. {@code name} is what messages call them. */
public record Observations(String name, List<List<Trace>> shots) {
    /** Times are in seconds. The samples must not be changed. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    public record Trace(String station, String component, double start, double interval, double[] samples) {
        double end() {
            return start + (samples.length - 1) * interval;
        }
    }

    public static Observations of(String name, List<Traces> shots) {
        return new Observations(
                name,
                shots.stream()
                        .map(traces -> IntStream.range(0, traces.stations().size())
                                .boxed()
                                .flatMap(station -> IntStream.range(
                                                0, traces.components().size())
                                        .mapToObj(c -> new Trace(
                                                traces.stations().get(station).name(),
                                                traces.components().get(c).name(),
                                                0,
                                                traces.interval(),
                                                traces.trace(station, c))))
                                .toList())
                        .toList());
    }

    /** A copy with seeded white noise, whose root mean square is a share of each trace's. */
    public Observations withNoise(double share, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return new Observations(
                name,
                shots.stream()
                        .map(shot -> shot.stream()
                                .map(trace -> {
                                    double level =
                                            share * Math.sqrt(Series.squaredNorm(trace.samples) / trace.samples.length);
                                    return new Trace(
                                            trace.station,
                                            trace.component,
                                            trace.start,
                                            trace.interval,
                                            Arrays.stream(trace.samples)
                                                    .map(value -> value + level * random.nextGaussian())
                                                    .toArray());
                                })
                                .toList())
                        .toList());
    }

    Stream<Trace> all() {
        return shots.stream().flatMap(List::stream);
    }

    /** Changes with any trace. */
    List<Object> identity() {
        return all().<Object>map(trace -> List.of(
                        trace.station, trace.component, trace.start, trace.interval, Arrays.hashCode(trace.samples)))
                .toList();
    }
}
