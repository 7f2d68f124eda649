package org.immersa.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.compute.Vectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.compressed.CompressedLibrary;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.study.advice.Advice;
import org.immersa.study.advice.Calibration;
import org.immersa.study.advice.Estimate;
import org.immersa.study.advice.Estimator;
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.advice.SolverAdvice;
import org.immersa.study.advice.StepCheck;
import org.immersa.study.illusion.Illusions;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Result;
import org.immersa.study.run.Runner;
import org.immersa.study.solvers.Backend;
import org.immersa.study.solvers.SolverJob;
import org.immersa.study.system.Home;
import org.jspecify.annotations.Nullable;

/**
 * Checks a model, estimates its cost, and makes the runs of one shot. Series of runs are the business of the package
 * {@code job}, which stands on this class.
 *
 * <p>It keeps the last library in memory, so one instance should serve a whole process. Every method blocks,
 * may be called from any thread, and throws {@link BadInputException} for a model with an error.
 */
public final class Study {
    static {
        Vectors.shortfall().ifPresent(text -> System.getLogger("org.immersa").log(System.Logger.Level.WARNING, text));
    }

    private final LibraryCache cache;
    private final Illusions illusions;
    private final int threads;
    private @Nullable FinishedRun finished;
    private final StepCheck stepCheck;
    private final Estimator estimator;
    private final LastAnswer<Model, List<Problem>> lastCheck = new LastAnswer<>();

    /** The warnings of the models in use that have no error. A job checks all its models first, and need not do so again for each run. */
    private Map<Model, List<String>> passed = Collections.synchronizedMap(new WeakHashMap<>());

    public Study(Path cacheFolder, int threads) {
        this(
                new LibraryCache(cacheFolder),
                new Illusions(cacheFolder),
                threads,
                new StepCheck(),
                new Calibration(Home.settings().resolve("calibration.properties")));
    }

    private Study(LibraryCache cache, Illusions illusions, int threads, StepCheck stepCheck, Calibration calibration) {
        estimator = new Estimator(calibration, threads);
        this.cache = cache;
        this.illusions = illusions;
        this.threads = threads;
        this.stepCheck = stepCheck;
    }

    /** The same study with another number of threads for each run. */
    public Study withThreads(int count) {
        Study study = new Study(cache, illusions, count, stepCheck, estimator.calibration());
        study.finished = finished;
        study.passed = passed;
        return study;
    }

    public int threads() {
        return threads;
    }

    public LibraryCache cache() {
        return cache;
    }

    /** All that is wrong with a model or worth knowing, errors first, each with a cure where one is clear. Never throws for bad input. */
    public List<Problem> check(Model model) {
        List<Problem> problems = new ArrayList<>(checkRun(model, Monitor.NONE));
        if (model.runsFiniteDifferencesAlone() && problems.stream().noneMatch(Problem::isError)) {
            library(model)
                    .ifPresent(library -> problems.addAll(
                            World.isIllusion(model)
                                    ? Illusions.onLibrary(model, library)
                                    : Advice.onLibrary(model, library)));
        }
        problems.sort(Comparator.comparing(Problem::severity));
        return problems;
    }

    private List<Problem> checkRun(Model model, Monitor monitor) {
        return lastCheck.to(model, () -> findProblems(model, monitor));
    }

    /** The checks come in rounds, and stop after the first with an error, since each relies on those before it. */
    private List<Problem> findProblems(Model model, Monitor monitor) {
        List<Problem> problems = new ArrayList<>();
        boolean differences = model.solvers().contains(SolverKind.FINITE_DIFFERENCE);
        for (Supplier<List<Problem>> round : List.<Supplier<List<Problem>>>of(
                () -> Validation.of(model),
                () -> Advice.onSize(model),
                () -> Advice.onComponents(model),
                () -> World.isIllusion(model) ? illusions.check(model, monitor) : SolverAdvice.of(model),
                () -> differences
                        ? Stream.of(World.REAL, World.VIRTUAL)
                                .map(world -> world.of(model))
                                .distinct()
                                .flatMap(world -> stepCheck.of(world, monitor).stream())
                                .distinct()
                                .toList()
                        : List.of(),
                () -> differences ? Advice.onAccuracy(model) : List.of())) {
            problems.addAll(round.get());
            if (problems.stream().anyMatch(Problem::isError)) {
                break;
            }
        }
        return problems;
    }

    /** Throws for a model that cannot run in a mode, and returns the warnings about one that can. */
    public List<String> require(Model model, Mode mode, Monitor monitor) {
        Model asRun = mode.asRun(model);
        List<String> warnings = passed.get(asRun);
        if (warnings == null) {
            List<Problem> problems = checkRun(asRun, monitor);
            Problem.refuseErrors(problems);
            warnings = problems.stream()
                    .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                    .map(Problem::message)
                    .toList();
            passed.put(asRun, warnings);
        }
        mode.require(asRun);
        return warnings;
    }

    /** The figures of a model that has no error. */
    public Estimate estimate(Model model) {
        Estimate estimate = estimator.of(model, library(model));
        return Backend.of(model.solver())
                .map(backend -> backend.cost(model))
                .map(cost -> new Estimate(
                        estimate.columns(),
                        estimate.rows(),
                        estimate.step(),
                        estimate.safeStep(),
                        estimate.steps(),
                        estimate.courant(),
                        cost.memoryBytes(),
                        cost.seconds(),
                        null))
                .orElse(estimate);
    }

    /** A line for each solver of a model without errors, finite differences left out: its grid or mesh, and its cost. */
    public List<String> describeSolvers(Model model) {
        return model.solvers().stream()
                .flatMap(solver -> Backend.of(solver)
                        .map(backend -> backend.cost(model))
                        .map(cost ->
                                solver.label() + ": " + cost.layout() + "; about " + Units.duration(cost.seconds()))
                        .stream())
                .toList();
    }

    /** The library of a model that has no error; empty if its immersed run needs none. Builds nothing. */
    public Optional<Library> library(Model model) {
        if (!Mode.LOCAL.usesLibrary(model)) {
            return Optional.empty();
        }
        return World.isIllusion(model)
                ? illusions.library(model).map(Library.class::cast)
                : Optional.of(cache.open(model, Runner.steps(model)));
    }

    /** Whether a local run of a model that has no error could start now, with no full run to make first. */
    public boolean isReady(Model model) {
        return library(model).map(library -> library.isReady(model)).orElse(true);
    }

    /**
     * The cheapest exterior for so many runs, which between them have the surveys of some shots. The shots must have no error,
     * and share a library. Builds nothing.
     */
    public ExteriorChoice choose(List<Model> shots, int runs) {
        return chooser(shots.get(0)).choose(shots, runs);
    }

    /** Whether the live runs of a model's exterior would have repaid making its library more accurate. */
    public boolean repaysGrowth(Model model) {
        return chooser(model).repaysGrowth();
    }

    private ExteriorChoice.Chooser chooser(Model model) {
        return new ExteriorChoice.Chooser(
                estimator, library(model).orElseThrow(), model, cache.log().tallies(cache.keyOf(model)));
    }

    /** The time of a model's run with the live exterior, on its one thread. */
    public double liveSeconds(Model model) {
        return estimator.liveSeconds(model);
    }

    /** The library that a model names. Throws {@link BadInputException} if it cannot have one. Builds nothing. */
    public Library requireLibrary(Model model, Monitor monitor) {
        require(model, Mode.LOCAL, monitor);
        return library(model)
                .orElseThrow(
                        () -> new BadInputException(
                                World.isIllusion(model)
                                        ? "immersion: laboratory.interior is \"live\", which has no library. Use \"stored\"."
                                        : "immersion: exterior is \"live\", which has no library. Use \"compressed\" or \"exact\"."));
    }

    /** Builds what a model's library lacks, or carries on an interrupted build. */
    public Library buildLibrary(Model model, Monitor monitor) {
        Library library = requireLibrary(model, monitor);
        build(library, model, monitor);
        return library;
    }

    private void build(Library library, Model model, Monitor monitor) {
        if (library.summary().isPresent()) {
            library.build(model, threads, monitor);
            return;
        }
        estimator.building(model, library, () -> library.build(model, threads, monitor));
        if (library instanceof CompressedLibrary compressed && compressed.hasProbes()) {
            cache.log().clear(cache.keyOf(model));
        }
    }

    public Result run(Model model, Mode mode, Monitor monitor) {
        return run(model, mode, Filming.NONE, monitor);
    }

    /**
     * Builds a missing library first, if the model names its exterior. One that leaves the choice open is run through its library
     * if that is ready, and otherwise live: whether to build is the planner's business. Throws {@link DivergenceException}
     * if a run blows up.
     */
    public Result run(Model model, Mode mode, Filming filming, Monitor monitor) {
        Result known = finished == null ? null : finished.replay(model, mode, filming);
        if (known != null) {
            return known;
        }
        return runAfresh(model, mode, filming, monitor).namingSilentReceivers();
    }

    private Result runAfresh(Model model, Mode mode, Filming filming, Monitor monitor) {
        List<String> warnings = require(model, mode, monitor);
        Model asRun = mode.asRun(model);
        if (!asRun.runsFiniteDifferencesAlone()) {
            return new SolverJob(asRun, threads, filming, monitor)
                    .run(
                            (alone, leading, quieter) -> Objects.requireNonNull(
                                    run(alone, Mode.FULL, leading, quieter).full()),
                            warnings);
        }
        if (mode != Mode.FULL && World.isIllusion(model)) {
            return illusions.run(model, mode == Mode.COMPARE, threads, filming, monitor, warnings);
        }
        if (mode != Mode.LOCAL && model.refinement() > 1) {
            Model fine = Discretisation.of(model).refined(model.refinement()).model();
            try {
                require(fine, Mode.FULL, monitor);
            } catch (BadInputException e) {
                throw new BadInputException(
                        "with refine at " + model.refinement() + ", the full run is on a grid of "
                                + Units.si(fine.grid().spacing(), "m") + ", which mode local does without. On it, "
                                + e.getMessage(),
                        e);
            }
        }
        if (mode.usesLibrary(model)) {
            Library library = library(model).orElseThrow();
            if (!model.choosesExterior() || (library.isReady(model) && !Advice.missesTolerance(model, library))) {
                try {
                    return runThrough(library, model, mode, filming, monitor, warnings);
                } catch (DivergenceException e) {
                    // A library's feedback can grow where the live exterior's does not.
                    if (!model.choosesExterior() || !filming.equals(Filming.NONE)) {
                        throw e;
                    }
                }
            }
        }
        return runLive(model, mode, filming, monitor, warnings);
    }

    /** Makes the runs of a mode with no library, and counts a live one that a library would have saved. */
    private Result runLive(Model model, Mode mode, Filming filming, Monitor monitor, List<String> warnings) {
        boolean standsIn = mode != Mode.FULL && model.choosesExterior();
        Result result = simulate(
                model,
                mode,
                () -> LiveExterior.start(
                        standsIn ? model.withLiveExterior() : model, Runner.steps(model), threads, monitor),
                filming,
                monitor,
                warnings);
        learn(result, Optional.empty(), filming);
        if (standsIn) {
            cache.log().add(cache.keyOf(model), model, threads);
        }
        return result;
    }

    /**
     * A run that estimates its own error above the tolerance has the library improved, and is then made again. If the model
     * leaves the choice open, such a run is made again with the live exterior, until those runs would have repaid the improvement.
     */
    private Result runThrough(
            Library library, Model model, Mode mode, Filming filming, Monitor monitor, List<String> warnings) {
        boolean built = library.summary().isEmpty();
        double tolerance = Objects.requireNonNull(model.immersion()).tolerance();
        build(library, model, monitor);
        LocalSimulation[] last = new LocalSimulation[1];
        Result result;
        // Frames that have been handed over cannot be taken back, so a filmed run is not repeated.
        do {
            library.load(model, threads, monitor);
            result = simulate(
                    model,
                    mode,
                    () -> last[0] = library.start(model, Runner.steps(model), threads, monitor),
                    filming,
                    monitor,
                    warnings);
        } while (last[0].estimatedError() > tolerance
                && filming.equals(Filming.NONE)
                && improve(library, model, last[0], monitor));
        LibrarySummary summary = library.summary().orElseThrow();
        double measured = library.measuredError(model).orElseThrow();
        double estimated = last[0].estimatedError() > 0 ? last[0].estimatedError() : measured;
        learn(result, Optional.of(library), filming);
        if (model.choosesExterior() && estimated > tolerance) {
            Result live = runLive(model, Mode.LOCAL, Filming.NONE, monitor, warnings);
            return Result.of(model, result.full(), live.local(), warnings)
                    .chosen("The exterior is stepped live, since the library's estimated error for this run is "
                            + Units.plain(estimated, 2) + ", above the tolerance.");
        }
        return result.with(new Result.LibraryUse(
                        library.folder(),
                        new LibrarySummary(summary.channels(), summary.firstLag(), measured, summary.buildSeconds()),
                        built,
                        estimated))
                .warning(Advice.onMissedTolerance(model, library)
                        .or(() -> Advice.onEstimatedError(model, estimated))
                        .map(Problem::message)
                        .stream()
                        .toList());
    }

    /** Returns whether the run that missed is worth repeating through the library. */
    private boolean improve(Library library, Model model, LocalSimulation missed, Monitor monitor) {
        if (!model.choosesExterior()) {
            return library.improveFor(model, missed, threads, monitor);
        } else if (!repaysGrowth(model)) {
            return false;
        }
        boolean improved = library.improveFor(model, missed, threads, monitor);
        cache.log().clear(cache.keyOf(model));
        return improved;
    }

    /** A study that hands over a finished run and its frames in place of making them again, where they are all that is asked for. */
    public Study reusing(Result result, List<Frame> frames) {
        Study study = withThreads(threads);
        study.finished = new FinishedRun(result, frames);
        return study;
    }

    /** Corrects later estimates by the time of a run. A filmed run is left out, since it shares its cores with whatever shows the frames. */
    private void learn(Result result, Optional<Library> library, Filming filming) {
        if (filming.equals(Filming.NONE)) {
            estimator.learn(result, library);
        }
    }

    /** Runs a model through its compressed library without probes, with a warning of what that leaves out. It waits for no build. */
    public Result runDraft(Model model, Mode mode, Filming filming, Monitor monitor) {
        List<String> warnings = new ArrayList<>(require(model, mode, monitor));
        CompressedLibrary library = (CompressedLibrary) library(model).orElseThrow();
        warnings.add("a draft. What leaves S_rec does not come back"
                + (library.draftOf(model) == CompressedLibrary.Draft.HEARD
                        ? "."
                        : ", and the outside receivers do not hear it."));
        return simulate(
                model,
                mode,
                () -> library.startDraft(model, Runner.steps(model), threads, monitor),
                filming,
                monitor,
                warnings);
    }

    /** Makes the runs of a mode side by side. {@code immersed} starts the local one. */
    private Result simulate(
            Model model,
            Mode mode,
            Supplier<LocalSimulation> immersed,
            Filming filming,
            Monitor monitor,
            List<String> warnings) {
        return Runner.run(
                model,
                mode == Mode.LOCAL ? null : () -> Runner.full(model, threads, monitor),
                mode == Mode.FULL ? null : immersed,
                filming,
                monitor,
                warnings);
    }
}
