package org.immersa.immersion.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Lazy;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.ImpulseResponses;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
import org.immersa.immersion.refined.FineGrids;
import org.immersa.immersion.store.DecodedParts;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Responses;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.signal.Convolution;
import org.immersa.signal.Fourier;
import org.immersa.signal.PartitionedKernel;
import org.immersa.signal.Series;

/** The method of Li et al. (2022): the impulse response from every recording channel to all that S_emt reads. */
public final class ExactLibrary extends Library {

    private final SurfacePair surfaces;
    private final ImpulseResponses greens;
    private final PartitionedKernel.Size size;
    private final LastAnswer<Model, Survey> lastSurvey = new LastAnswer<>();
    private final Memo<PartitionedKernel.Size, ImpulseResponses.Kernel> kernel = new Memo<>(1);
    private final DecodedParts<double[][]> surveyParts = new DecodedParts<>();

    public ExactLibrary(PartStore store, Model background, int steps) {
        super(store, background, steps);
        surfaces = new SurfacePair(background);
        greens = new ImpulseResponses(
                store,
                surfaces.exteriorDrive,
                surfaces.exteriorReads,
                steps,
                surfaces.layout.discretisation().single());
        size = greens.size();
    }

    @Override
    public Cost cost() {
        return greens.cost(surfaces.layout.nodes());
    }

    @Override
    public Layout layout() {
        return surfaces.layout;
    }

    @Override
    protected String waysToShrink() {
        return "use exterior \"compressed\", smaller surfaces, a shorter duration, single precision, or scheme \"mps\"";
    }

    @Override
    protected void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        greens.make(chosen, responses(monitor), threads, monitor);
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        if (summary().isEmpty()) {
            building.run(monitor, () -> {
                if (summary().isEmpty()) {
                    refuseIfTooLarge();
                    DoubleSupplier clock = beginBuild(model, threads);
                    makeRuns(column -> true, threads, monitor);
                    makeSurvey(survey(model), threads, monitor);
                    finishBuild(new LibrarySummary(size.inputs(), 0, 0, clock.getAsDouble()));
                }
            });
        }
        makeSurvey(survey(model), threads, monitor);
    }

    private void makeSurvey(Survey survey, int threads, Monitor monitor) {
        Supplier<Responses> responses = responses(monitor);
        List<Runnable> tasks = new ArrayList<>();
        if (lacksIncident(survey)) {
            tasks.add(() -> incident(survey, responses));
        }
        missingStations(survey).forEach(station -> tasks.add(() -> station(survey, station, responses)));
        monitor.forEach(
                "Linking outside sources and receivers",
                tasks.size(),
                threads,
                k -> tasks.get(k).run());
    }

    @Override
    public int missingSurveyRuns(Model model) {
        Survey survey = survey(model);
        return (int) missingStations(survey).count() * survey.channelsAStation() + (lacksIncident(survey) ? 1 : 0);
    }

    private boolean lacksIncident(Survey survey) {
        return survey.exteriorSources().touchesAnything() && !store.has(survey.incidentName());
    }

    private IntStream missingStations(Survey survey) {
        return Arrays.stream(survey.exteriorStations()).filter(station -> !store.has(survey.stationName(station)));
    }

    private Survey survey(Model model) {
        return lastSurvey.to(model, () -> Survey.of(surfaces.layout, model));
    }

    /** Runs on the whole background model, which is rasterised only if one is asked for. */
    private Supplier<Responses> responses(Monitor monitor) {
        return Lazy.of(() -> Responses.whole(surfaces.layout.discretisation(), background, monitor));
    }

    /** By step: what the surfaces read, then the outside receivers. */
    private double[][] incident(Survey survey, Supplier<Responses> responses) {
        // Sources may have any amplitude, which single precision might not hold.
        return store.get(
                survey.incidentName(),
                false,
                () -> responses
                        .get()
                        .run(
                                survey.exteriorSources(),
                                survey.signal(),
                                surfaces.exteriorReads.followedBy(survey.exteriorReceivers()),
                                1,
                                steps));
    }

    /** By the station's channel and the recording channel, then by lag. */
    private double[][] station(Survey survey, int station, Supplier<Responses> responses) {
        return store.get(
                survey.stationName(station),
                single(),
                () -> survey.channelsOf(station).stream()
                        .flatMap(channel -> Arrays.stream(Series.transposed(
                                responses
                                        .get()
                                        .reciprocal(
                                                channel, ImpulseResponses::impulse, surfaces.exteriorDrive, 1, steps),
                                size.inputs())))
                        .toArray(double[][]::new));
    }

    @Override
    protected LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        return FineGrids.immerse(model, coarse -> onOneGrid(coarse, runSteps, threads, monitor), monitor);
    }

    private LocalSimulation onOneGrid(Model model, int runSteps, int threads, Monitor monitor) {
        Survey survey = survey(model);
        Supplier<Responses> responses = responses(monitor);
        ImpulseResponses.Kernel loaded = loadCore(threads, monitor);
        List<String> names = new ArrayList<>(List.of(survey.incidentName()));
        Map<Integer, double[][]> stations = new LinkedHashMap<>();
        for (int station : survey.exteriorStations()) {
            String name = survey.stationName(station);
            names.add(name);
            stations.put(
                    station,
                    surveyParts.get(
                            name,
                            monitor,
                            () -> Series.spectra(station(survey, station, responses), Fourier.size(2 * steps))));
        }
        surveyParts.keepOnly(names);
        Exterior exterior = new ExactExterior(
                surfaces,
                loaded,
                new Convolution(loaded.later(), runSteps, threads, monitor::checkpoint),
                runSteps,
                survey.exteriorSources().touchesAnything()
                        ? surveyParts.get(names.get(0), monitor, () -> incident(survey, responses))
                        : null,
                stations);
        return new LocalSimulation(surfaces.layout, model, survey, exterior, runSteps, monitor);
    }

    @Override
    public ImpulseResponses.Kernel loadCore(int threads, Monitor monitor) {
        return kernel.get(size, monitor, () -> {
            refuseIfTooLarge();
            return greens.load(responses(monitor), threads, monitor);
        });
    }
}
