package org.immersa.hybrid;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.Refinement;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Schema;
import org.immersa.model.Time;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/**
 * Times the hybrid solver and finite differences at equal accuracy, on one thread: each at the coarsest spacing of a series that
 * brings vy within 1 % at every receiver. The reference is the hybrid solver at a fine spacing, which
 * finite differences, sharing no numerics with it, must reach too. Arguments: the names of cases, or none for all.
 */
public final class HybridBenchmark {

    private static final double REFINEMENT = 1.25;
    private static final double COARSEST = 31.25;
    private static final double REFERENCE_SPACING = 4;
    private static final Study STUDY = new Study(Path.of("target", "unused-cache"), 1);

    private HybridBenchmark() {}

    public static void main(String[] args) {
        Map<String, Model> cases = new LinkedHashMap<>();
        cases.put("cylinder", Bodies.cylinder("fast"));
        cases.put("cavity", Bodies.cylinder("void"));
        cases.put("canyon", Bodies.valley("void"));
        cases.put("valley", Bodies.valley("slow"));
        cases.put("distant", distant());
        System.out.println(Refinement.HEADER + " With stored matrices |\n|---|---|---|---|---|---|");
        cases.forEach((name, model) -> {
            if (args.length == 0 || List.of(args).contains(name)) {
                compare(name, model);
            }
        });
    }

    /** The cylinder with source and receivers 2 km away. */
    private static Model distant() {
        Model near = Bodies.cylinder("fast");
        return near.withGrid(Schema.with(Schema.with(near.grid(), "width", 4200.0), "depth", 2600.0))
                .withTime(new Time(1.8, null))
                .withShapes(List.of(Scenes.disc(2100, 2300, 100, "fast")))
                .withSources(List.of(Bodies.force(2100, 200)))
                .withReceivers(List.of(new Receiver.Line("r", new Point(200, 300), new Point(4000, 2300), 4)));
    }

    private static void compare(String name, Model model) {
        Traces reference = hybrid(Bodies.spaced(model, REFERENCE_SPACING));
        ToDoubleFunction<Traces> error = traces -> error(traces, reference);
        AtomicInteger runs = new AtomicInteger();
        // A slightly longer record has other frequencies, so that no stored matrix serves it.
        Refinement hybrid = Refinement.of(
                COARSEST,
                spacing -> spacing / REFINEMENT,
                spacing -> hybrid(Bodies.spaced(model, spacing)
                        .withTime(new Time(model.time().duration() * (1 + 1e-9 * runs.incrementAndGet()), null))),
                error);
        double stored = Refinement.leastSeconds(() -> hybrid(Bodies.spaced(model, hybrid.spacing())));
        System.out.println(hybrid.row(name, "hybrid") + " " + Units.duration(stored) + " |");
        Model single = Scenes.inSinglePrecision(model);
        Refinement differences = Refinement.of(
                COARSEST,
                spacing -> spacing / REFINEMENT,
                spacing -> STUDY.run(Bodies.spaced(single, spacing), Mode.FULL, Monitor.NONE)
                        .traces(),
                error);
        System.out.println(differences.row(name, "finite differences") + " |");
    }

    private static Traces hybrid(Model model) {
        return new HybridSolver(model).run(false, 1, Monitor.NONE).traces();
    }

    private static double error(Traces traces, Traces reference) {
        Traces exact = reference.resampled(traces.interval(), traces.samples());
        return IntStream.range(0, traces.stations().size())
                .mapToDouble(station -> Misfit.of(traces.trace(station, 0), exact.trace(station, 0)))
                .max()
                .orElseThrow();
    }
}
