package org.immersa.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.compute.Vectors;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.stepping.DivergenceException;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.cache.LibraryCache;
import org.immersa.immersion.library.Drafts;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Shots;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.model.Validation;
import org.immersa.model.World;
import org.immersa.study.advice.Advice;
import org.immersa.study.advice.Calibration;
import org.immersa.study.advice.Estimator;
import org.immersa.study.advice.SolverAdvice;
import org.immersa.study.advice.StepCheck;
import org.immersa.study.illusion.Illusions;
import org.immersa.study.solvers.Backend;
import org.immersa.study.solvers.SolverJob;
import org.immersa.study.system.Home;
import org.jspecify.annotations.Nullable;

/**
 * Runs jobs. It keeps the last library in memory, so one instance should serve a whole process. Every method blocks,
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

    /** The same study with another number of threads for each job. */
    public Study withThreads(int count) {
        return new Study(cache, illusions, count, stepCheck, estimator.calibration());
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
        List<Problem> problems = checkRun(SolverAdvice.asRunIn(mode, model), monitor);
        problems.stream().filter(Problem::isError).findFirst().ifPresent(problem -> {
            throw new BadInputException(problem.message());
        });
        SolverAdvice.require(SolverAdvice.asRunIn(mode, model), mode);
        return problems.stream()
                .filter(problem -> problem.severity() == Problem.Severity.WARNING)
                .map(Problem::message)
                .toList();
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
                        estimate.pointsPerWavelength(),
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

    /** The library of a model that has no error; empty without immersion, or with the live exterior. Builds nothing. */
    public Optional<Library> library(Model model) {
        Immersion immersion = model.immersion();
        if (immersion != null && World.isIllusion(model)) {
            return illusions.library(model).map(Library.class::cast);
        }
        return immersion == null || immersion.exterior() == Immersion.Exterior.LIVE
                ? Optional.empty()
                : Optional.of(cache.open(model, steps(model)));
    }

    /** Whether a local run of a model that has no error could start now, with no full run to make first. */
    public boolean isReady(Model model) {
        return library(model)
                .map(library -> library.summary().isPresent() && library.missingSurveyRuns(model) == 0)
                .orElse(true);
    }

    /** Builds what a model's library lacks, or carries on an interrupted build. */
    public Library buildLibrary(Model model, Monitor monitor) {
        require(model, Mode.LOCAL, monitor);
        Library library = library(model)
                .orElseThrow(
                        () -> new BadInputException(
                                World.isIllusion(model)
                                        ? "immersion: laboratory.interior is \"live\", which has no library. Use \"stored\"."
                                        : "immersion: exterior is \"live\", which has no library. Use \"compressed\" or \"exact\"."));
        build(library, model, monitor);
        return library;
    }

    private void build(Library library, Model model, Monitor monitor) {
        if (library.summary().isEmpty()) {
            estimator.building(model, library, () -> library.build(model, threads, monitor));
        } else {
            library.build(model, threads, monitor);
        }
    }

    public Result run(Model model, Mode mode, Monitor monitor) {
        return run(model, mode, Filming.NONE, monitor);
    }

    /** Builds a missing library first. Throws {@link DivergenceException} if a run blows up. */
    public Result run(Model model, Mode mode, Filming filming, Monitor monitor) {
        Result known = finished == null ? null : finished.replay(model, mode, filming);
        if (known != null) {
            return known;
        }
        List<String> warnings = new ArrayList<>(require(model, mode, monitor));
        Model asRun = SolverAdvice.asRunIn(mode, model);
        if (!asRun.runsFiniteDifferencesAlone()) {
            return new SolverJob(asRun, threads, filming, monitor)
                    .run(
                            (alone, leading, quieter) -> Objects.requireNonNull(
                                    run(alone, Mode.FULL, leading, quieter).full()),
                            warnings);
        }
        if (mode != Mode.FULL && World.isIllusion(model)) {
            return illusions.run(model, mode, threads, filming, monitor, warnings);
        }
        Library library = mode == Mode.FULL ? null : library(model).orElse(null);
        if (library == null) {
            Result result = simulate(
                    model, mode, () -> LiveExterior.start(model, steps(model), threads, monitor), filming, monitor, warnings);
            learn(result, Optional.empty(), filming);
            return result;
        }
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
                    () -> last[0] = library.start(model, steps(model), threads, monitor),
                    filming,
                    monitor,
                    warnings);
        } while (last[0].estimatedError() > tolerance
                && filming.equals(Filming.NONE)
                && library.improveFor(model, last[0], threads, monitor));
        LibrarySummary summary = library.summary().orElseThrow();
        double measured = library.measuredError(model).orElseThrow();
        double estimated = last[0].estimatedError() > 0 ? last[0].estimatedError() : measured;
        Advice.onMissedTolerance(model, library)
                .or(() -> Advice.onEstimatedError(model, estimated))
                .ifPresent(problem -> warnings.add(problem.message()));
        learn(result, Optional.of(library), filming);
        return new Result(
                model,
                result.full(),
                result.local(),
                new Result.LibraryUse(
                        library.folder(),
                        new LibrarySummary(summary.channels(), summary.firstLag(), measured, summary.buildSeconds()),
                        built,
                        estimated),
                List.copyOf(warnings));
    }

    /** How long {@link #runShots} is likely to take, with any build. */
    public double seriesSeconds(Model model, Monitor monitor) {
        require(model, Mode.FULL, monitor);
        Estimate estimate = estimate(model);
        Estimate.LibraryEstimate library = estimate.library();
        List<Model> shots = Shots.of(model);
        if (library == null || !model.runsFiniteDifferencesAlone()) {
            return shots.size() * estimate.fullSeconds();
        }
        Library stored = library(model).orElseThrow();
        return (library.built() ? 0 : library.buildSeconds())
                + shots.size() * library.localSeconds()
                + estimate.fullSeconds()
                        * shots.stream().mapToInt(stored::missingSurveyRuns).sum();
    }

    /** Runs every shot of a series, immersed if it can be, with one on each thread. The listener gets the first so many whenever they grow, from any thread. */
    public List<Result> runShots(Model model, Consumer<List<Result>> listener, Monitor monitor) {
        Mode mode = model.immersion() != null && model.runsFiniteDifferencesAlone() ? Mode.LOCAL : Mode.FULL;
        require(model, mode, monitor);
        if (mode == Mode.LOCAL) {
            library(model).ifPresent(library -> {
                build(library, model, monitor);
                library.load(model, threads, monitor);
            });
        }
        List<Model> shots = Shots.of(model);
        Study each = withThreads(Math.max(1, threads / shots.size()));
        List<@Nullable Result> results = new ArrayList<>(Collections.nCopies(shots.size(), null));
        monitor.forEach("Shot series", shots.size(), threads, k -> {
            Result result = each.run(shots.get(k), mode, monitor.quiet());
            synchronized (results) {
                results.set(k, result);
                if (results.get(0) != null) {
                    listener.accept(results.stream().takeWhile(Objects::nonNull).toList());
                }
            }
        });
        return List.copyOf(results);
    }

    /** A study that hands over a finished run and its frames in place of making them again, where they are all that is asked for. */
    public Study reusing(Result result, List<Frame> frames) {
        Study study = withThreads(threads);
        study.finished = new FinishedRun(result, frames);
        return study;
    }

    /** A filmed run shares its cores with whatever shows the frames, and so says little of the machine. */
    private void learn(Result result, Optional<Library> library, Filming filming) {
        if (filming.equals(Filming.NONE)) {
            estimator.learn(result, library);
        }
    }

    /** A run through a library that is still growing. It builds nothing, and its result names no library. */
    public Result runDraft(Model model, Drafts.Draft draft, Mode mode, Filming filming, Monitor monitor) {
        List<String> warnings = new ArrayList<>(require(model, mode, monitor));
        warnings.add(
                draft.error().isPresent()
                        ? "a draft from a library that is still growing. What an edit changes may be off by "
                                + Units.plain(100 * draft.error().getAsDouble(), 2) + " %."
                        : "a first draft. What the edit sends out of S_rec does not come back yet, and the outside receivers do not hear it.");
        return simulate(
                model, mode, () -> draft.start(model, steps(model), threads, monitor), filming, monitor, warnings);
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

    /** The steps that a run takes: a few more than its record holds. */
    public static int steps(Model model) {
        return Discretisation.of(model).steps(model.time().duration());
    }
}
