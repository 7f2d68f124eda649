package org.immersa.study.illusion;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.LastAnswer;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.illusion.Apparatus;
import org.immersa.immersion.illusion.Feedback;
import org.immersa.immersion.illusion.InteriorLibrary;
import org.immersa.immersion.illusion.Limiter;
import org.immersa.immersion.illusion.RealWorld;
import org.immersa.immersion.illusion.SurfacesOff;
import org.immersa.immersion.illusion.VirtualInterior;
import org.immersa.immersion.library.Library;
import org.immersa.model.Aperture;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Station;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Result;
import org.immersa.study.run.Runner;
import org.immersa.study.run.Scattering;
import org.jspecify.annotations.Nullable;

/** Checks and runs models that have real or virtual bodies. The full run is the imitated world, and the local one the real world. */
public final class Illusions {
    private final Path cache;
    private final LastAnswer<Model, Apparatus> lastApparatus = new LastAnswer<>();
    private final LastAnswer<Model, String> lastName = new LastAnswer<>();

    /** The last library that was used stays in memory. */
    private @Nullable InteriorLibrary current;

    public Illusions(Path cache) {
        this.cache = cache;
    }

    private Apparatus apparatus(Model model, Monitor monitor) {
        return lastApparatus.to(model, () -> new Apparatus(model, monitor::checkpoint));
    }

    /** What only the grid shows to be wrong with a valid illusion. */
    public List<Problem> check(Model model, Monitor monitor) {
        if (!model.runsFiniteDifferencesAlone()) {
            return List.of(Problem.error(
                            model,
                            Subject.of(Subject.Kind.MODEL),
                            "it is a " + World.kindOfIllusion(model)
                                    + ", which needs finite differences alone. Leave solver and compareWith out, or set every shape's \"world\" to \"both\".")
                    .curedBy("Use finite differences alone", m -> m.withSolvers(SolverKind.FINITE_DIFFERENCE, null)));
        }
        Apparatus apparatus = apparatus(model, monitor);
        if (!apparatus.surfacesAreApart()) {
            return List.of(Problem.error(
                    model,
                    Subject.of(Subject.Kind.EMITTING),
                    "it is so near the recording surface that a difference spans both, but an illusion needs its sensors clear of its sources. Enlarge it to a gap of "
                            + Units.plain((model.grid().order() / 2.0 + 2)
                                    * model.grid().spacing()) + " m."));
        }
        if (!apparatus.isWired()) {
            return List.of(
                    Problem.error(
                            model,
                            Subject.of(Subject.Kind.IMMERSION),
                            "all of the laboratory's sensors, or all of its sources, lie beyond the model's edge. Use more of them."));
        }
        Discretisation discretisation = Discretisation.of(apparatus.real);
        return IntStream.range(0, model.sources().size())
                .filter(k -> new Sources(
                                discretisation,
                                apparatus.real.withSources(
                                        List.of(model.sources().get(k))))
                        .footprints().nodes().stream().anyMatch(apparatus::isBehindSensors))
                .mapToObj(k -> Problem.error(
                        model,
                        new Subject(Subject.Kind.SOURCE, k),
                        "it reaches inside the emitting surface, where the sensors of a " + World.kindOfIllusion(model)
                                + " cannot hear it coming. Move it at least "
                                + Units.plain(
                                        (Stencils.SINC_REACH + 2) * model.grid().spacing()) + " m outside."))
                .toList();
    }

    /** The stored Green's functions of an illusion that has no error; empty if its interior is live. Builds nothing. */
    public Optional<InteriorLibrary> library(Model model) {
        if (Laboratory.of(model).interior() == Laboratory.Interior.LIVE) {
            return Optional.empty();
        }
        Apparatus apparatus = apparatus(model, Monitor.NONE);
        int steps = Runner.steps(model);
        String name = lastName.to(model, () -> InteriorLibrary.name(apparatus, steps));
        synchronized (this) {
            if (current == null
                    || !current.folder().endsWith(name)
                    || (current.summary().isPresent() && Files.notExists(current.folder()))) {
                current = new InteriorLibrary(cache, apparatus, steps);
            }
            current.folder().toFile().setLastModified(System.currentTimeMillis());
            return Optional.of(current);
        }
    }

    /** Runs the real world of an illusion that has no error, and with {@code compare} the imitated one beside it. Builds a missing library first. */
    public Result run(
            Model model, boolean compare, int threads, Filming filming, Monitor monitor, List<String> warnings) {
        Apparatus apparatus = apparatus(model, monitor);
        InteriorLibrary library = library(model).orElse(null);
        boolean built = library != null && library.summary().isEmpty();
        if (library != null) {
            library.make(model, threads, monitor);
            library.loadCore(threads, monitor);
        }
        int steps = Runner.steps(model);
        Observers observers = new Observers(apparatus.imitated);
        Receivers receivers = Receivers.of(Discretisation.of(apparatus.real), apparatus.real);
        Supplier<SurfacesOff> off =
                Lazy.of(() -> new SurfacesOff(apparatus, observers.footprints, steps, threads, monitor));
        Feedback feedback =
                Laboratory.of(model).isIdeal() ? Feedback.CLOSED : new Limiter(apparatus, off.get(), steps, monitor);
        Supplier<FullSimulation> imitated = Lazy.of(() -> Runner.whole(model, observers.footprints, threads, monitor));
        Supplier<RealWorld> real = Lazy.of(() -> new RealWorld(
                apparatus,
                library == null ? VirtualInterior.live(apparatus, monitor) : library.interior(threads, monitor),
                feedback,
                receivers.footprints().followedBy(observers.footprints),
                steps,
                monitor));
        Result result = Runner.run(model, compare ? imitated : null, real, filming, monitor, warnings);
        int first = receivers.footprints().size();
        Scattering scattering = !compare
                ? null
                : Scattering.of(
                                observers.directions,
                                from(first, imitated.get().recordedSoFar()),
                                off.get().recorded(),
                                from(first, real.get().recordedSoFar()),
                                Discretisation.of(model).step(),
                                model.sources().stream()
                                        .mapToDouble(source -> source.wavelet().highestFrequency())
                                        .max()
                                        .orElseThrow())
                        .orElse(null);
        Illusion illusion = new Illusion(
                outside(apparatus, receivers), scattering, real.get().cutOff());
        return result.with(illusion)
                .with(
                        library == null
                                ? null
                                : new Result.LibraryUse(
                                        library.folder(), library.summary().orElseThrow(), built, 0));
    }

    private static double[][] from(int first, double[][] channels) {
        return Arrays.copyOfRange(channels, first, channels.length);
    }

    private static List<Integer> outside(Apparatus apparatus, Receivers receivers) {
        List<Integer> outside = new ArrayList<>();
        List<Station> stations = apparatus.real.stations();
        for (int station = 0, first = 0; station < stations.size(); station++) {
            Aperture aperture = stations.get(station).aperture();
            int end = first
                    + receivers.channelsAStation()
                            * (aperture == null ? 1 : aperture.segments().size());
            if (receivers.footprints().channels().subList(first, end).stream()
                    .flatMap(channel -> channel.keySet().stream())
                    .noneMatch(apparatus::isSilenced)) {
                outside.add(station);
            }
            first = end;
        }
        return List.copyOf(outside);
    }

    /** The error of stored Green's functions that would not fit. */
    public static List<Problem> onLibrary(Model model, Library library) {
        return library
                .whyTooLarge()
                .map(reason -> Problem.error(model, Subject.of(Subject.Kind.IMMERSION), reason)
                        .curedBy("Use a live interior", Illusions::live))
                .stream()
                .toList();
    }

    /** An illusion with its virtual interior stepped live, which gives the same waves with no library. */
    public static Model live(Model model) {
        return Schema.with(Laboratory.of(model), "interior", Laboratory.Interior.LIVE)
                .in(model);
    }

    /** As "a cloak with ideal surfaces and a live virtual interior". */
    public static String describe(Model model) {
        Laboratory laboratory = Laboratory.of(model);
        return "a " + World.kindOfIllusion(model) + " with "
                + (laboratory.isIdeal() ? "ideal surfaces" : "a laboratory's faults") + " and a "
                + Schema.choiceName(laboratory.interior()) + " virtual interior";
    }
}
