package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Memo;
import org.immersa.compute.Monitor;
import org.immersa.compute.RealArray;
import org.immersa.immersion.Library;
import org.immersa.immersion.LibraryCache;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.Summary;
import org.immersa.immersion.store.DecodedParts;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.signal.Band;
import org.immersa.signal.Interpolator;
import org.immersa.signal.PartitionedKernel;
import org.immersa.signal.Series;

/**
 * Reads a compressed library of releases 1.0 to 1.2, which made one run for each basis vector and each outside channel.
 * Nothing is ever added to one, so it serves only the models for which all its parts are there and sound.
 */
public final class LegacyLibrary extends Library {
    private static final String BASIS = "basis";
    /** Releases before 1.2 stored whole columns, which serve as well, and always gave the local grids a wide margin. */
    private static final String WHOLE_COLUMN = "echo-";

    private static final String HALF_COLUMN = "half-echo-";

    private final Ring ring;
    private final Band band;
    private final String columnPrefix;
    /** Decimated samples of the kernel. */
    private final int lags;

    private final Set<String> soundParts = ConcurrentHashMap.newKeySet();
    private final LastAnswer<Model, Survey> lastSurvey = new LastAnswer<>();
    private final LastAnswer<SurveyBand, Band> lastBand = new LastAnswer<>();
    private final Memo<PartitionedKernel.Size, CompressedKernel> kernel = new Memo<>(1);
    private final Memo<String, Incident> incident = new Memo<>(1);
    private final DecodedParts<ReciprocalStation> stations = new DecodedParts<>();

    public LegacyLibrary(PartStore shelf, Model background, int steps, Band band) {
        super(shelf, background, steps);
        this.band = band;
        boolean early = shelf.hasAny(WHOLE_COLUMN);
        columnPrefix = early ? WHOLE_COLUMN : HALF_COLUMN;
        double tolerance = Ring.tolerance(background);
        ring = new Ring(background, Interpolator.design(band, tolerance, tolerance / 3), early);
        lags = ring.samples(steps + ring.overrun());
    }

    @Override
    public Cost cost() {
        int rank = summary().map(Summary::channels).orElse(0);
        long basis = 2L * rank * ring.size() * RealArray.bytes(single());
        return new Cost(
                LibraryCache.bytes(folder()), kernelSize().bytes(ring.form()) + basis, rank, ring.layout.nodes());
    }

    private PartitionedKernel.Size kernelSize() {
        int rank = summary().map(Summary::channels).orElse(0);
        return new PartitionedKernel.Size(
                rank, rank, summary().map(Summary::firstLag).orElse(0), lags, single());
    }

    @Override
    public int missingSurveyRuns(Model model) {
        Survey survey = survey(model);
        return (int) surveyParts(survey).filter(name -> !shelf.has(name)).count() * survey.channelsAStation();
    }

    @Override
    public boolean holdsBandOf(Model model, int runSteps) {
        SurveyBand survey = SurveyBand.of(model, runSteps);
        return band.covers(lastBand.to(survey, survey::plainBand));
    }

    @Override
    public boolean suits(Model model) {
        return summary().isPresent()
                && Stream.of(
                                surveyParts(survey(model)),
                                Stream.of(BASIS),
                                IntStream.range(0, kernelSize().inputs()).mapToObj(k -> columnPrefix + k))
                        .flatMap(names -> names)
                        .allMatch(name -> soundParts.contains(name) || (shelf.isSound(name) && soundParts.add(name)));
    }

    private static Stream<String> surveyParts(Survey survey) {
        return Stream.concat(
                survey.exteriorSources().touchesAnything() ? Stream.of(survey.incidentName()) : Stream.empty(),
                Arrays.stream(survey.exteriorStations()).mapToObj(survey::stationName));
    }

    private Survey survey(Model model) {
        return lastSurvey.to(model, () -> Survey.of(ring.layout, model));
    }

    @Override
    public Layout layout() {
        return ring.layout;
    }

    @Override
    public String waysToShrink() {
        return "delete it, so that a smaller one is built";
    }

    @Override
    public void makeRuns(IntPredicate chosen, int threads, Monitor monitor) {}

    @Override
    public void make(Model model, int threads, Monitor monitor) {
        if (!suits(model)) {
            throw incomplete();
        }
    }

    private BadInputException incomplete() {
        return new BadInputException("library " + folder() + " was built by an earlier release, and lacks a part that"
                + " this model needs. Open the model's library again, and a new one is built.");
    }

    private double[][] part(String name) {
        return shelf.read(name).orElseThrow(() -> {
            soundParts.remove(name);
            return incomplete();
        });
    }

    @Override
    public CompressedKernel loadCore(int threads, Monitor monitor) {
        PartitionedKernel.Size size = kernelSize();
        return kernel.get(size, monitor, () -> {
            refuseIfTooLarge();
            return new CompressedKernel(
                    ring,
                    Arrays.copyOf(part(BASIS), size.inputs()),
                    vector -> fadedIn(part(columnPrefix + vector), size.firstLag()),
                    size,
                    threads,
                    monitor);
        });
    }

    /** The dropped lags are faint only inside the band. A sharp cut would spread the rest of them into it. */
    private static double[][] fadedIn(double[][] column, int firstLag) {
        int length = firstLag / 6;
        for (double[] response : column) {
            for (int k = 0; k < length && firstLag + k < response.length; k++) {
                response[firstLag + k] *= 0.5 - 0.5 * StrictMath.cos(Math.PI * (k + 1) / (length + 1));
            }
        }
        return column;
    }

    @Override
    public LocalSimulation begin(Model model, int runSteps, int threads, Monitor monitor) {
        Survey survey = survey(model);
        CompressedKernel loaded = loadCore(threads, monitor);
        Map<Integer, ReciprocalStation> outside = new LinkedHashMap<>();
        for (int station : survey.exteriorStations()) {
            String name = survey.stationName(station);
            outside.put(
                    station,
                    stations.get(
                            name,
                            monitor,
                            () -> new ReciprocalStation(
                                    ring, part(name), loaded.rank, survey.channelsAStation(), lags)));
        }
        stations.keepOnly(surveyParts(survey).toList());
        String name = survey.incidentName();
        return new LocalSimulation(
                ring.layout,
                model,
                survey,
                new CompressedExterior(
                        ring,
                        loaded,
                        survey.exteriorSources().touchesAnything()
                                ? incident.get(name, monitor, () -> decodeIncident(part(name)))
                                : Incident.NONE,
                        List.of(new ReciprocalStation.Group(ring, loaded, outside)),
                        survey,
                        runSteps,
                        threads,
                        monitor),
                runSteps,
                monitor);
    }

    /** The table holds, by decimated sample, the background's scaled field on the ring and then the outside channels. */
    private Incident decodeIncident(double[][] table) {
        double[][] kept = Series.transposed(table, table[0].length);
        double[][] received = new double[kept.length - ring.size()][steps];
        for (int channel = 0; channel < received.length; channel++) {
            ring.interpolator.addRestored(kept[ring.size() + channel], 0, received[channel]);
        }
        return Incident.of(ring, table, new double[0][], received);
    }
}
