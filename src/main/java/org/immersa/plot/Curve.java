package org.immersa.plot;

import java.util.function.IntToDoubleFunction;

/**
 * A line through some points. A value of NaN leaves a gap.
 *
 * @param name curves of one name share an entry in the legend, and one with no name has none
 * @param colour an index for {@link Palette#curve}
 */
public record Curve(String name, int size, IntToDoubleFunction x, IntToDoubleFunction y, int colour, Style style) {
    public enum Style {
        SOLID,
        DASHED,
        THIN,
        FAINT,
        DOTS
    }

    /** Takes over the arrays. */
    public static Curve of(String name, double[] xs, double[] ys, int colour, Style style) {
        return new Curve(name, ys.length, k -> xs[k], k -> ys[k], colour, style);
    }
}
