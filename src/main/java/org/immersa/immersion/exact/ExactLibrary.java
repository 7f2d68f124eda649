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
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.immersion.Exterior;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.library.LibrarySummary;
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
    private final PartitionedKernel.Size size;
    private final LastAnswer<Model, Survey> lastSurvey = new LastAnswer<>();
    private final Memo<PartitionedKernel.Size, ExactExterior.Kernel> kernel = new Memo<>(1);
    private final DecodedParts<double[][]> surveyParts = new DecodedParts<>();

    public ExactLibrary(PartStore store, Model background, int steps) {
        super(store, background, steps);
        surfaces = new SurfacePair(background);
        size = new PartitionedKernel.Size(
                surfaces.recording.size(),
                surfaces.exteriorReads.size(),
                0,
                steps - 1,
                surfaces.layout.discretisation().single());
    }

    @Override
    public Cost cost() {
        long raw = (long) size.inputs() * size.outputs() * steps * RealArray.bytes(size.single());
        return new Cost(raw, size.bytes(), size.inputs(), surfaces.layout.nodes());
    }

    @Override
    public Layout layout() {
        return surfaces.layout;
    }

    @Override
    public String waysToShrink() {
        return "use exterior \"compressed\", smaller surfaces, a shorter duration, single precision, or scheme \"mps\"";
    }

    @Override
    public void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {
        Supplier<Responses> responses = responses(monitor);
        int[] missing = IntStream.range(0, size.inputs())
                .filter(chosen)
                .filter(channel -> !store.has(columnName(channel)))
                .toArray();
        monitor.forEach(
                "Building library",
                missing.length,
                threads,
                k -> store.make(
                        columnName(missing[k]), size.single(), () -> computeColumn(missing[k], responses.get())));
    }

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        if (summary().isEmpty()) {
            building.run(monitor, () -> {
                if (summary().isEmpty()) {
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

    private static double impulse(int step) {
        return step == 0 ? 1 : 0;
    }

    private static String columnName(int channel) {
        return "green-" + channel;
    }

    /** By output and lag. */
    private double[][] computeColumn(int channel, Responses responses) {
        return Series.transposed(
                responses.run(
                        surfaces.exteriorDrive.channels().get(channel),
                        ExactLibrary::impulse,
                        surfaces.exteriorReads,
                        1,
                        steps),
                size.outputs());
    }

    /** By step: what the surfaces reads, then the outside receivers. */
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
                                        .reciprocal(channel, ExactLibrary::impulse, surfaces.exteriorDrive, 1, steps),
                                size.inputs())))
                        .toArray(double[][]::new));
    }

    @Override
    public LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        Survey survey = survey(model);
        Supplier<Responses> responses = responses(monitor);
        ExactExterior.Kernel loaded = loadCore(threads, monitor);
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
    public ExactExterior.Kernel loadCore(int threads, Monitor monitor) {
        return kernel.get(size, monitor, () -> {
            refuseIfTooLarge();
            Supplier<Responses> responses = responses(monitor);
            PackedMatrix immediate = new PackedMatrix(size.single(), size.inputs(), size.outputs());
            PartitionedKernel later = new PartitionedKernel(
                    size,
                    channel -> {
                        double[][] column = store.get(
                                columnName(channel), size.single(), () -> computeColumn(channel, responses.get()));
                        immediate.setRow(
                                channel,
                                Arrays.stream(column)
                                        .mapToDouble(response -> response[0])
                                        .toArray());
                        return Arrays.stream(column)
                                .map(response -> Arrays.copyOfRange(response, 1, steps))
                                .toArray(double[][]::new);
                    },
                    threads,
                    monitor);
            return new ExactExterior.Kernel(immediate, later);
        });
    }
}
