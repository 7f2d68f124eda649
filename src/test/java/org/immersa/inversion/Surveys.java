package org.immersa.inversion;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.inversion.Observations.Trace;
import org.immersa.io.ModelFile;
import org.immersa.model.KeyPath;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;

/** Simulated surveys, and the faults that instruments give them. */
final class Surveys {
    /** In place of a shot's index: every shot. */
    static final int ALL = -1;

    private Surveys() {}

    static Model read(String name) {
        return ModelFile.read(Path.of("src/test/resources/org/immersa/inversion", name + ".json"));
    }

    static Model with(Model model, String path, double value) {
        return KeyPath.parse(path).in(model).withNumber(value);
    }

    static Observations of(Model model) {
        return Observations.of(
                "data",
                Shots.of(model.withImmersion(null)).stream().map(Scenes::full).toList());
    }

    /** The change gets each trace with its shot's index, and drops it by returning null. */
    static Observations changed(Observations data, BiFunction<Integer, Trace, Trace> change) {
        return new Observations(
                data.name(),
                IntStream.range(0, data.shots().size())
                        .mapToObj(shot -> data.shots().get(shot).stream()
                                .map(trace -> change.apply(shot, trace))
                                .filter(Objects::nonNull)
                                .toList())
                        .toList(),
                List.of());
    }

    /** Changes each sample of one station, or of all if its name is empty. */
    static Observations mapped(Observations data, int shot, String station, DoubleUnaryOperator change) {
        return changed(
                data,
                (index, trace) -> (shot == ALL || shot == index)
                                && (station.isEmpty() || station.equals(trace.station()))
                        ? new Trace(
                                trace.station(),
                                trace.component(),
                                trace.start(),
                                trace.interval(),
                                Arrays.stream(trace.samples()).map(change).toArray())
                        : trace);
    }

    static Observations delayed(Observations data, int shot, double seconds) {
        return changed(
                data,
                (index, trace) -> shot == ALL || shot == index
                        ? new Trace(
                                trace.station(),
                                trace.component(),
                                trace.start() + seconds,
                                trace.interval(),
                                trace.samples())
                        : trace);
    }

    static Request fit(Model model, Observations data, InversionOptions options, String... free) {
        return new Request(
                model,
                data,
                null,
                Stream.of(free).map(text -> FreeNumber.parse(model, text)).toList(),
                List.of(),
                options);
    }

    static Outcome run(Request request, Path cache) {
        return new Inversion(request, new Executor(new Study(cache, 1)), Monitor.NONE).run(iterate -> {});
    }
}
