package org.immersa.plot;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.immersa.model.Units;

/**
 * The values along one side of a graph, and how they are written.
 *
 * @param downward whether a vertical axis has its lowest value at the top, as one of depth has
 */
public record Axis(String label, String unit, Range range, Kind kind, boolean downward) {
    public enum Kind {
        LINEAR,
        /** The time of a run. In the window, the plots with such an axis share their zoom and the time cursor. */
        TIME,
        /** The range and the curves hold logarithms to base ten. */
        DECADES,
        /** Only whole numbers from 1 up are marked. */
        COUNT
    }

    public static Axis of(String label, String unit, Range range) {
        return new Axis(label, unit, range, Kind.LINEAR, false);
    }

    /** From time 0 to a duration in seconds. */
    public static Axis time(double duration) {
        return of("Time", "s", new Range(0, duration)).as(Kind.TIME);
    }

    /** An axis that holds all of some curves' values. */
    public static Axis fitting(String label, String unit, List<Curve> curves) {
        return of(label, unit, Range.around(curves.stream().flatMapToDouble(Curve::values)));
    }

    public Axis as(Kind newKind) {
        return new Axis(label, unit, range, newKind, downward);
    }

    /** The same axis with its values growing downwards. */
    public Axis down() {
        return new Axis(label, unit, range, kind, true);
    }

    /** Round values, at most about {@code most} of them. */
    public double[] ticks(double most) {
        if (kind == Kind.DECADES && range.span() < 1) {
            return Arrays.stream(
                            new Range(Math.pow(10, range.from()), Math.pow(10, range.to())).ticks(Math.min(most, 8), 0))
                    .map(Math::log10)
                    .toArray();
        } else if (kind == Kind.DECADES && 3 * range.span() < Math.min(most, 9)) {
            return DoubleStream.iterate(Math.floor(range.from()), decade -> decade <= range.to(), decade -> decade + 1)
                    .flatMap(decade -> DoubleStream.of(1, 2, 5).map(factor -> decade + Math.log10(factor)))
                    .filter(tick -> tick >= range.from() && tick <= range.to())
                    .toArray();
        }
        return Arrays.stream(range.ticks(Math.min(most, 16), kind == Kind.DECADES || kind == Kind.COUNT ? 1 : 0))
                .filter(tick -> kind != Kind.COUNT || tick >= 1)
                .toArray();
    }

    public Axis shifted(double distance) {
        return over(range.shifted(distance));
    }

    Axis over(Range newRange) {
        return new Axis(label, unit, newRange, kind, downward);
    }

    /** A value in the unit of the {@link #title}. */
    public String mark(double value) {
        // Far from zero, more digits are needed to tell two ticks apart.
        int digits = 6 + (int) Math.log10(Math.max(1, Math.abs(range.from() / range.span())));
        return Units.plain((kind == Kind.DECADES ? Math.pow(10, value) : value) / prefix().factor(), digits)
                .replaceFirst("^-", "\u2212");
    }

    /** A value with its unit, as "43.4 ms", to about as many digits as a pointer can pick on this axis. */
    public String reading(double value) {
        double step = kind == Kind.COUNT ? 1 : Math.pow(10, Math.floor(Math.log10(range.span() / 300)));
        String number = kind == Kind.DECADES
                ? Units.plain(Math.pow(10, value) / prefix().factor(), 3)
                : mark(Math.rint(value / step) * step);
        return (number + " " + prefix().text() + unit).strip();
    }

    /** As "time (ms)". */
    public String title() {
        return prefix().titled(label, unit);
    }

    private Units.Prefix prefix() {
        double size = kind == Kind.DECADES ? Math.pow(10, range.to()) : range.size();
        return (kind == Kind.DECADES && (range.span() > 3 || unit.isEmpty()))
                        || (unit.startsWith("m") && size >= 0.5 && size < 2e4)
                ? Units.Prefix.NONE
                : Units.Prefix.suiting(size, unit);
    }
}
