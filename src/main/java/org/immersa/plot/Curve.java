package org.immersa.plot;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A line through some points. A value of NaN leaves a gap.
 *
 * @param name curves of one name share an entry in the legend, and one with no name has none
 * @param colour an index for {@link Palette#curve}
 */
public record Curve(String name, int size, IntToDoubleFunction xs, IntToDoubleFunction ys, int colour, Style style) {
    public enum Style {
        SOLID,
        DASHED,
        /** A fine line, for one of many. */
        THIN,
        /** A fine, pale line behind the rest. */
        FAINT,
        DOTS
    }

    /** A solid line in ink. It takes over the arrays, which no one may change afterwards. */
    public static Curve of(String name, double[] xs, double[] ys) {
        return new Curve(name, ys.length, k -> xs[k], k -> ys[k], 0, Style.SOLID);
    }

    /** Values at 0, interval, 2 interval and so on. It takes over the array. */
    public static Curve sampled(String name, double interval, double[] ys) {
        return new Curve(name, ys.length, k -> k * interval, k -> ys[k], 0, Style.SOLID);
    }

    public Curve drawn(int newColour, Style newStyle) {
        return new Curve(name, size, xs, ys, newColour, newStyle);
    }

    public double x(int index) {
        return xs.applyAsDouble(index);
    }

    public double y(int index) {
        return ys.applyAsDouble(index);
    }

    public DoubleStream values() {
        return IntStream.range(0, size).mapToDouble(ys);
    }

    /** The curve with its axes exchanged, after a function has been applied to its values. */
    public Curve turned(DoubleUnaryOperator place) {
        return new Curve(name, size, k -> place.applyAsDouble(y(k)), xs, colour, style);
    }

    /** The curve with other values at the same places. */
    public Curve with(UnaryOperator<double[]> change) {
        double[] changed = change.apply(values().toArray());
        return new Curve(name, changed.length, xs, k -> changed[k], colour, style);
    }
}
