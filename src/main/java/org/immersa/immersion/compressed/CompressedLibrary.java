package org.immersa.immersion.compressed;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.fd.AdjointDrive;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.library.Workload;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.immersion.probing.CostEstimate;
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.probing.KernelBuilder;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.immersion.ring.SurveyBand;
import org.immersa.immersion.ring.SurveySpectrum;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.store.Table;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.jspecify.annotations.Nullable;

/**
 * The library of a compressed exterior, as the package describes it. It grows only as far as its tolerance needs:
 *
 * <ol>
 *   <li>With <em>no probes</em> it holds only the {@link SurveyRuns}, and returns no echo. That is tried where all sources
 *       and receivers are outside the ring, and the receivers are few.
 *   <li>Otherwise it gets a core: the basis, the probes, and the kernels E and R of a {@link Fit}.
 *   <li>A run that misses the tolerance has the core made, or refined.
 * </ol>
 *
 * <p>Threads may share it. One of them at a time makes it grow.
 */
public final class CompressedLibrary extends Library {
    /** The name of the part that lists the channels which the probes record. */
    public static final String CHANNELS = "channels";

    /** The name of the part with what the trial found of the library without probes, and its {@link NeglectedEcho}. */
    private static final String WITHOUT_PROBES = "without-probes";

    /** Up to this many reciprocal runs are always preferred to probes. */
    private static final int FEW_RUNS = 25;

    /** What is known of the library without probes. */
    private record Unprobed(Accuracy accuracy, NeglectedEcho echo) {}

    /** The library as a run finds it. {@code kernels} is null without probes. */
    private record Loaded(@Nullable LoadedKernels kernels, Accuracy accuracy) {}

    private final LibraryPlan plan;
    private final SurveyRuns runs;
    private final LastAnswer<SurveyBand, SurveySpectrum> lastSpectrum = new LastAnswer<>();
    private final Memo<List<Object>, SurveyParts> surveys = new Memo<>(256);
    /** Each run asks for its survey many times, and a transducer's key is slow to make. */
    private final Memo<Model, SurveyParts> recent = new Memo<>(64);

    private final Memo<Fit, LoadedKernels> kernels = new Memo<>(1);
    private volatile @Nullable MeasuredFit finished;
    private volatile @Nullable Unprobed unprobed;

    public CompressedLibrary(PartStore store, LibraryPlan plan) {
        super(store, plan.ring.background, plan.steps);
        this.plan = plan;
        runs = new SurveyRuns(plan, store);
    }

    /**
     * The shots of a series if its receivers move, or else the model alone: between them they have every receiver
     * position.
     */
    public static List<Model> distinctReceivers(Model model) {
        return model.shots() != null && model.shots().moveReceivers() ? Shots.of(model) : List.of(model);
    }

    private Optional<MeasuredFit> finished() {
        if (finished == null) {
            finished = MeasuredFit.read(store).orElse(null);
        }
        return Optional.ofNullable(finished);
    }

    /** The fit to its probes, once it has one. */
    private Optional<MeasuredFit> core() {
        return finished().filter(now -> now.fit().probes() > 0);
    }

    public boolean hasProbes() {
        return core().isPresent();
    }

    private Optional<Unprobed> unprobed() {
        if (unprobed == null) {
            unprobed = store.readTables(WITHOUT_PROBES)
                    .map(tables -> {
                        double[] errors = tables.get(0).rows()[0];
                        return new Unprobed(
                                new Accuracy(0, errors[0], errors[1]),
                                new NeglectedEcho(tables.get(1).rows()[0]));
                    })
                    .orElse(null);
        }
        return Optional.ofNullable(unprobed);
    }

    /** A model's survey as probes would serve it. */
    private SurveyParts probedParts(Model model, Monitor monitor) {
        return recent.get(
                model, monitor, () -> surveys.get(SurveyParts.key(model), monitor, () -> SurveyParts.of(plan, model)));
    }

    /** A model's survey as the library is expected to serve it. */
    private SurveyParts partsOf(Model model, Monitor monitor) {
        SurveyParts parts = probedParts(model, monitor);
        return mayDoWithoutProbes(parts) ? parts.withoutProbes() : parts;
    }

    /** The most reciprocal runs that are preferred to probes which would record those receivers. */
    private int mostReciprocalRuns() {
        return Math.max(FEW_RUNS, plan.likelyProbes() / 3);
    }

    /** Whether it has no probes, and a model's survey may need none: the trial of that has passed, or has yet to be made. */
    public boolean mayDoWithoutProbes(Model model) {
        return mayDoWithoutProbes(probedParts(model, Monitor.NONE));
    }

    private boolean mayDoWithoutProbes(SurveyParts parts) {
        return !hasProbes()
                && parts.allOutside
                && !parts.sums.isEmpty()
                && parts.pointSums <= mostReciprocalRuns()
                && parts.survey.exteriorSources().touchesAnything()
                && unprobed()
                        .map(tried -> tried.accuracy.worst(true) <= plan.ring.tolerance)
                        .orElse(true);
    }

    @Override
    public boolean isReady(Model model) {
        return (hasProbes() || mayDoWithoutProbes(model)) && super.isReady(model);
    }

    @Override
    public Cost cost() {
        return costs().cost();
    }

    /** Of its core, or of the one that it would get. */
    private CostEstimate costs() {
        return core().map(now -> new CostEstimate(plan, now.fit(), now.receiverRank()))
                .orElseGet(() -> CostEstimate.guessed(plan));
    }

    @Override
    protected long scratchBytes() {
        return costs().scratchBytes();
    }

    @Override
    public Workload buildWork() {
        return costs().build();
    }

    @Override
    public Workload runWork() {
        return costs().run();
    }

    /** The library without probes, for the estimates of a model that {@link #mayDoWithoutProbes}. */
    public CostEstimate.WithoutProbes costWithoutProbes(Model model) {
        return new CostEstimate.WithoutProbes(
                plan, probedParts(model, Monitor.NONE).sums.size());
    }

    @Override
    public int missingSurveyRuns(Model model) {
        return runs.missing(partsOf(model, Monitor.NONE)).size();
    }

    @Override
    public int missingSurveyRuns(List<Model> shots) {
        return (int) shots.stream()
                .flatMap(shot -> runs.missing(partsOf(shot, Monitor.NONE)).stream())
                .distinct()
                .count();
    }

    @Override
    public Optional<Double> measuredError(Model model) {
        return finished().map(now -> now.accuracy().worst(probedParts(model, Monitor.NONE).allOutside));
    }

    @Override
    protected boolean holdsBandOf(Model model, int runSteps) {
        SurveyBand survey = SurveyBand.of(model, runSteps);
        return plan.spectrum.covers(lastSpectrum.to(survey, survey::spectrum));
    }

    /** A channel that the probes do not record costs one full run. With many of them, a new library is the better choice. */
    @Override
    public boolean suits(Model model) {
        int most = store.has(CHANNELS) ? mostReciprocalRuns() : 0;
        int added = 0;
        for (Model shot : distinctReceivers(model)) {
            added += probedParts(shot, Monitor.NONE).avoidableRuns();
            if (added > most) {
                return false;
            }
        }
        return true;
    }

    @Override
    public Layout layout() {
        return plan.ring.layout;
    }

    @Override
    protected String waysToShrink() {
        return "use smaller surfaces, a shorter duration, a lower frequency or a larger tolerance";
    }

    /** Shards share only probes, so they are left with nothing to do if the library is finished without any. */
    @Override
    protected void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        if (finished().isEmpty()) {
            try (KernelBuilder builder = builder(threads, monitor)) {
                builder.runProbes(plan.firstLevel(), chosen);
            }
        }
    }

    /** Writes the part by which the cache knows the folder, so that another process finds what it holds. */
    private void claimFolder() {
        if (!store.has(CHANNELS)) {
            store.writeTables(CHANNELS, List.of(plan.channels.table()));
        }
    }

    private KernelBuilder builder(int threads, Monitor monitor) {
        store.tables(CHANNELS, () -> List.of(plan.channels.table()));
        return new KernelBuilder(plan, store, threads, monitor);
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        grow(model, true, threads, monitor);
        runs.make(model, partsOf(model, monitor), threads, monitor);
    }

    /** Builds as {@link #build} does, but stops where it would need probes. {@link #isReady} then says whether that was enough. */
    public void buildWithoutProbes(Model model, int threads, Monitor monitor) {
        requireServed(model, 0);
        Model coarse = FineGrids.coarse(model);
        grow(coarse, false, threads, monitor);
        if (hasProbes() || mayDoWithoutProbes(coarse)) {
            runs.make(coarse, partsOf(coarse, monitor), threads, monitor);
        }
    }

    /** Takes the first two steps of its growth, as far as a model needs them. */
    private void grow(Model model, boolean mayProbe, int threads, Monitor monitor) {
        SurveyParts parts = probedParts(model, monitor);
        BooleanSupplier enough = () -> hasProbes()
                || (mayDoWithoutProbes(parts)
                        && finished().isPresent()
                        && unprobed().isPresent());
        if (enough.getAsBoolean() || !(mayProbe || mayDoWithoutProbes(parts))) {
            return;
        }
        building.run(monitor, () -> {
            Trials trials = new Trials(plan, model, parts, runs, threads, monitor);
            if (!enough.getAsBoolean() && mayDoWithoutProbes(parts)) {
                tryWithoutProbes(model, trials, threads, monitor);
            }
            if (!enough.getAsBoolean() && mayProbe) {
                refine(model, trials, accuracy -> accuracy.worst(plan.spectrum.remote()), threads, monitor);
            }
        });
    }

    /** Measures the library without probes, and finishes it so if that meets the tolerance. */
    private void tryWithoutProbes(Model model, Trials trials, int threads, Monitor monitor) {
        DoubleSupplier clock = beginBuild(model, threads);
        claimFolder();
        Accuracy accuracy = trials.withoutProbes();
        boolean passes = accuracy.worst(true) <= plan.ring.tolerance;
        double[] returned =
                passes ? NeglectedEcho.measure(plan, trials.sourcesInside(), threads, monitor) : new double[0];
        store.writeTables(
                WITHOUT_PROBES,
                List.of(Table.exact(new double[] {accuracy.trace(), accuracy.change()}), Table.exact(returned)));
        if (passes) {
            finish(new MeasuredFit(Fit.NONE, 0, accuracy, false), true, clock);
        }
    }

    private void finish(MeasuredFit best, boolean allOutside, DoubleSupplier clock) {
        Fit fit = best.fit();
        finishBuild(
                new LibrarySummary(fit.rank(), fit.firstLag(), best.accuracy().worst(allOutside), clock.getAsDouble()),
                best.values());
        finished = best;
    }

    /** Whether a run that misses the tolerance could have it improved. */
    public boolean canImprove() {
        return core().map(now -> !now.exhausted()).orElse(true);
    }

    @Override
    public boolean improveFor(Model model, LocalSimulation missed, int threads, Monitor monitor) {
        Model coarse = FineGrids.coarse(model);
        SurveyParts parts = probedParts(coarse, monitor);
        ToDoubleFunction<Accuracy> error = accuracy -> Math.max(
                accuracy.worst(parts.allOutside && (hasProbes() || plan.spectrum.remote())),
                accuracy.ofRun(parts.allOutside, missed.changeShare()));
        return building.get(monitor, () -> {
            boolean hadProbes = hasProbes();
            if (!hadProbes
                    || (canImprove() && error.applyAsDouble(core().orElseThrow().accuracy()) > plan.ring.tolerance)) {
                refine(coarse, new Trials(plan, coarse, parts, runs, threads, monitor), error, threads, monitor);
            }
            return !hadProbes || error.applyAsDouble(core().orElseThrow().accuracy()) < missed.estimatedError();
        });
    }

    /**
     * Builds the core, or improves it, until the {@code error} that follows from its trials is within the tolerance or
     * stops falling.
     */
    private void refine(Model model, Trials trials, ToDoubleFunction<Accuracy> error, int threads, Monitor monitor) {
        refuseIfTooLarge();
        DoubleSupplier clock = beginBuild(model, threads);
        claimFolder();
        SurveyParts parts = probedParts(model, monitor);
        runs.make(model, parts, threads, monitor);
        try (KernelBuilder builder = builder(threads, monitor)) {
            monitor.progress("Sizing library", 0);
            MeasuredFit best = new Refinement(plan, builder, trials)
                    .best(core().orElse(null), error, fit -> kernels.get(fit, monitor, () -> builder.load(fit)));
            finish(best, parts.allOutside, clock);
            store.removeAll(Fit.KERNEL, best.fit().prefix());
        }
    }

    @Override
    public Object loadCore(int threads, Monitor monitor) {
        return loaded(threads, monitor);
    }

    /**
     * The kernels in memory. This waits for any job that is refining the library, since two fits may not fit in memory
     * together.
     */
    private Loaded loaded(int threads, Monitor monitor) {
        return building.get(monitor, () -> {
            MeasuredFit now = finished().orElseThrow();
            return new Loaded(
                    !hasProbes()
                            ? null
                            : kernels.get(now.fit(), monitor, () -> {
                                refuseIfTooLarge();
                                try (KernelBuilder builder = builder(threads, monitor)) {
                                    return builder.load(now.fit());
                                }
                            }),
                    now.accuracy());
        });
    }

    @Override
    protected LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        Loaded with = loaded(threads, monitor);
        return FineGrids.immerse(model, coarse -> begin(coarse, with, runSteps, threads, monitor), monitor)
                .repeatingAbove(
                        InsideReceivers.MOST_ERROR * plan.ring.tolerance, taken -> liveSeries(model, taken, monitor));
    }

    /** No finer fit removes an error of interpolation, but the live exterior interpolates nothing. */
    private static double[][] liveSeries(Model model, int runSteps, Monitor monitor) {
        LocalSimulation live = LiveExterior.start(model.withLiveExterior(), runSteps, 1, monitor);
        live.advance(runSteps, monitor::checkpoint);
        return live.finish();
    }

    private SurveyParts partsOf(Model model, Loaded with, Monitor monitor) {
        SurveyParts parts = probedParts(model, monitor);
        return with.kernels == null ? parts.withoutProbes() : parts;
    }

    private LocalSimulation begin(Model model, Loaded with, int runSteps, int threads, Monitor monitor) {
        SurveyParts parts = partsOf(model, with, monitor);
        RingExterior exterior = RingExterior.of(
                plan.ring,
                with.kernels,
                runs.incident(model, parts, threads, monitor),
                runs.receivers(parts, with.kernels, threads, monitor),
                parts.survey,
                runSteps,
                threads,
                monitor);
        BandEdge.of(plan.spectrum, parts).ifPresent(exterior::watch);
        return new LocalSimulation(layout(), model, parts.survey, exterior, runSteps, monitor)
                .estimating(share -> Math.max(
                        with.accuracy.ofRun(parts.allOutside, share),
                        with.kernels == null ? exterior.errorWithout(unprobed().orElseThrow().echo) : 0));
    }

    @Override
    public Optional<LocalSimulation> startAdjoint(Model model, AdjointDrive drive, int runSteps, Monitor monitor) {
        Loaded with = loaded(1, monitor);
        SurveyParts parts = partsOf(model, with, monitor);
        Survey survey = parts.survey.drivenBy(layout(), drive);
        IncidentWave incident =
                IncidentWave.playedBack(plan.ring, drive, runs.receivers(parts, with.kernels, 1, monitor), runSteps);
        Exterior exterior = RingExterior.of(plan.ring, with.kernels, incident, List.of(), survey, runSteps, 1, monitor);
        return Optional.of(new LocalSimulation(layout(), model, survey, exterior, runSteps, monitor));
    }

    /** Whether a model's outside receivers are few enough to hear its drafts, at one full run for each of their channels. */
    private boolean draftsAreHeard(Model model) {
        SurveyParts parts = probedParts(model, Monitor.NONE);
        return parts.pointSums <= mostReciprocalRuns();
    }

    private SurveyParts draftParts(Model model, Monitor monitor) {
        SurveyParts parts = probedParts(model, monitor);
        return draftsAreHeard(model) ? parts.withoutProbes() : parts;
    }

    /** Makes the full runs that the drafts of a model need. The reference run comes first, since drafts can begin with it. */
    public void prepareDrafts(Model model, int threads, Monitor monitor) {
        Model coarse = FineGrids.coarse(model);
        SurveyParts parts = draftParts(coarse, monitor);
        claimFolder();
        runs.makeReference(coarse, parts, threads, monitor);
        if (draftsAreHeard(coarse)) {
            runs.make(coarse, parts, threads, monitor);
        }
    }

    /** Whether a draft of a model could start now with no full run, and whether its outside receivers would hear it. */
    public Draft draftOf(Model model) {
        SurveyParts parts = draftParts(model, Monitor.NONE);
        if (draftsAreHeard(model) && runs.missing(parts).isEmpty()) {
            return Draft.HEARD;
        }
        return parts.referenceName().map(store::has).orElse(true) ? Draft.UNHEARD : Draft.NONE;
    }

    /** Whether {@link #prepareDrafts} has nothing left to do for a model. */
    public boolean hasDrafts(Model model) {
        return draftOf(model) == (draftsAreHeard(model) ? Draft.HEARD : Draft.UNHEARD);
    }

    /** How far the drafts of a survey have been prepared. */
    public enum Draft {
        /** The outside sources have not been run. */
        NONE,
        /** Their wave comes in, but nothing that leaves S_rec reaches the outside receivers. */
        UNHEARD,
        /** The outside receivers hear what leaves S_rec. */
        HEARD
    }

    /**
     * Starts a <em>draft</em>: a run without probes, whatever that leaves out. It waits for no build, and makes at most the
     * reference run.
     */
    public LocalSimulation startDraft(Model model, int runSteps, int threads, Monitor monitor) {
        requireServed(model, runSteps);
        claimFolder();
        return FineGrids.immerse(
                model,
                coarse -> {
                    SurveyParts parts = draftParts(coarse, monitor);
                    IncidentWave incident = runs.incident(coarse, parts, threads, monitor);
                    List<OutsideReceivers> receivers =
                            draftOf(coarse) == Draft.HEARD ? runs.receivers(parts, null, threads, monitor) : List.of();
                    Exterior exterior =
                            new RingExterior(plan.ring, incident, receivers, parts.survey, runSteps, threads);
                    return new LocalSimulation(layout(), coarse, parts.survey, exterior, runSteps, monitor);
                },
                monitor);
    }
}
