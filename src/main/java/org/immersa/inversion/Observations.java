package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.run.Result;
import org.jspecify.annotations.Nullable;

/**
 * The traces of a survey, shot by shot, each at its own sampling.
 *
 * @param name what messages call them
 * @param warnings reasons to doubt them, if they were simulated
 */
public record Observations(String name, List<List<Trace>> shots, List<String> warnings) {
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
                        .toList(),
                List.of());
    }

    /** Every shot of a model, by the run that the planner chooses unless {@code mode} names one. */
    public static Observations simulated(
            String name, Model model, @Nullable Mode mode, Executor executor, Monitor monitor) {
        return of(
                name,
                executor.results(Job.of(model, mode), monitor).stream()
                        .map(Result::traces)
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
                        .toList(),
                warnings);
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
