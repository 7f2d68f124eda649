package org.immersa.io.imports;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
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
        return Disk.naming(file, () -> {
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

    private static List<Trace> byName(
            Recording recording, List<Station> stations, List<String> components, String usual) {
        Map<String, List<String>> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (Station station : stations) {
            components.forEach(
                    component -> known.put(station.name() + "." + component, List.of(station.name(), component)));
            known.put(station.name(), List.of(station.name(), usual));
        }
        List<Trace> traces = new ArrayList<>();
        for (int k = 0; k < recording.names().size(); k++) {
            // Our own CSV puts an apostrophe before a name that looks like a formula.
            List<String> match = known.getOrDefault(
                    recording.names().get(k), known.get(recording.names().get(k).replaceFirst("^'", "")));
            if (match != null) {
                traces.add(trace(recording, k, match.get(0), match.get(1)));
            }
        }
        return traces;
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
