package org.immersa.ui.exchange;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.inversion.Observations;
import org.immersa.model.Model;
import org.immersa.plot.Curve;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.PlotOverlay;

/** Observed traces on the plots: at their true amplitude on a trace, and each scaled to its own peak on the gather. */
record ObservedOverlay(List<Model> shots, Observations observed) implements PlotOverlay {
    private static final int COLOUR = 5;

    /** Those of the first shot that are on show; none if there are none. */
    static List<Observations.Trace> shown(Context context) {
        return context.display().plotOverlays().stream()
                .filter(ObservedOverlay.class::isInstance)
                .flatMap(overlay -> ((ObservedOverlay) overlay).observed.shots().get(0).stream())
                .toList();
    }

    static void clear(Context context) {
        context.display().plotOverlays().removeIf(ObservedOverlay.class::isInstance);
        context.display().redraw();
    }

    void show(Context context) {
        clear(context);
        context.display().plotOverlays().add(this);
        context.display().redraw();
    }

    @Override
    public List<Curve> onTrace(Result result, int station, int component) {
        return of(result, component)
                .filter(trace -> trace.station()
                        .equals(result.traces().stations().get(station).name()))
                .map(trace -> series("Observed", trace, value -> value).drawn(COLOUR, Curve.Style.SOLID))
                .toList();
    }

    @Override
    public List<Curve> onGather(Result result, int component) {
        List<String> names =
                result.traces().stations().stream().map(Traces.Station::name).toList();
        return of(result, component)
                .filter(trace -> names.contains(trace.station()))
                .map(trace -> {
                    int number = names.indexOf(trace.station()) + 1;
                    double peak = Misfit.peak(trace.samples());
                    return series(
                                    "Observed, each to its peak",
                                    trace,
                                    value -> number - (peak == 0 ? 0 : 0.5 * value / peak))
                            .drawn(COLOUR, Curve.Style.THIN);
                })
                .toList();
    }

    private Stream<Observations.Trace> of(Result result, int component) {
        int shot = shots.stream()
                .map(Model::sources)
                .toList()
                .indexOf(result.model().sources());
        return observed.shots().get(Math.max(0, shot)).stream()
                .filter(trace -> trace.component()
                        .equals(result.traces().components().get(component).name()));
    }

    private static Curve series(String name, Observations.Trace trace, DoubleUnaryOperator place) {
        int count = trace.samples().length;
        return Curve.of(
                name,
                IntStream.range(0, count)
                        .mapToDouble(n -> trace.start() + n * trace.interval())
                        .toArray(),
                IntStream.range(0, count)
                        .mapToDouble(n -> place.applyAsDouble(trace.samples()[n]))
                        .toArray());
    }
}
