package org.immersa.hybrid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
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

/**
 * Times the hybrid solver and finite differences at equal accuracy: each at the coarsest spacing of a series that
 * brings vy within 1 % at every receiver. The reference is the hybrid solver at a quarter of its coarsest spacing, which
 * finite differences, sharing no numerics with it, must reach too. Arguments: the names of cases, or none for all.
 */
public final class HybridBenchmark {
    private static final double TARGET = 0.01;
    private static final double REFINEMENT = 1.25;
    private static final double COARSEST = 20;
    private static final double MOST_FD_UPDATES = 4e10;

    private HybridBenchmark() {}

    public static void main(String[] args) {
        Map<String, Model> cases = new LinkedHashMap<>();
        cases.put("cylinder", Bodies.cylinder("fast"));
        cases.put("cavity", Bodies.cylinder("void"));
        cases.put("canyon", Bodies.valley("void"));
        cases.put("valley", Bodies.valley("slow"));
        cases.put("distant", distant());
        System.out.println(
                "| Case | Solver | Spacing | Error | Time | With stored matrices |\n|---|---|---|---|---|---|");
        cases.forEach((name, model) -> {
            if (args.length == 0 || List.of(args).contains(name)) {
                Traces reference = hybrid(Bodies.spaced(model, COARSEST / (name.equals("valley") ? 6 : 4)));
                measure(name, "hybrid", model, reference, HybridBenchmark::hybrid);
                measure(name, "finite differences", Scenes.inSinglePrecision(model), reference, Scenes::full);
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

    private static Traces hybrid(Model model) {
        return new HybridSolver(model).run(false, 2, Monitor.NONE).traces();
    }

    private static void measure(
            String name, String solver, Model model, Traces reference, Function<Model, Traces> run) {
        double spacing = COARSEST;
        double error = error(run.apply(Bodies.spaced(model, spacing)), reference);
        while (error > TARGET && updates(model, spacing / REFINEMENT) < MOST_FD_UPDATES) {
            spacing /= REFINEMENT;
            error = error(run.apply(Bodies.spaced(model, spacing)), reference);
        }
        Model chosen = Bodies.spaced(model, spacing);
        double fresh = Double.POSITIVE_INFINITY;
        double again = Double.POSITIVE_INFINITY;
        boolean stores = solver.equals("hybrid");
        for (int round = 1; round <= (stores ? 8 : 2); round++) {
            // A slightly longer record has other frequencies, so that no stored matrix serves it.
            Model timed = chosen.withTime(new Time(chosen.time().duration() * (1 + 1e-9 * round), null));
            fresh = Math.min(fresh, seconds(() -> run.apply(timed)));
            again = stores ? Math.min(again, seconds(() -> run.apply(timed))) : again;
        }
        System.out.println("| "
                + String.join(
                        " | ",
                        name,
                        solver,
                        Units.plain(spacing, 3) + " m",
                        Units.plain(100 * error, 2) + " %",
                        Units.duration(fresh),
                        stores ? Units.duration(again) : "")
                + " |");
    }

    private static double updates(Model model, double spacing) {
        return model.grid().width() * model.grid().depth() * model.time().duration() * 8000 / Math.pow(spacing, 3);
    }

    private static double error(Traces traces, Traces reference) {
        Traces exact = reference.resampled(traces.interval(), traces.samples());
        return IntStream.range(0, traces.stations().size())
                .mapToDouble(station -> Misfit.of(traces.trace(station, 0), exact.trace(station, 0)))
                .max()
                .orElseThrow();
    }

    private static double seconds(Supplier<Traces> run) {
        long start = System.nanoTime();
        Objects.requireNonNull(run.get());
        return (double) (System.nanoTime() - start) / 1e9;
    }
}
