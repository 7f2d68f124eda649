package org.immersa.io.picture;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.immersa.io.imports.ObservedTraces;
import org.immersa.model.Point;
import org.immersa.model.Units;
import org.immersa.signal.Traces;

/** One component of some runs against time, at true amplitudes: a graph for each of a few receivers, or a gather of many. */
public final class TracePlot implements Drawing {
    private static final int MOST_GRAPHS = 6;
    private static final double LEFT = 44;
    private static final double RIGHT = WIDTH - 10;
    private static final double TOP = 32;
    private static final double FOOT = 28;
    private static final double GRAPH = 84;
    private static final double GATHER = 340;
    private static final int[] COLOURS = {Page.INK, 0xd55e00, 0x0072b2};

    /** The peaks of each stretch of samples stand for it, with this many stretches to a line. */
    private static final int STRETCHES = 1500;

    private record Curve(int style, int station, ObservedTraces.Trace trace) {
        double peak() {
            return trace.peak();
        }
    }

    private final String title;
    private final Traces.Component component;
    private final List<String> stations;
    private final double duration;
    private final List<String> legend;
    private final List<Curve> curves = new ArrayList<>();

    /** Shows the first recorded component if {@code wanted} is not among them. */
    public TracePlot(String title, Map<String, Traces> runs, String wanted, List<ObservedTraces.Trace> observed) {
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
                    .forEach(k -> curves.add(new Curve(
                            legend.size(),
                            k,
                            new ObservedTraces.Trace(
                                    stations.get(k),
                                    component.name(),
                                    0,
                                    traces.interval(),
                                    java.nio.DoubleBuffer.wrap(traces.trace(k, index))))));
            legend.add(name);
        });
        if (curves.addAll(observed.stream()
                .filter(trace -> trace.component().equals(component.name()) && stations.contains(trace.station()))
                .map(trace -> new Curve(legend.size(), stations.indexOf(trace.station()), trace))
                .toList())) {
            legend.add("observed");
        }
    }

    public String component() {
        return component.name();
    }

    @Override
    public double height() {
        return TOP + FOOT + (stations.size() > MOST_GRAPHS ? GATHER : GRAPH * stations.size());
    }

    @Override
    public void drawOn(Page page) {
        page.text(title, LEFT, 12, Page.Anchor.START);
        for (int style = 0; style < legend.size(); style++) {
            double x = RIGHT - 62 * (legend.size() - style);
            stroke(page, new Line2D.Double(x, 22, x + 16, 22), style, 0.9);
            page.text(legend.get(style), x + 20, 25, Page.Anchor.START);
        }
        if (stations.size() > MOST_GRAPHS) {
            drawGather(page);
        } else {
            IntStream.range(0, stations.size()).forEach(station -> drawGraph(page, station));
        }
    }

    private void drawGraph(Page page, int station) {
        Rectangle2D frame = new Rectangle2D.Double(
                LEFT, TOP + station * GRAPH, RIGHT - LEFT, GRAPH - (station < stations.size() - 1 ? 6 : 0));
        List<Curve> shown =
                curves.stream().filter(curve -> curve.station == station).toList();
        double limit = 1.1 * peak(shown);
        Ruler time = new Ruler(0, duration, "s", LEFT, RIGHT);
        Ruler value = new Ruler(-limit, limit, component.unit(), frame.getMaxY(), frame.getY());
        page.clipped(
                frame,
                () -> shown.forEach(curve -> stroke(
                        page,
                        path(curve.trace, (t, v) -> new Point(time.place(t), value.place(v))),
                        curve.style,
                        0.9)));
        page.line(frame, Page.INK, 0.5, 0);
        page.text(stations.get(station), RIGHT - 4, frame.getY() + 10, Page.Anchor.END);
        value.drawLeft(page, frame, component.name());
        if (station == stations.size() - 1) {
            time.drawBelow(page, frame, "time");
        }
    }

    private void drawGather(Page page) {
        Rectangle2D frame = new Rectangle2D.Double(LEFT, TOP, RIGHT - LEFT, GATHER);
        Ruler time = new Ruler(0, duration, "s", TOP, frame.getMaxY());
        Ruler place = new Ruler(-2, stations.size() + 1, "", LEFT, RIGHT);
        // A receiver beside the source would flatten the rest, so the middle peak sets the scale and larger swings are
        // cut.
        double[] peaks = curves.stream()
                .mapToDouble(Curve::peak)
                .filter(peak -> peak > 0)
                .sorted()
                .toArray();
        double gap = ColourScale.roundLimit(peaks.length == 0 ? 0 : peaks[peaks.length / 2] / 2);
        page.clipped(
                frame,
                () -> curves.forEach(curve -> stroke(
                        page,
                        path(
                                curve.trace,
                                (t, v) -> new Point(
                                        place.place(curve.station + Math.max(-2, Math.min(2, v / gap))),
                                        time.place(t))),
                        curve.style,
                        0.45)));
        page.line(frame, Page.INK, 0.5, 0);
        time.drawLeft(page, frame, "time");
        for (int k = 0; k < stations.size(); k += (stations.size() + 7) / 8) {
            page.line(
                    new Line2D.Double(place.place(k), frame.getMaxY(), place.place(k), frame.getMaxY() + 2.5),
                    Page.INK,
                    0.5,
                    0);
            page.text(stations.get(k), place.place(k), frame.getMaxY() + 11, Page.Anchor.MIDDLE);
        }
        page.text(
                component.name() + ": one trace spacing is " + Units.si(gap, component.unit()) + ", cut off at two",
                frame.getCenterX(),
                frame.getMaxY() + 22,
                Page.Anchor.MIDDLE);
    }

    private static double peak(List<Curve> shown) {
        return shown.stream()
                .mapToDouble(Curve::peak)
                .filter(peak -> peak > 1e-300)
                .max()
                .orElse(1);
    }

    private static void stroke(Page page, java.awt.Shape line, int style, double width) {
        page.line(line, COLOURS[style], width, style == 1 ? 3 : 0);
    }

    private static Path2D path(ObservedTraces.Trace trace, BiFunction<Double, Double, Point> place) {
        Path2D path = new Path2D.Double();
        int count = trace.samples().limit();
        int stretch = count / STRETCHES + 1;
        for (int from = 0; from < count; from += stretch) {
            int low = from;
            int high = from;
            for (int n = from; n < Math.min(count, from + stretch); n++) {
                low = trace.samples().get(n) < trace.samples().get(low) ? n : low;
                high = trace.samples().get(n) > trace.samples().get(high) ? n : high;
            }
            for (int n : low == high ? new int[] {low} : new int[] {Math.min(low, high), Math.max(low, high)}) {
                Point point = place.apply(
                        trace.start() + n * trace.interval(), trace.samples().get(n));
                if (path.getCurrentPoint() == null) {
                    path.moveTo(point.x(), point.z());
                } else {
                    path.lineTo(point.x(), point.z());
                }
            }
        }
        return path;
    }
}
