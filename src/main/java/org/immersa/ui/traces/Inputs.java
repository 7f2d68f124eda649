package org.immersa.ui.traces;

import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.immersa.model.Point;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourMap;
import org.immersa.plot.Graph;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.PlotOverlay;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.jspecify.annotations.Nullable;

/**
 * What the plots are made from, as it was at one moment. Safe for any thread.
 *
 * @param take the last run that finished
 * @param filmed the run whose frames are in the panels
 */
record Inputs(
        Take take,
        @Nullable Take filmed,
        @Nullable Take pinned,
        String station,
        String component,
        @Nullable Point sampler,
        List<PlotOverlay> overlays,
        ColourMap map,
        boolean magnified,
        boolean lit) {

    /** The work of making a chart from the present state, or a message while there is no result. */
    static Callable<Graph> chart(Context context, Channel channel, Function<Inputs, Graph> maker) {
        Results results = context.results();
        Take take = results.finished().get();
        if (take == null) {
            return () -> Graph.message("The plots appear when a run has finished.");
        }
        Inputs inputs = new Inputs(
                take,
                results.preview().get() != null
                        ? results.preview().get()
                        : results.shown().get(),
                results.pinned().get(),
                channel.station().get(),
                channel.component().get(),
                channel.station().get().equals(Channel.SAMPLER)
                        ? context.display().sampler().get()
                        : null,
                List.copyOf(context.display().plotOverlays()),
                context.display().colourMap(),
                context.display().magnified().get(),
                context.lit().getValue());
        String note =
                context.isOutdated() ? "outdated" : take.isDraft() ? take.plan().note() : "";
        return () -> {
            Graph chart = maker.apply(inputs);
            return !note.isEmpty() && !chart.isBlank() ? chart.noting(note) : chart;
        };
    }

    Result result() {
        return Objects.requireNonNull(take.result());
    }

    Traces traces() {
        return result().traces();
    }

    int componentIndex() {
        return Channel.componentIndex(traces(), component);
    }

    Traces.Component shownComponent() {
        return traces().components().get(componentIndex());
    }

    Axis timeScale() {
        return Axis.time(take.model().time().duration());
    }

    /** The pinned run's trace at one of this run's stations, on this run's sampling. */
    double @Nullable [] pinnedTrace(int stationIndex) {
        Result earlier = pinned == null ? null : pinned.result();
        Traces own = traces();
        if (earlier == null) {
            return null;
        }
        Traces other = earlier.traces();
        String name = own.stations().get(stationIndex).name();
        int place = stationIndex < other.stations().size()
                        && other.stations().get(stationIndex).name().equals(name)
                ? stationIndex
                : Channel.stationIndex(other, name);
        if (other.stations().isEmpty()
                || !other.stations().get(place).name().equals(name)
                || !other.components().contains(shownComponent())) {
            return null;
        }
        double[][][] one = {{other.trace(place, other.components().indexOf(shownComponent()))}};
        return new Traces(
                        other.interval(),
                        other.samples(),
                        List.of(other.stations().get(place)),
                        List.of(shownComponent()),
                        one)
                .resampled(own.interval(), own.samples())
                .trace(0, 0);
    }
}
