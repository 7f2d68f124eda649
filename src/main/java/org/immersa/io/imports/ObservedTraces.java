package org.immersa.io.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.Receivers;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.io.file.Disk;
import org.immersa.model.Aperture;
import org.immersa.model.BadInputException;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.jspecify.annotations.Nullable;

/** Reads measured or foreign traces, and ties each to a receiver and component of a model, for comparing. */
public final class ObservedTraces {
    /**
     * One trace at its own sampling and amplitude.
     *
     * @param start the time of the first sample, in seconds
     */
    public record Trace(
            String station, String component, double start, double interval, java.nio.DoubleBuffer samples) {
        public double peak() {
            return IntStream.range(0, samples.limit())
                    .mapToDouble(n -> Math.abs(samples.get(n)))
                    .max()
                    .orElse(0);
        }
    }

    private ObservedTraces() {}

    /**
     * Columns headed like "near.vx" go by name. Other traces go to the receiver at their header's position, or else
     * in order. Messages name the file.
     *
     * @param component what the traces are, unless their headings or a name such as shot_rvz.su say
     * @param interval in seconds; null to take it from the file
     */
    public static List<Trace> read(Path file, Model model, String component, @Nullable Double interval) {
        return BadInputException.naming(file, () -> {
            Recording recording = Recording.read(file, interval);
            List<String> components = Stream.concat(
                            Discretisation.of(model).recorded().stream().map(org.immersa.fd.grid.Component::name),
                            Stream.of(Aperture.SIGNAL).filter(name -> Receivers.hasSignal(model)))
                    .toList();
            String usual = components.stream()
                    .filter(name -> Disk.stem(file).endsWith("_r" + name))
                    .findFirst()
                    .orElse(component);
            List<Station> stations = model.stations();
            List<Trace> traces = byName(recording, stations, components, usual);
            if (traces.isEmpty()) {
                traces = byPosition(recording, stations, model.grid(), usual);
            }
            return traces.isEmpty() ? inOrder(recording, stations, components, usual) : traces;
        });
    }

    /** A heading that is spelt exactly comes first. Another counts if it alone resembles just one that is still free. */
    private static List<Trace> byName(
            Recording recording, List<Station> stations, List<String> components, String usual) {
        record Channel(String station, String component) {}
        Map<String, Channel> known = new HashMap<>();
        for (Station station : stations) {
            components.forEach(
                    component -> known.put(station.name() + "." + component, new Channel(station.name(), component)));
            known.putIfAbsent(station.name(), new Channel(station.name(), usual));
        }
        List<String> headings = recording.names();
        Map<String, List<String>> free = unmatched(known.keySet(), Set.copyOf(headings));
        Map<String, List<String>> strays = unmatched(headings, known.keySet());
        List<Trace> traces = new ArrayList<>();
        for (int k = 0; k < headings.size(); k++) {
            String loose = loosely(headings.get(k));
            List<String> alike = free.getOrDefault(loose, List.of());
            boolean misspelt = alike.size() == 1 && List.of(headings.get(k)).equals(strays.get(loose));
            Channel match = known.get(misspelt ? alike.get(0) : headings.get(k));
            if (match != null) {
                traces.add(trace(recording, k, match.station, match.component));
            }
        }
        return traces;
    }

    /** The names that are not among some others, by their loose spelling. */
    private static Map<String, List<String>> unmatched(Collection<String> names, Set<String> others) {
        return names.stream()
                .filter(name -> !others.contains(name))
                .collect(Collectors.groupingBy(ObservedTraces::loosely));
    }

    /** Without letter case, blanks, or the apostrophes that keep a cell from being a formula. */
    private static String loosely(String heading) {
        return heading.replaceAll("^'+|[\\h\\v]", "").toLowerCase(Locale.ROOT);
    }

    private static List<Trace> byPosition(Recording recording, List<Station> stations, Grid grid, String component) {
        double reach = grid.spacing() / 2;
        List<Point> positions =
                recording.positions().stream().map(grid::fromWorld).toList();
        // Headers that were never filled in put every trace at one place.
        if (positions.isEmpty()
                || (positions.size() > 1 && positions.stream().distinct().count() == 1)) {
            return List.of();
        }
        return stations.stream()
                .flatMap(station -> IntStream.range(0, positions.size())
                        .filter(k -> positions.get(k).distance(station.position()) <= reach)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> positions.get(k).distance(station.position())))
                        .map(k -> trace(recording, k, station.name(), component))
                        .stream())
                .toList();
    }

    private static List<Trace> inOrder(
            Recording recording, List<Station> stations, List<String> components, String usual) {
        int count = recording.series().size();
        List<String> each = count == stations.size() ? List.of(usual) : components;
        if (count != stations.size() * each.size()) {
            throw new BadInputException(
                    "it has " + count + " traces and the model " + stations.size()
                            + " receivers, and neither names nor positions tie them together. Give one trace for each receiver, in order.");
        }
        return IntStream.range(0, count)
                .mapToObj(k -> trace(recording, k, stations.get(k / each.size()).name(), each.get(k % each.size())))
                .toList();
    }

    private static Trace trace(Recording recording, int index, String station, String component) {
        return new Trace(
                station,
                component,
                recording.start(),
                recording.interval(),
                java.nio.DoubleBuffer.wrap(recording.series().get(index)).asReadOnlyBuffer());
    }
}
