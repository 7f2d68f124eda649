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
import org.immersa.immersion.probing.Fit;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.probing.ProbeBuilder;
import org.immersa.immersion.probing.ProbeCost;
import org.immersa.immersion.probing.ProbeFit;
import org.immersa.immersion.probing.ProbePlan;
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
 * The compressed library. It holds only the echo, E = G_full - G_local, which starts late and is smooth, and so may be
 * band-limited, decimated and cut to a low rank; and it holds how the outside receivers hear the ring.
 *
 * <p>{@code PilotRuns} find the basis, {@link ProbeFit} makes the kernels from a few {@code Probes}, and {@link
 * Trials} measure them against full runs. The fit is refined, level by level, until they pass. Each shot adds an {@link
 * ReferenceRun}.
 */
public final class CompressedLibrary extends Library implements Drafts {
    public static final String CHANNELS = "channels";

    /** Up to so many new channels, a run for each is always preferred to a new library. */
    private static final int FEW_CHANNELS = 25;

    private record MeasuredCore(LoadedKernels core, Accuracy accuracy) {}

    private final ProbePlan plan;

    private final LastAnswer<SurveyBand, SurveySpectrum> lastSpectrum = new LastAnswer<>();
    private final Memo<List<Object>, LinkedSurvey> surveys = new Memo<>(256);
    private final Memo<LinkedSurvey, Incident> incidents;
    private final Map<String, CancellableLock> anchoring = new ConcurrentHashMap<>();
    private final AddedStations stations;
    private final Memo<Fit, LoadedKernels> core = new Memo<>(1);
    private volatile @Nullable MeasuredFit finished;
    private volatile @Nullable MeasuredCore drafted;

    public CompressedLibrary(PartStore store, ProbePlan plan) {
        super(store, plan.ring.background, plan.steps);
        this.plan = plan;
        stations = new AddedStations(plan, store);
        // A series comes back to each shot, so as many are kept as fit in a quarter of the memory.
        incidents = new Memo<>((int) Math.max(
                2,
                Math.min(
                        256,
                        Runtime.getRuntime().maxMemory() / 4 / (2L * Double.BYTES * plan.lags * plan.ring.size()))));
    }

    /** The models whose receivers a series uses. */
    public static List<Model> distinctReceivers(Model model) {
        return model.shots() != null && model.shots().moveReceivers() ? Shots.of(model) : List.of(model);
    }

    private Optional<MeasuredFit> finished() {
        if (finished == null) {
            finished = MeasuredFit.read(store).orElse(null);
        }
        return Optional.ofNullable(finished);
    }

    private LinkedSurvey link(Model model, Monitor monitor) {
        return surveys.get(LinkedSurvey.key(model), monitor, () -> new LinkedSurvey(plan, model));
    }

    @Override
    public Cost cost() {
        return costs().cost();
    }

    private ProbeCost costs() {
        return finished()
                .map(now -> new ProbeCost(plan, now.fit(), now.heardRank()))
                .orElseGet(() -> ProbeCost.guessed(plan));
    }

    @Override
    public long scratchBytes() {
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
        LinkedSurvey linked = link(model, Monitor.NONE);
        return (lacksAnchor(linked) ? 1 : 0) + stations.missing(linked).size() * linked.survey.channelsAStation();
    }

    private boolean lacksAnchor(LinkedSurvey linked) {
        return linked.anchorName != null && !store.has(linked.anchorName);
    }

    @Override
    public Optional<Double> measuredError(Model model) {
        return finished().map(now -> now.accuracy().worst(link(model, Monitor.NONE).allOutside));
    }

    @Override
    public boolean holdsBandOf(Model model, int runSteps) {
        SurveyBand survey = SurveyBand.of(model, runSteps);
        return plan.spectrum.covers(lastSpectrum.to(survey, survey::spectrum));
    }

    /** A receiver that the probes did not record costs a run for each channel, so with many a new library is cheaper. */
    @Override
    public boolean suits(Model model) {
        int most = store.has(CHANNELS) ? Math.max(FEW_CHANNELS, plan.likelyProbes() / 3) : 0;
        int added = 0;
        for (Model shot : distinctReceivers(model)) {
            added += link(shot, Monitor.NONE).avoidableRuns;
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
    public String waysToShrink() {
        return "use smaller surfaces, a shorter duration, a lower frequency or a larger tolerance";
    }

    @Override
    public void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        if (finished().isEmpty()) {
            try (ProbeBuilder builder = builder(threads, monitor)) {
                builder.runProbes(plan.firstLevel(), chosen);
            }
        }
    }

    private ProbeBuilder builder(int threads, Monitor monitor) {
        store.tables(CHANNELS, () -> List.of(plan.channels.table()));
        return new ProbeBuilder(plan, store, threads, monitor);
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        make(model, threads, monitor, null);
    }

    private void make(Model model, int threads, Monitor monitor, @Nullable Runnable onDraft) {
        LinkedSurvey linked = link(model, monitor);
        if (finished().isEmpty()) {
            building.run(monitor, () -> {
                if (finished().isEmpty()) {
                    refine(model, accuracy -> accuracy.worst(plan.spectrum.remote()), threads, monitor, onDraft);
                }
            });
        }
        prepare(model, threads, monitor);
        stations.make(linked, threads, monitor);
    }

    @Override
    public boolean improveFor(Model model, LocalSimulation missed, int threads, Monitor monitor) {
        LinkedSurvey linked = link(model, monitor);
        ToDoubleFunction<Accuracy> error = accuracy ->
                Math.max(accuracy.worst(linked.allOutside), accuracy.ofRun(linked.allOutside, missed.changeShare()));
        return building.get(monitor, () -> {
            MeasuredFit now = finished().orElseThrow();
            if (!now.exhausted() && error.applyAsDouble(now.accuracy()) > plan.ring.tolerance) {
                refine(model, error, threads, monitor, null);
            }
            return error.applyAsDouble(finished().orElseThrow().accuracy()) < missed.estimatedError();
        });
    }

    private void refine(
            Model model, ToDoubleFunction<Accuracy> error, int threads, Monitor monitor, @Nullable Runnable onDraft) {
        DoubleSupplier clock = beginBuild(model, threads);
        LinkedSurvey linked = link(model, monitor);
        List<Table> anchor = anchorTables(model, linked, threads, monitor);
        stations.make(linked, threads, monitor);
        try (ProbeBuilder builder = builder(threads, monitor)) {
            Refinement refinement = new Refinement(
                    plan, builder, Lazy.of(() -> new Trials(plan, model, anchor, stations, threads, monitor)), monitor);
            monitor.progress("Sizing library", 0);
            // A draft stays in memory while the next fit is loaded.
            if (onDraft != null
                    && 3 * cost().memoryBytes() < Runtime.getRuntime().maxMemory()) {
                refinement.drafts((rough, accuracy) -> {
                    if (accuracy.ofRun(plan.spectrum.remote(), 1) < 1) {
                        drafted = new MeasuredCore(rough, accuracy);
                        onDraft.run();
                    }
                });
            }
            MeasuredFit best = refinement.best(
                    finished().orElse(null), error, fit -> core.get(fit, monitor, () -> builder.load(fit, monitor)));
            Fit fit = best.fit();
            finishBuild(
                    new LibrarySummary(
                            fit.rank(), fit.firstLag(), best.accuracy().worst(linked.allOutside), clock.getAsDouble()),
                    best.values());
            finished = best;
            drafted = null;
            store.removeAll(Fit.KERNEL, fit.prefix());
        }
    }

    @Override
    public void prepare(Model model, int threads, Monitor monitor) {
        LinkedSurvey linked = link(model, monitor);
        if (lacksAnchor(linked)) {
            anchorTables(model, linked, threads, monitor);
        }
    }

    private List<Table> anchorTables(Model model, LinkedSurvey linked, int threads, Monitor monitor) {
        String name = linked.anchorName;
        return name == null
                ? List.of()
                : anchoring
                        .computeIfAbsent(name, unused -> new CancellableLock())
                        .get(
                                monitor,
                                () -> store.tables(
                                        name, () -> ReferenceRun.run(plan, model, linked.survey, threads, monitor)));
    }

    private Incident incident(Model model, LinkedSurvey linked, int threads, Monitor monitor) {
        return linked.anchorName == null
                ? Incident.NONE
                : incidents.get(
                        linked,
                        monitor,
                        () -> ReferenceRun.decode(
                                plan.ring, anchorTables(model, linked, threads, monitor), linked.survey));
    }

    @Override
    public LoadedKernels loadCore(int threads, Monitor monitor) {
        return measuredCore(threads, monitor).core;
    }

    /** It waits for any job that is improving the library, since two fits may not fit in memory together. */
    private MeasuredCore measuredCore(int threads, Monitor monitor) {
        return building.get(monitor, () -> {
            MeasuredFit now = finished().orElseThrow();
            LoadedKernels loaded = core.get(now.fit(), monitor, () -> {
                refuseIfTooLarge();
                try (ProbeBuilder builder = builder(threads, monitor)) {
                    return builder.load(now.fit(), monitor);
                }
            });
            return new MeasuredCore(loaded, now.accuracy());
        });
    }

    @Override
    public LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        return begin(model, measuredCore(threads, monitor), runSteps, threads, monitor);
    }

    private LocalSimulation begin(Model model, MeasuredCore with, int runSteps, int threads, Monitor monitor) {
        LinkedSurvey linked = link(model, monitor);
        CompressedExterior exterior = new CompressedExterior(
                plan.ring,
                with.core.echo(),
                incident(model, linked, threads, monitor),
                linked.receivers(plan, with.core, stations.of(linked, monitor)),
                linked.survey,
                runSteps,
                threads,
                monitor);
        return new LocalSimulation(layout(), model, linked.survey, exterior, runSteps, monitor)
                .estimating(share -> with.accuracy.ofRun(linked.allOutside, share));
    }

    @Override
    public Optional<LocalSimulation> startAdjoint(Model model, AdjointDrive drive, int runSteps, Monitor monitor) {
        LoadedKernels loaded = measuredCore(1, monitor).core;
        LinkedSurvey linked = link(model, monitor);
        Survey survey = linked.survey.drivenBy(layout(), drive);
        Incident incident = Incident.playedBack(
                plan.ring, drive, linked.receivers(plan, loaded, stations.of(linked, monitor)), runSteps);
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
        LinkedSurvey linked = link(model, Monitor.NONE);
        if (lacksAnchor(linked)) {
            return Optional.empty();
        }
        // The build may have ended since the caller asked whether the library is ready.
        MeasuredFit whole = stations.missing(linked).isEmpty() ? finished().orElse(null) : null;
        MeasuredCore rough = stations.missing(linked).isEmpty() ? drafted : null;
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
                return FineGrids.immerse(
                        edited, coarse -> onOneGrid(coarse, runSteps, threads, monitor), monitor);
            }

            private LocalSimulation onOneGrid(Model edited, int runSteps, int threads, Monitor monitor) {
                if (whole != null) {
                    return begin(edited, runSteps, threads, monitor);
                } else if (rough != null) {
                    return begin(edited, rough, runSteps, threads, monitor);
                }
                LinkedSurvey own = link(edited, monitor);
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
