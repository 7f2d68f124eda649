package org.immersa.spectral;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.SpectralSettings;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Run;
import org.immersa.study.Study;

/**
 * Times the Fourier-Chebyshev solver beside finite differences, on one thread, refining these until they are as accurate.
 * Errors are at the worst receiver, against a Fourier-Chebyshev run on a grid twice as fine.
 */
public final class SolverBenchmark {
    /** Finite differences are refined no further once a run has taken this long. */
    private static final double PATIENCE_SECONDS = 8;

    private static final Study STUDY = new Study(Path.of("target", "unused-cache"), 1);

    private SolverBenchmark() {}

    public static void main(String[] args) {
        Model cover = Layered.of(1500, 500, 10, 1.3, Material.elastic(2000, 1150, 1800));
        Model water = Layered.of(1500, 500, 10, 1.3, Layered.WATER);
        System.out.println("| Model | Solver | Spacing | Error | Time |\n|---|---|---|---|---|");
        compare(
                "Layer under a free surface",
                Scenes.withEdge(Layered.withLayer(cover, 200, Layered.ROCK), "top", Edges.Kind.FREE),
                22,
                0);
        compare("Water on rock", Layered.withLayer(water, 200, Layered.ROCK), 180, 190);
        compare("Water on glass beads", Layered.withLayer(water, 200, BiotTest.beads(0, false)), 180, 190);
    }

    private static void compare(String name, Model scene, double sourceDepth, double receiverDepth) {
        Model model =
                Layered.surveyed(scene, new Mechanism.Explosion(), 100, sourceDepth, 10, 1100, receiverDepth, 700, 350);
        double spacing = new SpectralGrid(model).spacing();
        Traces reference = Layered.traces(Schema.with(model, "spectral", new SpectralSettings(spacing / 2, null)));
        double target = report(name, model, spacing, reference).error;
        // The interface lies midway between two rows, where finite differences are at their best.
        for (int rows = 20; ; rows = rows * 7 / 5) {
            Grid grid = Schema.with(model.grid(), "spacing", 200 / (rows + 0.5));
            Outcome outcome = report(
                    name,
                    model.withSolvers(SolverKind.FINITE_DIFFERENCE, null).withGrid(grid),
                    grid.spacing(),
                    reference);
            if (outcome.error <= target || outcome.seconds > PATIENCE_SECONDS) {
                return;
            }
        }
    }

    private record Outcome(double error, double seconds) {}

    private static Outcome report(String name, Model model, double spacing, Traces reference) {
        // A short run first, so that compiling the loops is not timed.
        Layered.traces(model.withTime(new Time(0.1, null)));
        Run run =
                Objects.requireNonNull(STUDY.run(model, Mode.FULL, Monitor.NONE).full());
        double error = Misfit.worst(run.traces().resampled(reference.interval(), reference.samples()), reference);
        System.out.printf(
                Locale.ROOT,
                "| %s | %s | %.2f m | %.2f %% | %.2f s |%n",
                name,
                model.solver().label(),
                spacing,
                100 * error,
                run.seconds());
        return new Outcome(error, run.seconds());
    }
}
