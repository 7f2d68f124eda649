package org.immersa.io.observed;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.imaging.Capture;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/** Prepares a recording for an image: one component, each trace with its place, and times counted from the pulse. */
public final class Captures {
    /** The distance that a wave covers in one sample, over that between traces, is usually near this. */
    private static final double USUAL_STEP = 0.3;
    /** No real record reaches this many times as far as its line is long. */
    private static final double MOST_REACH = 100;

    private Captures() {}

    /**
     * Messages do not name the file.
     *
     * @param component null for the only one, or the first
     * @param pitch in metres, between elements or traces, in place of the file's positions
     * @param speed of the wave to image, in m/s, which shows up a wrong unit of time; null if it is not known
     */
    public static Capture of(
            ObservedData read, @Nullable String component, @Nullable Double pitch, @Nullable Double speed) {
        ObservedData placed = placed(ofComponent(read, component), pitch);
        ObservedData recording = speed == null ? placed : inLikelyUnit(placed, speed);
        int length = (int) Math.round(recording.duration() / recording.interval());
        long dead = recording.traces().stream().filter(ObservedTrace::dead).count();
        // An array's trace with no source of its own was sent by all elements.
        List<Capture.Element> elements = places(recording).stream()
                .map(place -> new Capture.Element(place, 0))
                .toList();
        Point middle = new Point(
                elements.stream()
                        .mapToDouble(element -> element.at().x())
                        .average()
                        .orElseThrow(),
                elements.stream()
                        .mapToDouble(element -> element.at().z())
                        .average()
                        .orElseThrow());
        List<Capture.Trace> traces = recording.traces().stream()
                .filter(trace -> !trace.dead())
                .map(trace -> {
                    Point sender = level(trace.source() != null ? trace.source() : trace.receiver());
                    boolean together = trace.source() == null && recording.layout() == ObservedData.Layout.ARRAY;
                    return new Capture.Trace(
                            together ? middle : sender,
                            level(trace.receiver()),
                            trace.start() - trace.pulseTime(),
                            trace.samples().length == length ? trace.samples() : Arrays.copyOf(trace.samples(), length),
                            together ? elements : List.of(new Capture.Element(sender, 0)));
                })
                .toList();
        return new Capture(
                traces,
                recording.interval(),
                Stream.concat(
                                recording.notes().stream(),
                                Stream.of(dead + " of its " + recording.traces().size()
                                                + " traces are marked dead, and are left out.")
                                        .filter(note -> dead > 0))
                        .toList());
    }

    private static ObservedData ofComponent(ObservedData recording, @Nullable String wanted) {
        List<String> held = recording.traces().stream()
                .filter(trace -> !trace.dead())
                .map(ObservedTrace::component)
                .distinct()
                .toList();
        if (wanted != null && !held.contains(wanted) && !held.contains("")) {
            throw new BadInputException("the component is \"" + wanted + "\", but the traces hold only "
                    + String.join(", ", held) + ". Use one of those.");
        }
        String chosen = wanted == null ? held.get(0) : held.contains(wanted) ? wanted : "";
        return recording
                .with(recording.traces().stream()
                        .filter(trace -> trace.dead() || trace.component().equals(chosen))
                        .toList())
                .noting(
                        wanted != null || held.size() == 1
                                ? List.of()
                                : List.of("it holds " + String.join(", ", held) + ", of which " + chosen
                                        + " is imaged. --component chooses another."));
    }

    /** A full matrix has x = 0 at the array's centre, and a profile at its first trace. */
    private static ObservedData placed(ObservedData recording, @Nullable Double pitch) {
        List<ObservedTrace> traces = recording.traces();
        boolean hasPlaces = traces.stream().allMatch(trace -> trace.receiver() != null);
        boolean hasSources = hasPlaces && traces.stream().allMatch(trace -> trace.source() != null);
        if (hasPlaces && (pitch == null || recording.layout() == ObservedData.Layout.ARRAY)) {
            if (!hasSources
                    && traces.stream().map(ObservedTrace::receiver).distinct().count() < traces.size()) {
                throw new BadInputException(
                        "its headers give no sources, and several traces share a place, so it is no zero-offset section either. Fill in sx, or give the distance between traces as --pitch.");
            }
            return recording.noting(
                    hasSources || recording.layout() != ObservedData.Layout.SURVEY
                            ? List.of()
                            : List.of("it is taken as a zero-offset section, with each source at its receiver."));
        } else if (pitch == null) {
            throw new BadInputException("it does not tell its positions. Give the pitch, in metres (--pitch).");
        }
        boolean matrix = recording.layout() == ObservedData.Layout.ARRAY;
        long shots = traces.stream().map(ObservedTrace::shot).distinct().count();
        if (!matrix && !hasPlaces && shots > 1 && shots < traces.size()) {
            throw new BadInputException(
                    "it holds several shots of several traces each, but no positions. For an array, give it the shape (senders, receivers, samples) with as many senders as receivers, and zeros for missing traces. For a profile, give it (positions, samples).");
        }
        int elements = (int) Math.round(Math.sqrt(traces.size()));
        double centre = (elements - 1) / 2.0;
        return recording.with(IntStream.range(0, traces.size())
                .mapToObj(k -> {
                    int sender = k / elements;
                    return traces.get(k)
                            .placed(
                                    0,
                                    new Point((matrix ? sender - centre : k) * pitch, 0),
                                    new Point((matrix ? k % elements - centre : k) * pitch, 0));
                })
                .toList());
    }

    private static ObservedData inLikelyUnit(ObservedData recording, double speed) {
        List<Point> places = places(recording);
        double length =
                places.stream().mapToDouble(places.get(0)::distance).max().orElseThrow();
        double reach = speed * recording.duration() / 2;
        return length > 0 && reach > MOST_REACH * length
                ? recording.inUnitNearest(
                        USUAL_STEP * length / (places.size() - 1) / speed,
                        "with which the record would reach " + Units.si(reach, "m") + " under a line of "
                                + Units.si(length, "m"))
                : recording;
    }

    private static List<Point> places(ObservedData recording) {
        return recording.traces().stream()
                .map(trace -> level(trace.receiver()))
                .distinct()
                .toList();
    }

    /** A point whose depth the file does not give lies at z = 0. */
    private static Point level(@Nullable Point point) {
        return Double.isNaN(Objects.requireNonNull(point).z()) ? new Point(point.x(), 0) : point;
    }
}
