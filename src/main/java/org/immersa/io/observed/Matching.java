package org.immersa.io.observed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.grid.Component;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.imaging.Firing;
import org.immersa.inversion.Observations;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Equation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Source;
import org.immersa.model.Station;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.study.run.Outputs;
import org.jspecify.annotations.Nullable;

/**
 * Ties the traces of a recording to the shots, receivers and components of a model. Positions decide where the file has
 * them, and else names. Only a file with neither is taken in order, and then a note says so.
 */
public final class Matching {
    /** A sample interval, times the wavelet's peak frequency, is usually near this. */
    private static final double USUAL_STEP = 0.02;
    /** So many dead traces are named. */
    private static final int LISTED = 12;

    private final ObservedData recording;
    private final List<Model> shots;
    private final List<String> components;
    private final @Nullable String usualComponent;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<String> dead = new ArrayList<>();

    private Matching(ObservedData recording, List<Model> shots, @Nullable String usualComponent) {
        this.recording = recording;
        this.shots = shots;
        this.usualComponent = usualComponent;
        components = Stream.concat(
                        Discretisation.of(shots.get(0)).recorded().stream().map(Component::name),
                        Stream.of(Aperture.SIGNAL).filter(name -> Receivers.hasSignal(shots.get(0))))
                .toList();
        notes.addAll(recording.notes());
        if (usualComponent != null && !components.contains(usualComponent)) {
            throw new BadInputException("the component is \"" + usualComponent + "\", but the model has only "
                    + String.join(", ", components) + ". Use one of those.");
        }
    }

    /**
     * Messages do not name the file. A trace that is dead, or that the model has no receiver for, is left out.
     *
     * @param shots valid models with no series
     * @param component what the traces are, unless the file says; null if the model must leave no doubt
     */
    public static Observations of(String name, ObservedData recording, List<Model> shots, @Nullable String component) {
        double frequency = Firing.of(shots.get(0)).source().wavelet().peakFrequency();
        double lengths = recording.duration() / shots.get(0).time().duration();
        ObservedData timed = lengths > 30 || lengths < 1 / 30.0
                ? recording.inUnitNearest(
                        USUAL_STEP / frequency, "which cannot be that of waves of " + Units.si(frequency, "Hz"))
                : recording;
        return new Matching(Registration.onto(timed, shots), shots, component).observations(name);
    }

    private Observations observations(String name) {
        List<List<ObservedTrace>> gathers = gathers();
        List<List<Observations.Trace>> matched = IntStream.range(0, shots.size())
                .mapToObj(k -> match(gathers.get(k), k))
                .toList();
        if (!dead.isEmpty()) {
            notes.add(dead.size() + (dead.size() == 1 ? " trace is" : " traces are") + " marked dead, and left out: "
                    + dead.stream().limit(LISTED).collect(Collectors.joining(", "))
                    + (dead.size() > LISTED ? " and more." : "."));
        }
        if (matched.stream().allMatch(List::isEmpty)) {
            throw new BadInputException(
                    "all its traces that belong to the model's receivers are dead. Give the model the survey's receivers.");
        }
        return new Observations(name, matched, List.copyOf(notes));
    }

    /** The traces of each of the model's shots. */
    private List<List<ObservedTrace>> gathers() {

        List<ObservedTrace> traces = recording.traces();
        List<List<ObservedTrace>> stored = recording.gathers();
        if (traces.stream().allMatch(trace -> trace.source() != null)) {
            return bySource(stored);
        }
        boolean placed = traces.stream().allMatch(trace -> trace.receiver() != null);
        int receivers = shots.get(0).stations().size();
        if (stored.size() == shots.size()) {
            if (shots.size() > 1) {
                notes.add("it does not tell where its sources were, so its shots are taken as the model's, in order.");
            }
            return stored;
        } else if (placed
                && receivers == 1
                && stations().map(Station::position).distinct().count() == shots.size()) {
            // In a profile the receiver's place tells the shot.
            return shots.stream().map(shot -> traces).toList();
        } else if (!placed && isInOrder(traces.size(), shots.size() * receivers)) {
            int each = traces.size() / shots.size();
            return IntStream.range(0, shots.size())
                    .mapToObj(k -> traces.subList(k * each, (k + 1) * each))
                    .toList();
        }
        throw new BadInputException("it has " + stored.size() + (stored.size() == 1 ? " shot" : " shots")
                + " and the model " + shots.size()
                + ", and no source positions tie them together. Give the model the survey's shots, or fill in sx.");
    }

    private Stream<Station> stations() {
        return shots.stream().flatMap(shot -> shot.stations().stream());
    }

    /** Shots that share a place, as those of a sector scan do, go in their order. */
    private List<List<ObservedTrace>> bySource(List<List<ObservedTrace>> stored) {
        List<List<ObservedTrace>> free = new ArrayList<>(stored);
        List<List<ObservedTrace>> gathers = new ArrayList<>();
        for (Model shot : shots) {
            List<Point> own = Stream.concat(
                            Stream.of(Firing.of(shot).origin()),
                            shot.sources().stream()
                                    .filter(source -> Transducer.of(source).isEmpty())
                                    .map(Source::position))
                    .map(shot.grid()::toWorld)
                    .toList();
            double[] distances = free.stream()
                    .mapToDouble(gather -> own.stream()
                            .mapToDouble(
                                    point -> Registration.distance(gather.get(0).source(), point))
                            .min()
                            .orElseThrow())
                    .toArray();
            int nearest = IntStream.range(0, distances.length)
                    .boxed()
                    .min(Comparator.comparingDouble(k -> distances[k]))
                    .orElseThrow(() -> new BadInputException("it has " + stored.size()
                            + (stored.size() == 1 ? " shot" : " shots") + ", but the model has " + shots.size()
                            + ". Give the model the survey's shots, or give the data of this model's."));
            requireNear(
                    stored.size() == 1 ? "source" : "nearest source to shot " + (gathers.size() + 1),
                    distances[nearest],
                    shot);
            gathers.add(free.remove(nearest));
        }
        if (!free.isEmpty()) {
            notes.add("it has " + stored.size() + " shots, of which the " + shots.size() + " at the model's sources "
                    + (shots.size() == 1 ? "is" : "are") + " used.");
        }
        return gathers;
    }

    private List<Observations.Trace> match(List<ObservedTrace> gather, int index) {
        Model shot = shots.get(index);
        List<Pair> pairs = gather.stream().allMatch(trace -> trace.receiver() != null)
                ? byPosition(gather, shot)
                : byName(gather, shot);
        Map<List<String>, Observations.Trace> traces = new LinkedHashMap<>();
        for (Pair pair : pairs.isEmpty() ? inOrder(gather, shot) : pairs) {
            String station = pair.station.name();
            if (pair.trace.dead()) {
                dead.add(station + (shots.size() > 1 ? " of shot " + (index + 1) : ""));
                continue;
            }
            String component = pair.component.isEmpty() ? componentAt(pair.station) : pair.component;
            Observations.Trace trace = new Observations.Trace(
                    station, component, pair.trace.start(), recording.interval(), pair.trace.samples());
            if (traces.putIfAbsent(List.of(station, component), trace) != null) {
                throw new BadInputException(
                        "it has several traces of one shot for receiver \"" + station
                                + "\", and does not tell them apart. Keep one shot and component in the file, or fill in fldr and trid.");
            }
        }
        return List.copyOf(traces.values());
    }

    /** {@code component} is empty if the file does not tell it. */
    private record Pair(ObservedTrace trace, Station station, String component) {}

    private String componentAt(Station station) {
        List<String> columns = Outputs.columns(shots.get(0));
        if (usualComponent != null) {
            return usualComponent;
        } else if (station.aperture() != null) {
            return Aperture.SIGNAL;
        } else if (columns.size() == 1) {
            return columns.get(0);
        } else if (shots.get(0).physics() == Equation.ELECTROMAGNETIC) {
            // Antennas measure the electric field.
            return "ey";
        }
        throw new BadInputException("it does not tell which component its traces are, and the model records "
                + String.join(", ", columns) + ". Name it (--component), or keep only that one in output.components.");
    }

    private List<Pair> byPosition(List<ObservedTrace> gather, Model shot) {
        List<Pair> pairs = new ArrayList<>();
        double least = Double.POSITIVE_INFINITY;
        for (Station station : shot.stations()) {
            Point own = shot.grid().toWorld(station.position());
            List<ObservedTrace> named = gather.stream()
                    .filter(trace -> trace.name().equals(station.name()))
                    .toList();
            // A name settles it between receivers that share a place.
            List<ObservedTrace> candidates = !named.isEmpty()
                            && Registration.isNear(
                                    Registration.distance(named.get(0).receiver(), own), shot)
                    ? named
                    : gather;
            double distance = candidates.stream()
                    .mapToDouble(trace -> Registration.distance(trace.receiver(), own))
                    .min()
                    .orElseThrow();
            least = Math.min(least, distance);
            if (Registration.isNear(distance, shot)) {
                List<ObservedTrace> found = candidates.stream()
                        .filter(trace -> Registration.distance(trace.receiver(), own) == distance)
                        .toList();
                for (ObservedTrace trace : amongFellows(found, station, shot)) {
                    pairs.add(new Pair(trace, station, trace.component()));
                }
            } else if (!named.isEmpty()) {
                requireNear(
                        "receiver \"" + station.name() + "\"",
                        Registration.distance(named.get(0).receiver(), own),
                        shot);
            }
        }
        requireNear("nearest receiver", least, shot);
        return pairs;
    }

    /** Where several receivers share a place, or an x in a file with no depths, and as many traces do, they go in order. */
    private List<ObservedTrace> amongFellows(List<ObservedTrace> found, Station station, Model shot) {
        Point place = Objects.requireNonNull(found.get(0).receiver());
        if (found.stream().map(ObservedTrace::component).distinct().count() == found.size()
                && !Double.isNaN(place.z())) {
            return found;
        }
        double distance = Registration.distance(place, shot.grid().toWorld(station.position()));
        List<Station> fellows = shot.stations().stream()
                .filter(other -> Registration.distance(place, shot.grid().toWorld(other.position())) == distance)
                .toList();
        if (Double.isNaN(place.z()) && shot.grid().toWorld(station.position()).z() != 0) {
            notes.add("its headers give no depths, so its traces are matched to the receivers by x alone.");
        }
        if (fellows.size() == 1) {
            return found;
        } else if (fellows.size() != found.size()) {
            throw new BadInputException("it has " + found.size() + " traces at x = " + Units.si(place.x(), "m")
                    + " and the model " + fellows.size()
                    + " receivers, and its headers do not tell them apart. Fill in the receivers' depths (gelev).");
        }
        notes.add("traces that share a place are taken in the order of the model's receivers there.");
        return List.of(found.get(fellows.stream().map(Station::name).toList().indexOf(station.name())));
    }

    private static void requireNear(String what, double distance, Model shot) {
        if (!Registration.isNear(distance, shot)) {
            throw new BadInputException(
                    "its " + what + " lay " + Units.si(distance, "m")
                            + " from the model's, but must be within half a cell. Give the model the survey's positions, or set its grid.origin.");
        }
    }

    /** A heading that is spelt exactly comes first. Another counts if it alone resembles just one that is still free. */
    private List<Pair> byName(List<ObservedTrace> gather, Model shot) {
        record Channel(Station station, String component) {}
        Map<String, Channel> known = new HashMap<>();
        for (Station station : shot.stations()) {
            components.forEach(
                    component -> known.put(station.name() + "." + component, new Channel(station, component)));
            known.putIfAbsent(station.name(), new Channel(station, ""));
        }
        List<String> headings = gather.stream().map(ObservedTrace::heading).toList();
        Map<String, List<String>> free = unmatched(known.keySet(), Set.copyOf(headings));
        Map<String, List<String>> strays = unmatched(headings, known.keySet());
        List<Pair> pairs = new ArrayList<>();
        for (ObservedTrace trace : gather) {
            String loose = loosely(trace.heading());
            List<String> alike = free.getOrDefault(loose, List.of());
            boolean misspelt = alike.size() == 1 && List.of(trace.heading()).equals(strays.get(loose));
            Channel match = known.get(misspelt ? alike.get(0) : trace.heading());
            if (match != null) {
                pairs.add(new Pair(trace, match.station, match.component));
            }
        }
        return pairs;
    }

    /** The names that are not among some others, by their loose spelling. */
    private static Map<String, List<String>> unmatched(Collection<String> names, Set<String> others) {
        return names.stream().filter(name -> !others.contains(name)).collect(Collectors.groupingBy(Matching::loosely));
    }

    /** Without letter case, blanks, or the apostrophes that keep a cell from being a formula. */
    private static String loosely(String heading) {
        return heading.replaceAll("^'+|[\\h\\v]", "").toLowerCase(Locale.ROOT);
    }

    private boolean isInOrder(int traces, int receivers) {
        return traces == receivers
                || traces == receivers * Outputs.columns(shots.get(0)).size();
    }

    private List<Pair> inOrder(List<ObservedTrace> gather, Model shot) {
        List<Station> stations = shot.stations();
        if (!isInOrder(gather.size(), stations.size())) {
            throw new BadInputException(
                    "it has " + gather.size() + " traces and the model " + stations.size()
                            + " receivers, and neither names nor positions tie them together. Give one trace for each receiver, in order.");
        }
        int each = gather.size() / stations.size();
        List<String> columns = Outputs.columns(shot);
        notes.add("neither names nor positions tie its traces to the model's receivers, so they are taken in order"
                + (each > 1 ? ", each receiver's as " + String.join(", ", columns) + "." : "."));
        return IntStream.range(0, gather.size())
                .mapToObj(k -> {
                    // A heading such as "ch1.vz" still tells the component.
                    String ending = gather.get(k).heading().replaceFirst("^[^.]*$|.*\\.", "");
                    return new Pair(
                            gather.get(k),
                            stations.get(k / each),
                            components.contains(ending)
                                    ? ending
                                    : each > 1
                                            ? columns.get(k % each)
                                            : gather.get(k).component());
                })
                .toList();
    }
}
