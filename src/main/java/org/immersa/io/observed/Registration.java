package org.immersa.io.observed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** Brings a recording's positions into a model's coordinates, where they count from elsewhere or in another unit. */
final class Registration {
    /** Those that headers are found in, in metres. */
    private static final List<Double> UNITS = List.of(1e-3, 1e-6, 1e-2, 0.3048, 1e3);
    /** So many of the model's receivers stand for all. */
    private static final int SAMPLED = 200;

    /** One way to read the file's positions, and what the user is told if it is taken. */
    private record Reading(UnaryOperator<Point> map, List<String> notes) {}

    private Registration() {}

    /** The positions stay as they are, unless another reading puts traces on more of the model's receivers. */
    static ObservedData onto(ObservedData read, List<Model> shots) {
        ObservedData recording = read.layout() == ObservedData.Layout.ARRAY ? withReciprocals(read) : read;
        List<Point> stored = recording.traces().stream()
                .flatMap(trace -> Stream.ofNullable(trace.receiver()))
                .distinct()
                .toList();
        List<Point> own = shots.stream()
                .flatMap(shot ->
                        shot.stations().stream().map(station -> shot.grid().toWorld(station.position())))
                .distinct()
                .toList();
        if (stored.isEmpty() || own.isEmpty()) {
            return recording;
        }
        List<Reading> readings = new ArrayList<>(List.of(new Reading(point -> point, List.of())));
        if (recording.layout() == ObservedData.Layout.SURVEY) {
            // A few receivers can meet in another unit by chance.
            for (double unit : own.size() > 1 ? UNITS : List.<Double>of()) {
                readings.add(new Reading(
                        point -> new Point(unit * point.x(), unit * point.z()),
                        List.of("its positions meet the model's receivers only in a unit of " + Units.si(unit, "m")
                                + ", and are taken so.")));
            }
        } else {
            Point from =
                    stored.stream().min(Comparator.comparingDouble(Point::x)).orElseThrow();
            Point to = own.stream().min(Comparator.comparingDouble(Point::x)).orElseThrow();
            readings.add(new Reading(
                    point -> point.plus(to.x() - from.x(), to.z() - from.z()),
                    List.of(
                            "its positions count from the instrument, so its leftmost receiver is put on the model's, at x = "
                                    + Units.si(to.x(), "m") + ".")));
        }
        List<Point> sample = own.subList(0, Math.min(SAMPLED, own.size()));
        Reading best = readings.get(0);
        long most = met(best, stored, sample, shots.get(0));
        for (Reading reading : most == sample.size() ? List.<Reading>of() : readings) {
            long count = met(reading, stored, sample, shots.get(0));
            if (count > most && count >= Math.min(0.9 * sample.size(), stored.size())) {
                best = reading;
                most = count;
            }
        }
        UnaryOperator<Point> map = best.map;
        return recording
                .withEach(trace -> trace.placed(trace.shot(), moved(trace.source(), map), moved(trace.receiver(), map)))
                .noting(best.notes);
    }

    private static @Nullable Point moved(@Nullable Point point, UnaryOperator<Point> map) {
        return point == null ? null : map.apply(point);
    }

    private static long met(Reading reading, List<Point> stored, List<Point> own, Model model) {
        List<Point> moved = stored.stream().map(reading.map).toList();
        return own.stream()
                .filter(point -> moved.stream().anyMatch(other -> isNear(distance(other, point), model)))
                .count();
    }

    /** An element hears another as that one hears it, which gives the pairs that half a matrix leaves out. */
    private static ObservedData withReciprocals(ObservedData array) {
        record Pair(@Nullable Point source, @Nullable Point receiver) {}
        Set<Pair> held = array.traces().stream()
                .map(trace -> new Pair(trace.source(), trace.receiver()))
                .collect(Collectors.toSet());
        return array.with(Stream.concat(
                        array.traces().stream(),
                        array.traces().stream()
                                .filter(trace -> trace.source() != null
                                        && !held.contains(new Pair(trace.receiver(), trace.source())))
                                .map(trace -> trace.placed(
                                        trace.shot(),
                                        /* newSource= */ trace.receiver(),
                                        /* newReceiver= */ trace.source())))
                .toList());
    }

    /** From a position of a file, which may lack its depth, to one of the model, in metres. */
    static double distance(@Nullable Point stored, Point own) {
        return Double.isNaN(Objects.requireNonNull(stored).z()) ? Math.abs(stored.x() - own.x()) : stored.distance(own);
    }

    static boolean isNear(double distance, Model model) {
        return distance <= model.grid().spacing() / 2;
    }
}
