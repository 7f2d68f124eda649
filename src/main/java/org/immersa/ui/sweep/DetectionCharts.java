package org.immersa.ui.sweep;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.immersa.model.BadInputException;
import org.immersa.model.Distribution;
import org.immersa.model.Gate;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.PlotArea;
import org.immersa.plot.PodGraphs;
import org.immersa.plot.Range;
import org.immersa.signal.Analytic;
import org.immersa.signal.Traces;
import org.immersa.study.detection.Flaws;
import org.immersa.study.detection.Flaws.Flaw;
import org.immersa.study.detection.Pod;
import org.immersa.study.detection.PodOptions;
import org.immersa.study.job.Echo;
import org.immersa.study.job.Variation;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Parts;
import org.immersa.ui.look.Controls;
import org.immersa.ui.look.Words;
import org.jspecify.annotations.Nullable;

/** The detection curve of those variants of a sweep that have ended, and its charts. It is made in the background. */
final class DetectionCharts {
    /** Half the width of the cross-hairs, as a share of the plot's. */
    private static final double ARM = 0.035;

    private static final int CHOSEN = 5;

    private final Swept swept;
    private final PodOptions options;
    private final Flaws flaws;
    private final @Nullable Pod pod;
    private final PodGraphs graphs;
    private final Graph responses;
    private final Graph curve;
    private final List<String> doubts;

    DetectionCharts(Swept swept, PodOptions options) {
        this.swept = swept;
        this.options = options;
        Flaws found = Flaws.of(swept.table(), options.size(), options.outcome());
        flaws = new Flaws(
                found.all(),
                new Flaws.Heading(
                        Parts.phrase(swept.drawn(), options.size()),
                        found.sizes().unit()),
                found.outcomes(),
                found.leftOut());
        Pod fit = null;
        String refusal = "";
        try {
            fit = new Pod(flaws, options);
        } catch (BadInputException e) {
            refusal = Words.sentence("No curve: " + e.getMessage());
        }
        pod = fit;
        doubts = fit == null
                ? List.of(refusal)
                : fit.warnings().stream().map(Controls::capitalised).toList();
        graphs = new PodGraphs(flaws, options, fit, sizes(swept, options.size()));
        responses = graphs.responses();
        curve = graphs.curve();
    }

    /** What nearly all draws span, so that the axes stand still while the points land. */
    static Range sizes(Swept swept, String label) {
        Variation variation = swept.sweep().variations().stream()
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow();
        Distribution distribution = variation.distribution();
        var values = (variation.isRandom()
                        ? DoubleStream.of(1e-3, 1 - 1e-3).map(distribution::quantile)
                        : variation.values().stream().mapToDouble(Double::doubleValue))
                .summaryStatistics();
        return new Range(values.getMin(), values.getMax());
    }

    Swept swept() {
        return swept;
    }

    Optional<Pod> pod() {
        return Optional.ofNullable(pod);
    }

    /** The reasons to doubt the curve, or the one for which there is none. */
    List<String> doubts() {
        return doubts;
    }

    Optional<Flaw> largestMiss() {
        return flaws.largestMiss(options);
    }

    Optional<Flaw> flaw(int variant) {
        return flaws.all().stream().filter(flaw -> flaw.number() == variant + 1).findFirst();
    }

    boolean isHit(Flaw flaw) {
        return Flaws.isHit(flaw, options);
    }

    Graph curve() {
        return curve;
    }

    /** With cross-hairs on one variant, if that has ended. */
    Graph responses(int chosen) {
        List<Curve> curves = new ArrayList<>(responses.curves());
        flaw(chosen).ifPresent(flaw -> {
            double x = graphs.responseX(flaw);
            double y = graphs.responseY(flaw.outcome());
            double across = ARM * responses.x().range().span();
            double up = 1.5 * ARM * responses.y().range().span();
            curves.add(Curve.of("", new double[] {x - across, x + across, x, x, x}, new double[] {
                        y, y, Double.NaN, y - up, y + up
                    })
                    .drawn(CHOSEN, Curve.Style.SOLID));
        });
        return Graph.of(responses.x(), responses.y(), curves);
    }

    /** In pixels, from a point of the plot of responses. */
    double distance(Flaw flaw, PlotArea area, double x, double y) {
        return Math.hypot(area.pixelX(graphs.responseX(flaw)) - x, area.pixelY(graphs.responseY(flaw.outcome())) - y);
    }

    Optional<Flaw> nearest(PlotArea area, double x, double y) {
        return flaws.all().stream().min(Comparator.comparingDouble(flaw -> distance(flaw, area, x, y)));
    }

    /** The pixel row of a response. */
    double row(PlotArea area, double response) {
        return area.pixelY(graphs.responseY(response));
    }

    /** The response at a pixel row. It is kept among the flaws' own, so that the axis does not run away under a drag. */
    double responseAt(PlotArea area, double row) {
        double value = area.valueY(row);
        var known = flaws.all().stream().mapToDouble(Flaw::outcome).summaryStatistics();
        double response = options.responseScale() == PodOptions.Scale.LOG ? Math.pow(10, value) : value;
        return known.getCount() == 0 ? response : Math.max(known.getMin(), Math.min(known.getMax(), response));
    }

    /** A variant's trace round the gate, with the threshold drawn across the gate. */
    Graph echo(int variant) {
        Result result = swept.results()
                .result(variant, swept.table().tellingShot(variant))
                .orElse(null);
        if (result == null) {
            return Graph.message("");
        }
        int measure = swept.sweep().measures().stream().map(Gate::name).toList().indexOf(options.outcome());
        Gate gate = swept.sweep().measures().get(measure);
        Traces traces = result.traces();
        int component = Echo.component(traces, gate);
        double[] trace = traces.trace(Echo.station(traces, gate), component);
        double[] envelope = Analytic.envelope(trace);
        double threshold = Optional.ofNullable(options.threshold()).orElseThrow();
        double level = gate.quantity() == Gate.Quantity.DECIBELS
                ? swept.table().referenceEchoes().get(measure).peak() * Math.pow(10, threshold / 20)
                : threshold;
        double duration = result.model().time().duration();
        double end = Optional.ofNullable(gate.to()).orElse(duration);
        // The pulse that is sent would dwarf the echo, so it is the gate that sets the scale.
        double top = 1.3 * Math.max(level, Echo.in(traces, gate).peak());
        Traces.Component shown = traces.components().get(component);
        return Graph.of(
                Axis.time(duration),
                Axis.of(Words.of(shown.name()), shown.unit(), new Range(-top, top)),
                List.of(
                        Curve.sampled("", traces.interval(), trace).drawn(0, Curve.Style.THIN),
                        Curve.sampled("Envelope", traces.interval(), envelope).drawn(CHOSEN, Curve.Style.SOLID),
                        Curve.of("Gate", new double[] {gate.from(), end}, new double[] {level, level})
                                .drawn(4, Curve.Style.SOLID)));
    }
}
