package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.model.Surfaces;
import org.immersa.plot.Curve;
import org.immersa.signal.Misfit;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Run;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Watched;
import org.immersa.ui.look.Gains;
import org.jspecify.annotations.Nullable;

/** One component at one place, from each run that has it. */
final class Curves {
    private static final int FIRST = 0;
    private static final int SECOND = 1;
    private static final int RESIDUAL = 2;
    private static final int PINNED = 3;
    private static final int CHANGE = 4;

    /** Makes a curve of samples: as they are, or their spectrum. */
    interface Drawing {
        Curve of(String name, double interval, double[] values);
    }

    final String name;
    final String unit;
    final double interval;
    final double @Nullable [] first;
    final double @Nullable [] second;
    private final double @Nullable [] pinned;

    private Curves(
            String name,
            String unit,
            double interval,
            double @Nullable [] first,
            double @Nullable [] second,
            double @Nullable [] pinned) {
        this.name = name;
        this.unit = unit;
        this.interval = interval;
        this.first = first;
        this.second = second;
        this.pinned = pinned;
    }

    /** At the sampler if that is chosen, and else at the chosen receiver; empty if there is neither. */
    static Optional<Curves> of(Inputs inputs) {
        if (inputs.sampler() != null
                && inputs.filmed() != null
                && inputs.filmed().film().frames().size() > 1) {
            return Optional.of(atSampler(inputs, inputs.filmed(), inputs.sampler()));
        }
        return inputs.traces().stations().isEmpty()
                ? Optional.empty()
                : Optional.of(atStation(inputs, Channel.stationIndex(inputs.traces(), inputs.station())));
    }

    static Curves atStation(Inputs inputs, int station) {
        Run full = inputs.result().full();
        Run local = inputs.result().local();
        int component = inputs.componentIndex();
        return new Curves(
                inputs.shownComponent().name(),
                inputs.shownComponent().unit(),
                inputs.traces().interval(),
                full == null ? null : full.traces().trace(station, component),
                local == null ? null : local.traces().trace(station, component),
                inputs.pinnedTrace(station));
    }

    private static Curves atSampler(Inputs inputs, Take take, Point sampler) {
        List<Frame> frames = take.film().frames();
        Watched watched = Watched.named(inputs.component(), Objects.requireNonNull(View.CHANGE.of(frames.get(0))));
        Take pinned = inputs.pinned();
        boolean comparable = pinned != null
                && pinned.model().physics() == take.model().physics()
                && pinned.film().frames().stream()
                        .map(Frame::time)
                        .toList()
                        .equals(frames.stream().map(Frame::time).toList());
        return new Curves(
                watched.name(),
                watched.unit(),
                frames.get(1).time(),
                history(take, frames, View.FULL, watched, sampler),
                history(take, frames, View.LOCAL, watched, sampler),
                pinned != null && comparable
                        ? history(
                                pinned,
                                pinned.film().frames(),
                                frames.get(0).full() != null
                                                && pinned.film().frames().get(0).full() != null
                                        ? View.FULL
                                        : View.LOCAL,
                                watched,
                                sampler)
                        : null);
    }

    /** A local field holds only where the interpolation's stencil lies inside S_emt. */
    private static double @Nullable [] history(
            Take take, List<Frame> frames, View view, Watched watched, Point sampler) {
        Snapshot first = view.of(frames.get(0));
        Grid grid = take.model().grid();
        if (first == null
                || (first.box().size() < (long) grid.columns() * grid.rows()
                        && Surfaces.of(take.model()).stream()
                                .noneMatch(pair -> Surfaces.enclosure(pair.emitting(), grid, -4.5 * grid.spacing())
                                        .test(sampler)))) {
            return null;
        }
        return frames.stream()
                .mapToDouble(frame -> watched.at(Objects.requireNonNull(view.of(frame)), sampler))
                .toArray();
    }

    /** The second run minus the first. */
    double @Nullable [] residual() {
        return minus(second, first);
    }

    /** The present run minus the pinned one. */
    double @Nullable [] change() {
        return minus(second != null ? second : first, pinned);
    }

    /** Differences get a gain, which is written in their names, if they would not show without one. */
    List<Curve> series(Inputs inputs, Drawing drawing) {
        Plan plan = inputs.take().plan();
        List<Curve> series = new ArrayList<>();
        double peak = Math.max(peak(first), peak(second));
        if (pinned != null) {
            series.add(drawing.of("Pinned", interval, pinned).drawn(PINNED, Curve.Style.THIN));
        }
        double[] difference = pinned != null ? change() : inputs.magnified() ? residual() : null;
        if (difference != null) {
            int decades = Gains.decades(peak, peak(difference));
            double gain = Math.pow(10, decades);
            series.add(drawing.of(
                            (pinned != null ? "Change" : "Residual") + Gains.text(decades),
                            interval,
                            Arrays.stream(difference).map(value -> value * gain).toArray())
                    .drawn(pinned != null ? CHANGE : RESIDUAL, pinned != null ? Curve.Style.SOLID : Curve.Style.THIN));
        }
        if (first != null) {
            series.add(drawing.of(plan.first().title(), interval, first).drawn(FIRST, Curve.Style.SOLID));
        }
        if (second != null) {
            series.add(drawing.of(inputs.lit() ? "The box alone" : plan.secondTitle(), interval, second)
                    .drawn(SECOND, first == null ? Curve.Style.SOLID : Curve.Style.DASHED));
        }
        return series;
    }

    static double peak(double @Nullable [] values) {
        return values == null ? 0 : Misfit.peak(values);
    }

    private static double @Nullable [] minus(double @Nullable [] a, double @Nullable [] b) {
        return a == null || b == null
                ? null
                : IntStream.range(0, a.length).mapToDouble(n -> a[n] - b[n]).toArray();
    }
}
