package org.immersa.ui.plot;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.plot.Curve;
import org.immersa.ui.look.Look;

/** A curve. It takes over its arrays, which no one may change afterwards. A value of NaN leaves a gap. */
public final class Series {
    public enum Style {
        SOLID,
        DASHED,
        /** A fine line, for one of many. */
        THIN,
        /** A fine, pale line behind the rest. */
        FAINT,
        DOTS
    }

    private final String name;
    private final IntToDoubleFunction xs;
    private final double[] ys;
    private final int colour;
    private final Style style;

    private Series(String name, IntToDoubleFunction xs, double[] ys, int colour, Style style) {
        this.name = name;
        this.xs = xs;
        this.ys = ys;
        this.colour = colour;
        this.style = style;
    }

    /** A curve with no name is left out of the legend, and curves of one name share an entry. */
    public static Series of(String name, double[] xs, double[] ys) {
        return new Series(name, k -> xs[k], ys, 0, Style.SOLID);
    }

    /** Values at 0, interval, 2 interval and so on. */
    public static Series sampled(String name, double interval, double[] ys) {
        return new Series(name, k -> k * interval, ys, 0, Style.SOLID);
    }

    /** The colour is an index for {@link Look#series}. */
    public Series drawn(int newColour, Style newStyle) {
        return new Series(name, xs, ys, newColour, newStyle);
    }

    public String name() {
        return name;
    }

    public int size() {
        return ys.length;
    }

    public double x(int index) {
        return xs.applyAsDouble(index);
    }

    public double y(int index) {
        return ys[index];
    }

    public DoubleStream values() {
        return Arrays.stream(ys);
    }

    Curve curve() {
        return new Curve(name, ys.length, xs, this::y, colour, Curve.Style.valueOf(style.name()));
    }

    /** The curve with its axes exchanged, after a function has been applied to its values. */
    public Series turned(DoubleUnaryOperator place) {
        return new Series(
                name,
                k -> place.applyAsDouble(ys[k]),
                IntStream.range(0, ys.length).mapToDouble(xs).toArray(),
                colour,
                style);
    }

    /** The curve with other values at the same places. */
    public Series with(UnaryOperator<double[]> change) {
        return new Series(name, xs, change.apply(ys), colour, style);
    }
}
