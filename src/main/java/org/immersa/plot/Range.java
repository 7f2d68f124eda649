package org.immersa.plot;

import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The values from one to another, which is larger. */
public record Range(double from, double to) {
    /** Round all finite values, with a margin; 0 to 1 if there are none. */
    public static Range around(DoubleStream values) {
        var summary = values.filter(Double::isFinite).summaryStatistics();
        if (summary.getCount() == 0) {
            return new Range(0, 1);
        }
        double span = summary.getMax() - summary.getMin();
        double margin = span > 0 ? 0.06 * span : summary.getMax() == 0 ? 1 : 0.1 * Math.abs(summary.getMax());
        return new Range(summary.getMin() - margin, summary.getMax() + margin);
    }

    public double span() {
        return to - from;
    }

    /** The larger size of its ends. */
    public double size() {
        return Math.max(Math.abs(from), Math.abs(to));
    }

    public double at(double fraction) {
        return from + fraction * span();
    }

    public double fraction(double value) {
        return (value - from) / span();
    }

    /** Narrowed by a factor about a value that keeps its place. */
    public Range zoomed(double factor, double about) {
        return new Range(about + (from - about) / factor, about + (to - about) / factor);
    }

    public Range shifted(double distance) {
        return new Range(from + distance, to + distance);
    }

    /** Moved, and cut if need be, to lie in another. */
    public Range within(Range outer) {
        return span() >= outer.span() ? outer : shifted(Math.max(outer.from - from, Math.min(0, outer.to - to)));
    }

    /** Round values in the range, at most about {@code most} of them, and no nearer each other than {@code least}. */
    public double[] ticks(double most, double least) {
        double step = Math.max(least, ColourScale.roundLimit(span() / Math.max(3, most)));
        long first = (long) Math.ceil(from / step - 1e-9);
        return IntStream.range(0, 200)
                .mapToDouble(k -> (double) (first + k) * step)
                .takeWhile(tick -> tick <= to + 1e-9 * step)
                .toArray();
    }
}
