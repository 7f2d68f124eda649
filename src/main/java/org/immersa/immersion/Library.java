package org.immersa.immersion;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Monitor;
import org.immersa.fd.Footprints;
import org.immersa.fd.Node;
import org.immersa.model.BadInputException;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The Green's functions of one background model and its surfaces, on disk and, once used, in memory.
 *
 * <p>Its core serves every interior. Sources and receivers outside the surfaces add parts of their own, each kept under
 * its own name, so moving one leaves the rest alone. Whatever is missing or damaged is made when it is needed.
 */
public abstract class Library {
    /**
     * The cost of the core. For a compressed library that is not yet built, the rank is a guess.
     *
     * @param runs full runs of the background model that the build takes
     */
    public record Cost(long diskBytes, long memoryBytes, int runs, long localNodes) {}

    static final String TITLE_FILE = "title.txt";

    final Shelf shelf;
    final Model background;
    /** The longest run that it serves. */
    final int steps;

    /** Decoded parts of the last survey, by name. */
    private final Map<String, Object> surveyParts = new ConcurrentHashMap<>();

    private final LastAnswer<Model, Survey> lastSurvey = new LastAnswer<>();
    private volatile @Nullable Summary summary;

    Library(Shelf shelf, Model background, int steps) {
        this.shelf = shelf;
        this.background = background;
        this.steps = steps;
    }

    public Path folder() {
        return shelf.folder();
    }

    /** Empty until the core is complete. */
    public Optional<Summary> summary() {
        if (summary == null) {
            summary = Summary.read(shelf).orElse(null);
        }
        return Optional.ofNullable(summary);
    }

    public abstract Cost cost();

    /** Whether it is built and run in single precision. */
    public boolean single() {
        return layout().discretisation().single();
    }

    /** The full runs still needed for a model's outside sources and receivers. */
    public int missingSurveyRuns(Model model) {
        Survey survey = survey(model);
        long stations = Arrays.stream(survey.exteriorStations())
                .filter(station -> !shelf.has(stationName(survey, station)))
                .count();
        return (int) stations * survey.channelsAStation()
                + (survey.exteriorSources().touchesAnything() && !shelf.has(incidentName(survey)) ? 1 : 0);
    }

    /** Makes all that a model needs and the disk lacks. Throws {@link BadInputException} first if it would not fit. */
    public void build(Model model, int threads, Monitor monitor) {
        finishCore(model, threads, monitor);
        buildSurvey(survey(model), threads, monitor);
    }

    /**
     * Makes one share of the core's independent runs, so that several machines can split them. {@link #build} then
     * finishes the library, with the same result as on one machine.
     */
    public void buildShare(int share, int shares, int threads, Monitor monitor) {
        refuseIfTooLarge();
        buildColumns(column -> column % shares == share, threads, monitor);
    }

    /** Builds what a model needs and brings the core into memory. */
    public void load(Model model, int threads, Monitor monitor) {
        build(model, threads, monitor);
        loadCore(threads, monitor);
    }

    /** Starts a run of a model that has been {@link #load}ed. */
    public LocalSimulation start(Model model, int runSteps, int threads, Monitor monitor) {
        Survey survey = survey(model);
        Set<String> wanted = new HashSet<>(Set.of(incidentName(survey)));
        Arrays.stream(survey.exteriorStations()).forEach(station -> wanted.add(stationName(survey, station)));
        surveyParts.keySet().retainAll(wanted);
        return new LocalSimulation(
                layout(), model, survey, exterior(survey, runSteps, threads, monitor), runSteps, monitor);
    }

    /** Why the core would not fit in memory or on the disk, and what would shrink it. */
    public Optional<String> misfit() {
        Cost cost = cost();
        long memory = (long) (0.85 * (double) Runtime.getRuntime().maxMemory());
        if (cost.memoryBytes > memory) {
            return Optional.of(tooLarge(cost.memoryBytes, "memory", memory)
                    + " Or start Java with more memory, as in -Xmx" + (cost.memoryBytes / 800_000_000 + 1) + "g.");
        }
        Path existing = folder().toAbsolutePath();
        while (!Files.exists(existing) && existing.getParent() != null) {
            existing = existing.getParent();
        }
        long disk = summary().isPresent()
                ? Long.MAX_VALUE
                : existing.toFile().getUsableSpace() + LibraryCache.bytes(folder());
        return cost.diskBytes > disk
                ? Optional.of(tooLarge(cost.diskBytes, "disk", disk) + " Or free some disk space.")
                : Optional.empty();
    }

    private String tooLarge(long needed, String what, long available) {
        return "the library needs " + Units.si((double) needed, "B") + " of " + what + ", and "
                + Units.si((double) available, "B") + " is available. To shrink it, " + waysToShrink() + ".";
    }

    void refuseIfTooLarge() {
        misfit().ifPresent(reason -> {
            throw new BadInputException("immersion: " + reason);
        });
    }

    private void finishCore(Model model, int threads, Monitor monitor) {
        if (summary().isEmpty()) {
            synchronized (this) {
                if (summary().isEmpty()) {
                    refuseIfTooLarge();
                    shelf.put(TITLE_FILE, model.title().getBytes(StandardCharsets.UTF_8));
                    double earlier = shelf.effortSeconds() / threads;
                    long start = System.nanoTime();
                    Summary built = buildCore(model, threads, monitor);
                    new Summary(
                                    built.channels(),
                                    built.firstLag(),
                                    built.error(),
                                    earlier + (double) (System.nanoTime() - start) / 1e9)
                            .write(shelf);
                }
            }
        }
    }

    private Survey survey(Model model) {
        return lastSurvey.to(model, () -> Survey.of(layout(), model));
    }

    private void buildSurvey(Survey survey, int threads, Monitor monitor) {
        Supplier<Responses> responses = responses(monitor);
        List<Runnable> tasks = new ArrayList<>();
        if (survey.exteriorSources().touchesAnything() && !shelf.has(incidentName(survey))) {
            tasks.add(() -> incidentTable(survey, responses));
        }
        for (int station : survey.exteriorStations()) {
            String name = stationName(survey, station);
            if (!surveyParts.containsKey(name) && !shelf.has(name)) {
                tasks.add(() -> stationTable(survey, station, responses));
            }
        }
        monitor.forEach(
                "Linking outside sources and receivers",
                tasks.size(),
                threads,
                k -> tasks.get(k).run());
    }

    /** Runs on the whole background model, which is rasterised only if one is asked for. */
    Supplier<Responses> responses(Monitor monitor) {
        return Lazy.of(() -> Responses.whole(layout().discretisation(), background, monitor));
    }

    /** The response to the outside sources, decoded once; empty if there are none. */
    <T> Optional<T> incident(Survey survey, Monitor monitor, Class<T> type, Function<double[][], T> decode) {
        return survey.exteriorSources().touchesAnything()
                ? Optional.of(type.cast(surveyParts.computeIfAbsent(
                        incidentName(survey), name -> decode.apply(incidentTable(survey, responses(monitor))))))
                : Optional.empty();
    }

    /** The responses of each outside station, decoded once, by station number. */
    <T> Map<Integer, T> stations(Survey survey, Monitor monitor, Class<T> type, Function<double[][], T> decode) {
        Map<Integer, T> stations = new LinkedHashMap<>();
        for (int station : survey.exteriorStations()) {
            monitor.checkpoint();
            stations.put(
                    station,
                    type.cast(surveyParts.computeIfAbsent(
                            stationName(survey, station),
                            name -> decode.apply(stationTable(survey, station, responses(monitor))))));
        }
        return stations;
    }

    private double[][] incidentTable(Survey survey, Supplier<Responses> responses) {
        // Sources may have any amplitude, which single precision might not hold.
        return shelf.get(incidentName(survey), false, () -> computeIncident(survey, responses.get()));
    }

    private double[][] stationTable(Survey survey, int station, Supplier<Responses> responses) {
        return shelf.get(
                stationName(survey, station),
                single(),
                () -> computeStation(survey.exteriorStation(station), responses.get()));
    }

    private static String incidentName(Survey survey) {
        List<Map<Node, Double>> channels = survey.exteriorSources().channels();
        List<Object> outside = IntStream.range(0, channels.size())
                .filter(k -> !channels.get(k).isEmpty())
                .<Object>mapToObj(
                        k -> List.of(channels.get(k), survey.signal().wavelets().get(k)))
                .toList();
        return "sources-" + (outside.isEmpty() ? "" : Fingerprint.of(outside, survey.exteriorReceivers()));
    }

    private static String stationName(Survey survey, int station) {
        return "receiver-" + Fingerprint.of(survey.exteriorStation(station));
    }

    abstract Layout layout();

    abstract String waysToShrink();

    /** Makes the missing runs of the core among those chosen. */
    abstract void buildColumns(IntPredicate chosen, int threads, Monitor monitor);

    /** Completes the core. The time in the result is ignored. */
    abstract Summary buildCore(Model model, int threads, Monitor monitor);

    /** Returns the kernel, which stays in memory. */
    abstract Object loadCore(int threads, Monitor monitor);

    abstract double[][] computeIncident(Survey survey, Responses responses);

    abstract double[][] computeStation(Footprints channels, Responses responses);

    abstract Exterior exterior(Survey survey, int runSteps, int threads, Monitor monitor);
}
