package org.immersa.ui.survey;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.traces.Channel;
import org.jspecify.annotations.Nullable;

/**
 * The traces of a shot series side by side, with time running down.
 *
 * @param station the one receiver to take from each shot, or null for all
 */
record ShotSection(@Nullable String station, String component, ColourMap map) {
    private static final int MOST_CELLS = 2000;

    /** Of {@code planned} shots, those that have run are drawn. */
    Graph chart(List<Result> shots, int planned, String note) {
        if (shots.isEmpty()) {
            return Graph.message("The section fills in as the shots are run.");
        }
        Traces first = shots.get(0).traces();
        if (first.stations().isEmpty()) {
            return Graph.message("Add a receiver to see a section.");
        }
        int c = Channel.componentIndex(first, component);
        int start = station == null ? 0 : Channel.stationIndex(first, station);
        int aShot = station == null ? first.stations().size() : 1;
        int count = shots.size() * aShot;
        int columns = Math.min(count, MOST_CELLS);
        int stride = (first.samples() - 1) / MOST_CELLS + 1;
        int rows = (first.samples() - 1) / stride + 1;
        List<double[]> traces = IntStream.range(0, columns)
                .map(column -> (int) ((long) column * count / columns))
                .mapToObj(k -> shots.get(k / aShot).traces().trace(start + k % aShot, c))
                .toList();
        double peak = traces.stream()
                .flatMapToDouble(Arrays::stream)
                .map(Math::abs)
                .max()
                .orElseThrow();
        ColourScale scale = new ColourScale(ColourScale.roundLimit(peak / 2), ColourScale.ECHO_BOOST);
        Range across = new Range(0.5, shots.size() + 0.5);
        Range down = new Range(-0.5 * stride * first.interval(), (rows - 0.5) * stride * first.interval());
        Traces.Component shown = first.components().get(c);
        return Graph.of(
                        Axis.of("Shot", "", new Range(0.5, planned + 0.5)).as(Axis.Kind.COUNT),
                        Axis.of("Time", "s", down).down(),
                        List.of())
                .over(Heatmap.of(
                        columns,
                        rows,
                        across,
                        down,
                        (column, row) -> scale.position(traces.get(column)[row * stride]),
                        ColourKey.of(map, scale, true, shown.name(), shown.unit())))
                .noting(note);
    }
}
