package org.immersa.plot;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.model.Units;

/** The values along one side of a graph, from the lower to the higher, and how they are written. */
public record Axis(String label, String unit, double from, double to, Kind kind, boolean downward) {
    public enum Kind {
        LINEAR,
        /** The values are logarithms to base ten. */
        DECADES,
        /** Only whole numbers from 1 up are marked. */
        COUNT
    }

    public static Axis of(String label, String unit, double from, double to) {
        return new Axis(label, unit, from, to, Kind.LINEAR, false);
    }

    /** A vertical axis whose values grow downwards, as depth does. */
    public static Axis down(String label, String unit, double from, double to) {
        return new Axis(label, unit, from, to, Kind.LINEAR, true);
    }

    public Axis between(double low, double high) {
        return new Axis(label, unit, low, high, kind, downward);
    }

    public double fraction(double value) {
        return (value - from) / (to - from);
    }

    public double at(double fraction) {
        return from + fraction * (to - from);
    }

    /** Round values, at most about {@code most} of them. */
    public double[] ticks(double most) {
        return Arrays.stream(ticks(from, to, Math.min(most, 16), kind == Kind.LINEAR ? 0 : 1))
                .filter(tick -> kind != Kind.COUNT || tick >= 1)
                .toArray();
    }

    /** Round values in a range, no nearer to each other than {@code least}. */
    public static double[] ticks(double from, double to, double most, double least) {
        double step = Math.max(least, ColourScale.roundLimit((to - from) / Math.max(3, most)));
        long first = (long) Math.ceil(from / step - 1e-9);
        return IntStream.range(0, 200)
                .mapToDouble(k -> (double) (first + k) * step)
                .takeWhile(tick -> tick <= to + 1e-9 * step)
                .toArray();
    }

    /** A value in the unit of the {@link #title}. */
    public String mark(double value) {
        // Far from zero, more digits are needed to tell two ticks apart.
        int digits = 6 + (int) Math.log10(Math.max(1, Math.abs(from / (to - from))));
        return Units.plain(kind == Kind.DECADES ? Math.pow(10, value) : value / prefix().factor(), digits)
                .replaceFirst("^-", "\u2212");
    }

    /** As "time (ms)". */
    public String title() {
        return prefix().titled(label, unit);
    }

    private Units.Prefix prefix() {
        double size = Math.max(Math.abs(from), Math.abs(to));
        return kind == Kind.DECADES || (unit.startsWith("m") && size >= 0.5 && size < 2e4)
                ? Units.Prefix.NONE
                : Units.Prefix.suiting(size, unit);
    }
}
