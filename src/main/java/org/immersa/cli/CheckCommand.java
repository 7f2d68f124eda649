package org.immersa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.accuracy.ExpectedError;
import org.immersa.study.advice.Estimate;
import org.immersa.study.illusion.Illusions;
import org.immersa.study.job.Job;
import org.immersa.study.job.Planner;
import org.immersa.study.job.Sweep;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "check",
        description = "Validate a model, and print its stability, expected error, memory and time estimates.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CheckCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "MODEL", description = "The model file.")
    private Path file;

    @Mixin
    private StudyOptions options;

    @Mixin
    private SolverOptions solvers;

    @Override
    public void run() {
        Model model = solvers.applyTo(ModelFile.read(file));
        Study study = options.study();
        List<Problem> problems = study.check(model);
        if (!problems.isEmpty() && problems.get(0).isError()) {
            throw new BadInputException(file + ": " + problems.get(0).message());
        }
        Estimate estimate = study.estimate(model);
        PrintWriter out = spec.commandLine().getOut();
        out.println(file + (model.title().isEmpty() ? "" : " (" + model.title() + ")") + " is valid.");
        out.println("Grid:      " + estimate.columns() + " x " + estimate.rows() + " nodes, "
                + Units.si(model.grid().spacing(), "m") + " apart"
                + (model.refinement() > 1 ? " and " + model.refinement() + " times finer inside S_rec" : "")
                + ", order " + model.grid().order() + ", "
                + Schema.choiceName(model.grid().precision()) + " precision");
        study.describeSolvers(model).forEach(line -> out.println("Solver:    " + line));
        if (model.solvers().contains(SolverKind.FINITE_DIFFERENCE)) {
            out.println("Stability: stable; " + estimate.steps() + " steps of " + Units.plain(estimate.step())
                    + " s, Courant number " + Units.plain(estimate.courant(), 2));
            out.println("Accuracy:  the grid's expected error is "
                    + Units.percent(ExpectedError.of(model).value()) + " at the worst receiver");
        }
        out.println("Memory:    " + Units.si((double) estimate.memoryBytes(), "B")
                + (model.refinement() > 1 ? " for a live immersed run" : " for a full run"));
        out.println("Time:      about " + Units.duration(estimate.fullSeconds()) + " for a full run"
                + (model.refinement() > 1 ? " with the small cells everywhere" : ""));
        if (World.isIllusion(model)) {
            out.println("Illusion:  " + Illusions.describe(model));
        }
        if (model.variants() != null) {
            out.println("Variants:  " + variants(model, study));
        }
        Estimate.LibraryEstimate library = estimate.library();
        if (library != null && model.choosesExterior()) {
            out.println("Exterior:  "
                    + new Planner(study)
                            .choose(Job.of(model, Mode.LOCAL), model)
                            .sentence());
        }
        if (library != null) {
            out.println("Library:   " + (library.built() ? "built; " : "not built; about ")
                    + Units.si((double) library.diskBytes(), "B") + " on disk, "
                    + Units.si((double) library.memoryBytes(), "B") + " in memory, "
                    + Units.duration(library.buildSeconds()) + " to build");
        }
        if (library != null && !World.isIllusion(model)) {
            // Without a library, a refined model is run with the live exterior.
            boolean live = model.refinement() > 1;
            OptionalInt runs = library.runsToPayOff(live ? study.liveSeconds(model) : estimate.fullSeconds());
            out.println("Local run: about " + Units.duration(library.localSeconds())
                    + (runs.isPresent()
                            ? "; against " + (live ? "live" : "full") + " runs, the library pays for itself from run "
                                    + runs.getAsInt()
                            : "; a " + (live ? "live" : "full") + " run of this model is faster"));
        }
        problems.forEach(problem -> out.println(
                (problem.severity() == Problem.Severity.WARNING ? "Warning: " : "Note: ") + problem.message()));
    }

    /** A fault in them stops no other run, so it leaves the model valid. */
    private static String variants(Model model, Study study) {
        try {
            Sweep sweep = new Sweep(model, List.of());
            Planner planner = new Planner(study);
            int ratio = sweep.base().refinement();
            return sweep.size() + (ratio > 1 ? ", refined " + ratio + " times" : "") + ". "
                    + planner.describe(planner.plan(sweep.job(), Monitor.NONE));
        } catch (BadInputException e) {
            return "they cannot be run. " + e.getMessage();
        }
    }
}
