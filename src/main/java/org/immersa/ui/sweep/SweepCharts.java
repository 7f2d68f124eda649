package org.immersa.ui.sweep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.model.Units;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourKey;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Heatmap;
import org.immersa.plot.Range;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.job.Sweep;
import org.immersa.study.job.SweepResults;
import org.immersa.study.job.SweepTable;
import org.immersa.study.job.Variation;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Gains;
import org.immersa.ui.look.Words;
import org.immersa.ui.traces.Channel;

/** The charts of those variants of a sweep that have finished. Safe for any thread. */
final class SweepCharts {
    private static final int MOST_CURVES = 24;

    private final Sweep sweep;
    private final SweepResults results;
    private final SweepTable table;
    private final Swept swept;
    private final String referenceName;

    SweepCharts(Swept swept) {
        this.swept = swept;
        results = swept.results();
        referenceName = swept.referenceName();
        table = results.table();
        sweep = table.sweep();
    }

    /** The variant at a place on the map. */
    int nearest(double x, double y) {
        List<Variation> variations = sweep.variations();
        int column = nearest(variations.get(0), x);
        return variations.size() == 1
                ? column
                : column * variations.get(1).values().size() + nearest(variations.get(1), y);
    }

    Graph map(int chosen) {
        List<Variation> variations = sweep.variations();
        double[] misfits =
                IntStream.range(0, sweep.size()).mapToDouble(table::misfit).toArray();
        List<Double> at = sweep.values(chosen);
        String title = "Misfit against " + referenceName;
        if (variations.size() == 1) {
            Curve curve = Curve.of(
                    "",
                    variations.get(0).values().stream()
                            .mapToDouble(Double::doubleValue)
                            .toArray(),
                    misfits);
            List<Curve> series = List.of(curve, curve.drawn(0, Curve.Style.DOTS), mark(at.get(0), misfits[chosen]));
            return Graph.of(scale(variations.get(0)), Axis.fitting(title, "", series), series);
        }
        double worst = Arrays.stream(misfits).filter(Double::isFinite).max().orElse(0);
        double limit = worst > 0 ? worst : 1;
        int rows = variations.get(1).values().size();
        Axis x = scale(variations.get(0));
        Axis y = scale(variations.get(1));
        return Graph.of(x, y.label().equals("z") ? y.down() : y, List.of(mark(at.get(0), at.get(1))))
                .over(Heatmap.of(
                        variations.get(0).values().size(),
                        rows,
                        x.range(),
                        y.range(),
                        (column, row) -> 2 * misfits[column * rows + row] / limit - 1,
                        new ColourKey(
                                ColourMap.SEQUENTIAL,
                                -1,
                                Map.of(-1.0, "0", 0.0, Units.plain(limit / 2, 2), 1.0, Units.plain(limit, 2)),
                                title)));
    }

    /** Of a series, the shot in which the chosen variant differs most from the reference. */
    Graph traces(int chosen, String stationName, String componentName) {
        int shot = table.tellingShot(chosen);
        Traces reference = table.reference().get(shot).traces();
        int station = Channel.stationIndex(reference, stationName);
        int component = Channel.componentIndex(reference, componentName);
        List<Curve> series = new ArrayList<>();
        for (int index = 0; index < sweep.size(); index += sweep.size() / MOST_CURVES + 1) {
            results.result(index, shot)
                    .ifPresent(variant -> series.add(
                            curve("", variant.traces(), station, component).drawn(2, Curve.Style.FAINT)));
        }
        series.add(curve(
                Controls.capitalised(referenceName) + (table.reference().size() > 1 ? ", shot " + (shot + 1) : ""),
                reference,
                station,
                component));
        results.result(chosen, shot).ifPresent(variant -> {
            series.add(curve("Chosen", variant.traces(), station, component).drawn(1, Curve.Style.SOLID));
            // First, so that the others are drawn over it.
            series.add(
                    0, change(variant.traces(), reference, station, component).drawn(4, Curve.Style.THIN));
        });
        Traces.Component shown = reference.components().get(component);
        return Graph.of(
                Axis.time(sweep.base().time().duration()),
                Axis.fitting(Words.of(shown.name()), shown.unit(), series),
                series);
    }

    /** A target's echo is often too weak to see beside the direct wave. */
    private static Curve change(Traces variant, Traces reference, int station, int component) {
        double[] now = variant.trace(station, component);
        double[] before =
                reference.resampled(variant.interval(), variant.samples()).trace(station, component);
        double[] change = IntStream.range(0, now.length)
                .mapToDouble(n -> now[n] - before[n])
                .toArray();
        int decades = Gains.decades(Misfit.peak(before), Misfit.peak(change));
        double gain = Math.pow(10, decades);
        return Curve.sampled(
                "Change" + Gains.text(decades),
                variant.interval(),
                Arrays.stream(change).map(value -> gain * value).toArray());
    }

    String describe(int index) {
        double misfit = table.misfit(index);
        return swept.describe(index)
                + (table.hasFailed(index)
                        ? ": it failed"
                        : Double.isNaN(misfit) ? "" : ": misfit " + Units.plain(misfit, 2));
    }

    private Axis scale(Variation variation) {
        List<Double> values = variation.values();
        double half = (values.get(1) - values.get(0)) / 2;
        String unit = variation.path().in(sweep.base()).unit();
        return Axis.of(variation.label(), unit, new Range(values.get(0) - half, values.get(values.size() - 1) + half));
    }

    private static Curve mark(double x, double y) {
        return Curve.of("", new double[] {x}, new double[] {y}).drawn(1, Curve.Style.DOTS);
    }

    private static Curve curve(String name, Traces traces, int station, int component) {
        return Curve.sampled(name, traces.interval(), traces.trace(station, component));
    }

    private static int nearest(Variation variation, double value) {
        return IntStream.range(0, variation.values().size())
                .boxed()
                .min(Comparator.comparingDouble(k -> Math.abs(variation.values().get(k) - value)))
                .orElseThrow();
    }
}
