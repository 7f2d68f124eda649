package org.immersa.io.observed;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.immersa.model.BadInputException;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.jspecify.annotations.Nullable;

/**
 * The traces of one survey, as a file or a result folder has them. {@link Matching} ties them to a model, and
 * {@link Captures} prepares them for an image.
 *
 * @param interval between samples, in seconds
 * @param timeUnitInDoubt whether the file's times are only presumed to count the unit that its format intends
 * @param speed of the waves in the specimen, in m/s, if the file gives one
 * @param notes what the user should know of how it was read
 */
public record ObservedData(
        List<ObservedTrace> traces,
        double interval,
        boolean timeUnitInDoubt,
        Layout layout,
        @Nullable Double speed,
        List<String> notes) {

    /** What the traces' positions count from. */
    public enum Layout {
        /** The survey's own coordinates, which a model has through {@code grid.origin}. */
        SURVEY,
        /** The instrument's, such as the start of a radar line. */
        LINE,
        /** The centre of an array, whose elements both send and receive. Without positions: senders by receivers. */
        ARRAY
    }

    /** Throws {@link BadInputException} for traces that nothing can use. */
    public ObservedData {
        traces = List.copyOf(traces);
        notes = List.copyOf(notes);
        if (!(interval > 1e-20 && interval < 1e9)) {
            throw new BadInputException("the sample interval is " + Units.plain(interval)
                    + " s, but must lie between 1e-20 and 1e9 s. Give it in seconds.");
        } else if (traces.stream().allMatch(ObservedTrace::dead)) {
            throw new BadInputException("it holds no trace that is not marked dead. Check that it is the right file.");
        }
        for (int k = 0; k < traces.size(); k++) {
            if (!traces.get(k).dead() && !Arrays.stream(traces.get(k).samples()).allMatch(Double::isFinite)) {
                throw new BadInputException("trace " + (k + 1)
                        + " holds NaN or infinity, but must be finite. Fill its gaps with zeros, or leave it out.");
            }
        }
    }

    /** One recording of several, each of which is a shot. */
    public static ObservedData ofShots(List<ObservedData> shots) {
        ObservedData first = shots.get(0);
        List<ObservedTrace> traces = new ArrayList<>();
        for (int k = 0; k < shots.size(); k++) {
            if (Math.abs(shots.get(k).interval / first.interval - 1) > 1e-6) {
                throw new BadInputException(
                        "shot " + (k + 1) + " has a sample every " + Units.si(shots.get(k).interval, "s")
                                + " and the first every " + Units.si(first.interval, "s")
                                + ", so they are not one series. Run the series again.");
            }
            for (ObservedTrace trace : shots.get(k).traces) {
                traces.add(trace.placed(k + 1, trace.source(), trace.receiver()));
            }
        }
        return first.with(traces);
    }

    /** The traces of each shot, in the order in which the shots first occur. */
    public List<List<ObservedTrace>> gathers() {
        record Shot(int number, @Nullable Point source) {}
        return List.copyOf(traces.stream()
                .collect(Collectors.groupingBy(
                        trace -> new Shot(trace.shot(), trace.source()), LinkedHashMap::new, Collectors.toList()))
                .values());
    }

    ObservedData with(List<ObservedTrace> replacement) {
        return new ObservedData(replacement, interval, timeUnitInDoubt, layout, speed, notes);
    }

    ObservedData withEach(UnaryOperator<ObservedTrace> change) {
        return with(traces.stream().map(change).toList());
    }

    public ObservedData noting(List<String> more) {
        return new ObservedData(
                traces,
                interval,
                timeUnitInDoubt,
                layout,
                speed,
                Stream.concat(notes.stream(), more.stream()).toList());
    }

    /** This recording with every time multiplied by a factor, which settles their unit. */
    public ObservedData withTimesScaled(double factor) {
        return new ObservedData(
                traces.stream()
                        .map(trace -> trace.timed(factor * trace.start(), factor * trace.pulseTime()))
                        .toList(),
                Double.parseDouble(Units.plain(factor * interval, 14)),
                false,
                layout,
                speed,
                notes);
    }

    /**
     * Takes the times in the unit that brings the sample interval nearest to a usual one, in seconds. Units lie a
     * thousand apart, which is more than real intervals stray from the usual.
     */
    ObservedData inUnitNearest(double usualInterval, String reason) {
        double factor = powerOfThousand(usualInterval / interval);
        if (!timeUnitInDoubt || factor == 1) {
            return this;
        }
        return withTimesScaled(factor)
                .noting(List.of("its sample interval reads " + Units.si(interval, "s") + ", " + reason
                        + ". Its times are taken to be in another unit, with a sample every "
                        + Units.si(factor * interval, "s") + ". If that is wrong, give the interval (--interval)."));
    }

    /** The nearest to a positive ratio. */
    static double powerOfThousand(double ratio) {
        return Math.pow(1000, Math.rint(Math.log10(ratio) / 3));
    }

    /** The length of the longest trace, in seconds. */
    double duration() {
        return interval
                * traces.stream()
                        .mapToInt(trace -> trace.samples().length)
                        .max()
                        .orElseThrow();
    }

    /** The interval that the user gave, or else the one that a file claims. */
    static double settled(@Nullable Double given, List<Double> claims) {
        if (given == null && claims.size() != 1) {
            throw new BadInputException((claims.isEmpty()
                            ? "it does not tell its sample interval"
                            : "its headers disagree on the sample interval: " + Units.si(claims.get(0), "s") + " and "
                                    + Units.si(claims.get(1), "s"))
                    + ". Give the interval, in seconds (--interval).");
        }
        return given != null ? given : claims.get(0);
    }
}
