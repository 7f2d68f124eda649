package org.immersa.immersion.compressed;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.CancellableLock;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Lazy;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.fd.AdjointDrive;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.Drafts;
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
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.jspecify.annotations.Nullable;

/**
 * The library of a compressed exterior, as the package describes it. Its folder holds
 *
 * <ul>
 * <li>the core: the basis, the probes, and the kernels E and R of the best {@link Fit} so far;
 * <li>a {@link ReferenceRun} for each set of outside sources and receivers;
 * <li>a {@link ReciprocalStation} for each outside receiver that the probes did not record.
 * </ul>
 *
 * <p>Threads may share it. One of them at a time builds or refines the core.
 */
public final class CompressedLibrary extends Library implements Drafts {
    /** The name of the part that lists the channels which the probes record. */
    public static final String CHANNELS = "channels";

    /** Up to this many unrecorded channels, a run for each is always preferred to a new library. */
    private static final int FEW_CHANNELS = 25;

    private record MeasuredKernels(LoadedKernels kernels, Accuracy accuracy) {}

    private final LibraryPlan plan;

    private final LastAnswer<SurveyBand, SurveySpectrum> lastSpectrum = new LastAnswer<>();
    private final Memo<List<Object>, SurveyParts> surveys = new Memo<>(256);
    private final Memo<SurveyParts, IncidentWave> incidents;
    private final Map<String, CancellableLock> referenceLocks = new ConcurrentHashMap<>();
    private final ReciprocalStations stations;
    private final Memo<Fit, LoadedKernels> kernels = new Memo<>(1);
    private volatile @Nullable MeasuredFit finished;
    /** The latest draft, while the first build goes on. */
    private volatile @Nullable MeasuredKernels latestDraft;

    public CompressedLibrary(PartStore store, LibraryPlan plan) {
        super(store, plan.ring.background, plan.steps);
        this.plan = plan;
        stations = new ReciprocalStations(plan, store);
        // A series runs each shot again for every variant, so as many incident waves are kept
        // as fit in a quarter of the memory.
        incidents = new Memo<>((int) Math.max(
                2,
                Math.min(
                        256,
                        Runtime.getRuntime().maxMemory() / 4 / (2L * Double.BYTES * plan.lags * plan.ring.size()))));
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

    private SurveyParts partsOf(Model model, Monitor monitor) {
        return surveys.get(SurveyParts.key(model), monitor, () -> new SurveyParts(plan, model));
    }

    @Override
    public Cost cost() {
        return costs().cost();
    }

    private CostEstimate costs() {
        return finished()
                .map(now -> new CostEstimate(plan, now.fit(), now.receiverRank()))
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

    @Override
    public int missingSurveyRuns(Model model) {
        SurveyParts parts = partsOf(model, Monitor.NONE);
        return (lacksReference(parts) ? 1 : 0) + stations.missing(parts).size() * parts.survey.channelsAStation();
    }

    private boolean lacksReference(SurveyParts parts) {
        return parts.referenceName != null && !store.has(parts.referenceName);
    }

    @Override
    public Optional<Double> measuredError(Model model) {
        return finished().map(now -> now.accuracy().worst(partsOf(model, Monitor.NONE).allOutside));
    }

    @Override
    protected boolean holdsBandOf(Model model, int runSteps) {
        SurveyBand survey = SurveyBand.of(model, runSteps);
        return plan.spectrum.covers(lastSpectrum.to(survey, survey::spectrum));
    }

    /**
     * A channel that the probes did not record costs one full run. With more than max(25, probes / 3) of them, a new
     * library is the better choice.
     */
    @Override
    public boolean suits(Model model) {
        int most = store.has(CHANNELS) ? Math.max(FEW_CHANNELS, plan.likelyProbes() / 3) : 0;
        int added = 0;
        for (Model shot : distinctReceivers(model)) {
            added += partsOf(shot, Monitor.NONE).avoidableRuns;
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

    @Override
    protected void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        if (finished().isEmpty()) {
            try (KernelBuilder builder = builder(threads, monitor)) {
                builder.runProbes(plan.firstLevel(), chosen);
            }
        }
    }

    private KernelBuilder builder(int threads, Monitor monitor) {
        store.tables(CHANNELS, () -> List.of(plan.channels.table()));
        return new KernelBuilder(plan, store, threads, monitor);
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        make(model, threads, monitor, null);
    }

    private void make(Model model, int threads, Monitor monitor, @Nullable Runnable onDraft) {
        SurveyParts parts = partsOf(model, monitor);
        if (finished().isEmpty()) {
            building.run(monitor, () -> {
                if (finished().isEmpty()) {
                    refine(model, accuracy -> accuracy.worst(plan.spectrum.remote()), threads, monitor, onDraft);
                }
            });
        }
        prepare(model, threads, monitor);
        stations.make(parts, threads, monitor);
    }

    @Override
    public boolean improveFor(Model model, LocalSimulation missed, int threads, Monitor monitor) {
        SurveyParts parts = partsOf(model, monitor);
        ToDoubleFunction<Accuracy> error = accuracy ->
                Math.max(accuracy.worst(parts.allOutside), accuracy.ofRun(parts.allOutside, missed.changeShare()));
        return building.get(monitor, () -> {
            MeasuredFit now = finished().orElseThrow();
            if (!now.exhausted() && error.applyAsDouble(now.accuracy()) > plan.ring.tolerance) {
                refine(model, error, threads, monitor, null);
            }
            return error.applyAsDouble(finished().orElseThrow().accuracy()) < missed.estimatedError();
        });
    }

    /**
     * Builds the core, or improves it, until the {@code error} that follows from its trials is within the tolerance or
     * stops falling.
     */
    private void refine(
            Model model, ToDoubleFunction<Accuracy> error, int threads, Monitor monitor, @Nullable Runnable onDraft) {
        DoubleSupplier clock = beginBuild(model, threads);
        SurveyParts parts = partsOf(model, monitor);
        List<Table> referenceRun = referenceTables(model, parts, threads, monitor);
        stations.make(parts, threads, monitor);
        try (KernelBuilder builder = builder(threads, monitor)) {
            Refinement refinement = new Refinement(
                    plan,
                    builder,
                    Lazy.of(() -> new Trials(plan, model, referenceRun, stations, threads, monitor)),
                    monitor);
            monitor.progress("Sizing library", 0);
            // A draft stays in memory while the next fit is loaded.
            if (onDraft != null
                    && 3 * cost().memoryBytes() < Runtime.getRuntime().maxMemory()) {
                refinement.drafts((rough, accuracy) -> {
                    if (accuracy.ofRun(plan.spectrum.remote(), 1) < 1) {
                        latestDraft = new MeasuredKernels(rough, accuracy);
                        onDraft.run();
                    }
                });
            }
            MeasuredFit best = refinement.best(
                    finished().orElse(null), error, fit -> kernels.get(fit, monitor, () -> builder.load(fit, monitor)));
            Fit fit = best.fit();
            finishBuild(
                    new LibrarySummary(
                            fit.rank(), fit.firstLag(), best.accuracy().worst(parts.allOutside), clock.getAsDouble()),
                    best.values());
            finished = best;
            latestDraft = null;
            store.removeAll(Fit.KERNEL, fit.prefix());
        }
    }

    @Override
    public void prepare(Model model, int threads, Monitor monitor) {
        SurveyParts parts = partsOf(model, monitor);
        if (lacksReference(parts)) {
            referenceTables(model, parts, threads, monitor);
        }
    }

    /**
     * The tables of a model's reference run, which is made if it is missing. They are empty if no source is outside.
     */
    private List<Table> referenceTables(Model model, SurveyParts parts, int threads, Monitor monitor) {
        String name = parts.referenceName;
        return name == null
                ? List.of()
                : referenceLocks
                        .computeIfAbsent(name, unused -> new CancellableLock())
                        .get(
                                monitor,
                                () -> store.tables(
                                        name, () -> ReferenceRun.run(plan, model, parts.survey, threads, monitor)));
    }

    private IncidentWave incident(Model model, SurveyParts parts, int threads, Monitor monitor) {
        return parts.referenceName == null
                ? IncidentWave.NONE
                : incidents.get(
                        parts,
                        monitor,
                        () -> ReferenceRun.decode(
                                plan.ring, referenceTables(model, parts, threads, monitor), parts.survey));
    }

    @Override
    public LoadedKernels loadCore(int threads, Monitor monitor) {
        return measuredKernels(threads, monitor).kernels;
    }

    /**
     * The kernels in memory. This waits for any job that is refining the library, since two fits may not fit in memory
     * together.
     */
    private MeasuredKernels measuredKernels(int threads, Monitor monitor) {
        return building.get(monitor, () -> {
            MeasuredFit now = finished().orElseThrow();
            LoadedKernels loaded = kernels.get(now.fit(), monitor, () -> {
                refuseIfTooLarge();
                try (KernelBuilder builder = builder(threads, monitor)) {
                    return builder.load(now.fit(), monitor);
                }
            });
            return new MeasuredKernels(loaded, now.accuracy());
        });
    }

    @Override
    protected LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        MeasuredKernels kernels = measuredKernels(threads, monitor);
        return FineGrids.immerse(model, coarse -> begin(coarse, kernels, runSteps, threads, monitor), monitor)
                .repeatingAbove(
                        InsideReceivers.MOST_ERROR * plan.ring.tolerance, taken -> liveSeries(model, taken, monitor));
    }

    /** No finer fit removes an error of interpolation, but the live exterior interpolates nothing. */
    private static double[][] liveSeries(Model model, int runSteps, Monitor monitor) {
        // The kind of exterior decides how near to S_rec a shape may lie and still be left out of the background.
        Model asLive = model.withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                .withImmersionSetting("scheme", Immersion.Scheme.INJECTION);
        LocalSimulation live = LiveExterior.start(asLive, runSteps, 1, monitor);
        live.advance(runSteps, monitor::checkpoint);
        return live.finish();
    }

    private LocalSimulation begin(Model model, MeasuredKernels with, int runSteps, int threads, Monitor monitor) {
        SurveyParts parts = partsOf(model, monitor);
        CompressedExterior exterior = new CompressedExterior(
                plan.ring,
                with.kernels.echo(),
                incident(model, parts, threads, monitor),
                parts.receivers(plan, with.kernels, stations.of(parts, monitor)),
                parts.survey,
                runSteps,
                threads,
                monitor);
        return new LocalSimulation(layout(), model, parts.survey, exterior, runSteps, monitor)
                .estimating(share -> with.accuracy.ofRun(parts.allOutside, share));
    }

    @Override
    public Optional<LocalSimulation> startAdjoint(Model model, AdjointDrive drive, int runSteps, Monitor monitor) {
        LoadedKernels loaded = measuredKernels(1, monitor).kernels;
        SurveyParts parts = partsOf(model, monitor);
        Survey survey = parts.survey.drivenBy(layout(), drive);
        IncidentWave incident = IncidentWave.playedBack(
                plan.ring, drive, parts.receivers(plan, loaded, stations.of(parts, monitor)), runSteps);
        return Optional.of(new LocalSimulation(
                layout(),
                model,
                survey,
                new CompressedExterior(plan.ring, loaded.echo(), incident, List.of(), survey, runSteps, 1, monitor),
                runSteps,
                monitor));
    }

    @Override
    public Optional<Drafts> drafts() {
        return Optional.of(this);
    }

    @Override
    public void build(Model model, int threads, Monitor monitor, Runnable onDraft) {
        requireServed(model, 0);
        make(FineGrids.coarse(model), threads, monitor, onDraft);
    }

    @Override
    public Optional<Draft> of(Model model) {
        SurveyParts parts = partsOf(model, Monitor.NONE);
        if (lacksReference(parts)) {
            return Optional.empty();
        }
        // The build may have ended since the caller asked whether the library is ready.
        MeasuredFit whole = stations.missing(parts).isEmpty() ? finished().orElse(null) : null;
        MeasuredKernels rough = stations.missing(parts).isEmpty() ? latestDraft : null;
        Accuracy accuracy = whole != null ? whole.accuracy() : rough != null ? rough.accuracy : null;
        return Optional.of(new Draft() {
            @Override
            public OptionalDouble error() {
                return accuracy == null
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(accuracy.ofRun(plan.spectrum.remote(), 1));
            }

            @Override
            public LocalSimulation start(Model edited, int runSteps, int threads, Monitor monitor) {
                requireServed(edited, runSteps);
                return whole != null
                        ? begin(edited, runSteps, threads, monitor)
                        : FineGrids.immerse(edited, coarse -> onOneGrid(coarse, runSteps, threads, monitor), monitor);
            }

            private LocalSimulation onOneGrid(Model edited, int runSteps, int threads, Monitor monitor) {
                if (rough != null) {
                    return begin(edited, rough, runSteps, threads, monitor);
                }
                SurveyParts own = partsOf(edited, monitor);
                Exterior exterior = new RingExterior(
                        plan.ring,
                        incident(edited, own, threads, monitor),
                        own.survey,
                        own.survey.localSources().touchesAnything());
                return new LocalSimulation(layout(), edited, own.survey, exterior, runSteps, monitor);
            }
        });
    }
}
