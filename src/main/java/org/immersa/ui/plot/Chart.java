package org.immersa.ui.plot;

import java.util.List;
import org.immersa.plot.Axis;
import org.immersa.plot.Graph;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Plot} shows. Any thread may make one.
 *
 * @param raster an image under the curves
 * @param note written above the plot, or in its middle if there is nothing else
 */
public record Chart(
        Scale x, Scale y, List<Series> series, @Nullable Raster raster, String note) {
    /** An axis. On one of {@link Kind#DECADES}, the range and the curves hold logarithms to base ten. */
    public record Scale(String label, String unit, Range range, Kind kind) {
        public static Scale of(String label, String unit, Range range) {
            return new Scale(label, unit, range, Kind.LINEAR);
        }

        /** From time 0. The plots that have one share their zoom and the time cursor. */
        public static Scale time(double duration) {
            return new Scale("Time", "s", new Range(0, duration), Kind.TIME);
        }

        /** An axis that holds all of some curves' values. */
        public static Scale fitting(String label, String unit, List<Series> curves) {
            return of(label, unit, Range.around(curves.stream().flatMapToDouble(Series::values)));
        }

        public Scale as(Kind newKind) {
            return new Scale(label, unit, range, newKind);
        }
    }

    public enum Kind {
        LINEAR,
        TIME,
        DECADES,
        /** Linear, and growing downwards. */
        DOWNWARD,
        /** Whole numbers, growing downwards. */
        NUMBERS,
        /** Time on the y axis, growing downwards. It shares the zoom and the cursor of {@link #TIME}. */
        TIME_DOWNWARD
    }

    public static Chart of(Scale x, Scale y, List<Series> series) {
        return new Chart(x, y, List.copyOf(series), null, "");
    }

    /** No plot, and a sentence that says why. */
    public static Chart message(String text) {
        Scale none = Scale.of("", "", new Range(0, 1));
        return of(none, none, List.of()).noting(text);
    }

    public Chart over(Raster image) {
        return new Chart(x, y, series, image, note);
    }

    public Chart noting(String text) {
        return new Chart(x, y, series, raster, text);
    }

    public boolean isBlank() {
        return series.isEmpty() && raster == null;
    }

    /** As it is painted, with the axes zoomed to some ranges. */
    Graph graph(Range across, Range up) {
        return new Graph(
                axis(x, across),
                axis(y, up),
                series.stream().map(Series::curve).toList(),
                raster == null ? null : raster.heatmap,
                note);
    }

    private static Axis axis(Scale scale, Range range) {
        return new Axis(
                scale.label,
                scale.unit,
                range.from(),
                range.to(),
                scale.kind == Kind.DECADES
                        ? Axis.Kind.DECADES
                        : scale.kind == Kind.NUMBERS ? Axis.Kind.COUNT : Axis.Kind.LINEAR,
                scale.kind == Kind.DOWNWARD || scale.kind == Kind.TIME_DOWNWARD || scale.kind == Kind.NUMBERS);
    }
}
