package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.immersa.io.picture.ColourScale;
import org.immersa.signal.Traces;
import org.immersa.ui.look.ShownUnit;
import org.immersa.ui.plot.Chart;
import org.immersa.ui.plot.ColourBar;
import org.immersa.ui.plot.Range;
import org.immersa.ui.plot.Raster;
import org.immersa.ui.plot.Series;

/** All receivers at once, on one scale, with time running along x as in the other plots. */
final class GatherChart {
    private static final int MOST_WIGGLES = 48;
    private static final int MOST_ROWS = 1000;
    private static final int MOST_COLUMNS = 2400;

    enum Style {
        WIGGLES,
        IMAGE
    }

    enum Content {
        TRACES,
        RESIDUAL,
        CHANGE
    }

    private GatherChart() {}

    static Chart of(Inputs inputs, Style style, Content content) {
        int stations = inputs.traces().stations().size();
        if (stations == 0) {
            return Chart.message("Draw a line of receivers (Shift+T) to see a gather.");
        }
        int every = (stations - 1) / (style == Style.WIGGLES ? MOST_WIGGLES : MOST_ROWS) + 1;
        List<double[]> rows = new ArrayList<>();
        for (int station = 0; station < stations; station += every) {
            Curves curves = Curves.atStation(inputs, station);
            double[] row =
                    switch (content) {
                        case TRACES -> curves.second != null ? curves.second : curves.first;
                        case RESIDUAL -> curves.residual();
                        case CHANGE -> curves.change();
                    };
            if (row == null) {
                return Chart.message(
                        content == Content.CHANGE
                                ? "Pin a result with the same receivers first."
                                : "A residual needs both runs.");
            }
            rows.add(row);
        }
        double peak = rows.stream().mapToDouble(Curves::peak).max().orElseThrow();
        Traces.Component component = inputs.shownComponent();
        double interval = inputs.traces().interval();
        List<Series> series = new ArrayList<>();
        for (int k = 0; style == Style.WIGGLES && k < rows.size(); k++) {
            double number = 1 + k * every;
            double swing = peak > 0 ? every * (rows.size() > 8 ? 2 : 0.7) / peak : 0;
            series.add(Series.sampled(
                            "",
                            interval,
                            Arrays.stream(rows.get(k))
                                    .map(value -> number - swing * value)
                                    .toArray())
                    .drawn(0, Series.Style.THIN));
        }
        inputs.overlays().forEach(overlay -> series.addAll(overlay.onGather(inputs.result(), inputs.componentIndex())));
        double margin = style == Style.IMAGE ? 0.5 : every * (rows.size() > 8 ? 2 : 0.8);
        Chart chart = Chart.of(
                inputs.timeScale(),
                new Chart.Scale("Receiver", "", new Range(1 - margin, stations + margin), Chart.Kind.NUMBERS),
                series);
        if (style == Style.WIGGLES) {
            return chart.noting((every > 1 ? "one trace in " + every + ", " : "") + "peak " + component.name() + " "
                    + ShownUnit.text(peak, component.unit()));
        }
        ColourScale scale = new ColourScale(ColourScale.roundLimit(peak / 2), ColourScale.ECHO_BOOST);
        int samples = inputs.traces().samples();
        int stride = (samples - 1) / MOST_COLUMNS + 1;
        int columns = (samples - 1) / stride + 1;
        return chart.over(new Raster(
                columns,
                rows.size(),
                new Range(-0.5 * stride * interval, (columns - 0.5) * stride * interval),
                new Range(1 - 0.5 * every, 1 + (rows.size() - 0.5) * every),
                (column, row) -> scale.position(rows.get(row)[column * stride]),
                ColourBar.of(inputs.map(), scale, true, component.name(), component.unit())));
    }
}
