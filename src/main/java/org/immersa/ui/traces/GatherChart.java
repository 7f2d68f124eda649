package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.imaging.Firing;
import org.immersa.model.Point;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.signal.Gain;
import org.immersa.signal.Traces;
import org.immersa.ui.look.ShownUnit;

/** All receivers at once, on one scale: time downward, against the offset from the source. */
final class GatherChart {
    private static final int MOST_WIGGLES = 48;
    private static final int MOST_COLUMNS = 1000;
    private static final int MOST_ROWS = 2400;

    enum Style {
        WIGGLES,
        IMAGE
    }

    enum Content {
        TRACES,
        RESIDUAL,
        CHANGE
    }

    /** Where the first station stands on the x axis, and how far apart the stations are. */
    private record Spread(String label, String unit, double first, double gap) {
        /** Receivers that do not lie evenly along a line have no offsets to go by, and are numbered. */
        static Spread of(Inputs inputs) {
            List<Traces.Station> all = inputs.traces().stations();
            Traces.Station last = all.get(all.size() - 1);
            Point source = Firing.of(inputs.result().model()).origin();
            boolean level = Math.abs(last.x() - all.get(0).x())
                    >= Math.abs(last.z() - all.get(0).z());
            double[] offsets = all.stream()
                    .mapToDouble(station -> level ? station.x() - source.x() : station.z() - source.z())
                    .toArray();
            double gap = (offsets[offsets.length - 1] - offsets[0]) / Math.max(1, offsets.length - 1);
            return gap != 0
                            && IntStream.range(0, offsets.length)
                                    .allMatch(k -> Math.abs(offsets[k] - offsets[0] - k * gap) < 0.05 * Math.abs(gap))
                    ? new Spread(level ? "Offset" : "Offset in depth", "m", offsets[0], gap)
                    : new Spread("Receiver", "", 1, 1);
        }

        double at(double index) {
            return first + index * gap;
        }

        Range over(double from, double to) {
            return new Range(Math.min(at(from), at(to)), Math.max(at(from), at(to)));
        }
    }

    private GatherChart() {}

    static Graph of(Inputs inputs, Style style, Content content, Gain gain) {
        int stations = inputs.traces().stations().size();
        if (stations == 0) {
            return Graph.message("Draw a line of receivers (Shift+T) to see a gather.");
        }
        int every = (stations - 1) / (style == Style.WIGGLES ? MOST_WIGGLES : MOST_COLUMNS) + 1;
        List<double[]> traces = new ArrayList<>();
        for (int station = 0; station < stations; station += every) {
            Curves curves = Curves.atStation(inputs, station);
            double[] trace =
                    switch (content) {
                        case TRACES -> curves.second != null ? curves.second : curves.first;
                        case RESIDUAL -> curves.residual();
                        case CHANGE -> curves.change();
                    };
            if (trace == null) {
                return Graph.message(
                        content == Content.CHANGE
                                ? "Pin a result with the same receivers first."
                                : "A residual needs both runs.");
            }
            traces.add(gain.applied(trace));
        }
        double peak = traces.stream().mapToDouble(Curves::peak).max().orElseThrow();
        Traces.Component component = inputs.shownComponent();
        double interval = inputs.traces().interval();
        Spread spread = Spread.of(inputs);
        List<Curve> series = new ArrayList<>();
        double reach = every * (traces.size() > 8 ? 2 : 0.7);
        for (int k = 0; style == Style.WIGGLES && k < traces.size(); k++) {
            double middle = spread.at(k * every);
            double swing = peak > 0 ? reach * Math.abs(spread.gap) / peak : 0;
            series.add(Curve.sampled("", interval, traces.get(k))
                    .drawn(0, Curve.Style.THIN)
                    .turned(value -> middle + swing * value));
        }
        inputs.overlays()
                .forEach(overlay -> overlay.onGather(inputs.result(), inputs.componentIndex())
                        .forEach(curve -> series.add(curve.turned(number -> spread.at(number - 1)))));
        double margin = style == Style.IMAGE ? 0.5 : 1.1 * reach;
        Graph chart = Graph.of(
                Axis.of(spread.label, spread.unit, spread.over(-margin, stations - 1 + margin))
                        .as(spread.unit.isEmpty() ? Axis.Kind.COUNT : Axis.Kind.LINEAR),
                inputs.timeScale().down(),
                series);
        if (style == Style.WIGGLES) {
            return chart.noting((every > 1 ? "one trace in " + every + ", " : "")
                    + (gain == Gain.NONE
                            ? "peak " + component.name() + " " + ShownUnit.text(peak, component.unit())
                            : component.name() + " with gain"));
        }
        ColourScale scale =
                new ColourScale(ColourScale.roundLimit(peak / 2), gain == Gain.NONE ? ColourScale.ECHO_BOOST : 0);
        int stride = (inputs.traces().samples() - 1) / MOST_ROWS + 1;
        int rows = (inputs.traces().samples() - 1) / stride + 1;
        return chart.over(Heatmap.of(
                traces.size(),
                rows,
                spread.over(-0.5 * every, (traces.size() - 0.5) * every),
                new Range(-0.5 * stride * interval, (rows - 0.5) * stride * interval),
                (column, row) ->
                        scale.position(traces.get(spread.gap > 0 ? column : traces.size() - 1 - column)[row * stride]),
                gain == Gain.NONE
                        ? ColourKey.of(inputs.map(), scale, true, component.name(), component.unit())
                        : ColourKey.of(inputs.map(), scale, true, component.name() + " with gain", "")));
    }
}
