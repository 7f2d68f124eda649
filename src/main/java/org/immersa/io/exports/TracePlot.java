package org.immersa.io.exports;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.inversion.Observations;
import org.immersa.model.Units;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.GraphPainter;
import org.immersa.plot.Palette;
import org.immersa.plot.Range;
import org.immersa.plot.page.Drawing;
import org.immersa.plot.page.Page;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/** One component of some runs against time, at true amplitudes: a graph for each of a few receivers, or a gather of many. */
public final class TracePlot implements Drawing {
    private static final int MOST_GRAPHS = 6;
    private static final double HEADING = 16;
    private static final double GRAPH = 104;
    private static final double GATHER = 380;

    private record Line(int run, int station, Observations.Trace trace) {}

    private final String title;
    private final Traces.Component component;
    private final List<String> stations;
    private final double duration;
    private final List<String> legend;
    private final List<Line> lines = new ArrayList<>();

    /** Shows the first recorded component if {@code wanted} is not among them. */
    public TracePlot(String title, Map<String, Traces> runs, String wanted, List<Observations.Trace> observed) {
        this.title = title;
        Traces first = runs.values().iterator().next();
        int index = Math.max(
                0,
                first.components().stream().map(Traces.Component::name).toList().indexOf(wanted));
        component = first.components().get(index);
        stations = first.stations().stream().map(Traces.Station::name).toList();
        duration = first.interval() * Math.max(1, first.samples() - 1);
        legend = new ArrayList<>();
        runs.forEach((name, traces) -> {
            IntStream.range(0, stations.size())
                    .forEach(k -> lines.add(new Line(
                            legend.size(),
                            k,
                            new Observations.Trace(
                                    stations.get(k), component.name(), 0, traces.interval(), traces.trace(k, index)))));
            legend.add(name);
        });
        observed.stream()
                .filter(trace -> trace.component().equals(component.name()) && stations.contains(trace.station()))
                .forEach(trace -> lines.add(new Line(legend.size(), stations.indexOf(trace.station()), trace)));
        legend.add("observed");
    }

    public String component() {
        return component.name();
    }

    @Override
    public double height() {
        return HEADING + (stations.size() > MOST_GRAPHS ? GATHER : GRAPH * stations.size());
    }

    @Override
    public void drawOn(Page page) {
        page.text(title, 8, 12, Page.Anchor.START);
        List<Graph> graphs = stations.size() > MOST_GRAPHS
                ? List.of(gather())
                : IntStream.range(0, stations.size()).mapToObj(this::graph).toList();
        double each = (height() - HEADING) / graphs.size();
        for (int k = 0; k < graphs.size(); k++) {
            new GraphPainter(
                            page,
                            Palette.PRINT,
                            graphs.get(k),
                            new Rectangle2D.Double(0, HEADING + k * each, WIDTH, each))
                    .paint();
        }
    }

    private Graph graph(int station) {
        List<Line> own = lines.stream().filter(line -> line.station == station).toList();
        double limit = 1.1
                * own.stream()
                        .mapToDouble(line -> Misfit.peak(line.trace.samples()))
                        .filter(peak -> peak > 1e-300)
                        .max()
                        .orElse(1);
        return new Graph(
                Axis.of("time", "s", new Range(0, duration)),
                Axis.of(component.name(), component.unit(), new Range(-limit, limit)),
                own.stream()
                        .map(line -> curve(line, times(line), n -> line.trace.samples()[n], Curve.Style.SOLID))
                        .toList(),
                null,
                stations.get(station));
    }

    /** A receiver beside the source would flatten the rest, so the median peak sets the scale and larger swings are cut. */
    private Graph gather() {
        double[] peaks = lines.stream()
                .mapToDouble(line -> Misfit.peak(line.trace.samples()))
                .filter(peak -> peak > 0)
                .sorted()
                .toArray();
        double gap = ColourScale.roundLimit(peaks.length == 0 ? 0 : peaks[peaks.length / 2] / 2);
        return new Graph(
                Axis.of("receiver", "", new Range(-1, stations.size() + 2)).as(Axis.Kind.COUNT),
                Axis.of("time", "s", new Range(0, duration)).down(),
                lines.stream()
                        .map(line -> curve(
                                line,
                                n -> line.station
                                        + 1
                                        + Math.max(-2, Math.min(2, line.trace.samples()[n] / gap)),
                                times(line),
                                Curve.Style.THIN))
                        .toList(),
                null,
                component.name() + ": one trace spacing is " + Units.si(gap, component.unit()) + ", cut off at two");
    }

    private static IntToDoubleFunction times(Line line) {
        return n -> line.trace.start() + n * line.trace.interval();
    }

    private Curve curve(Line line, IntToDoubleFunction x, IntToDoubleFunction y, Curve.Style style) {
        return new Curve(
                legend.get(line.run),
                line.trace.samples().length,
                x,
                y,
                line.run,
                line.run == 1 && style == Curve.Style.SOLID ? Curve.Style.DASHED : style);
    }
}
