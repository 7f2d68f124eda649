package org.immersa.ui.traces;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Illusion;
import org.immersa.study.run.Run;
import org.immersa.study.teaching.EnergyHistory;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Watched;
import org.immersa.ui.look.Words;

/** The error and the energy of a run against time. */
final class HistoryCharts {
    /** Far under round-off in double precision; an error of exactly zero is drawn here. */
    private static final double FLOOR = -18;

    /** Frames are thinned so that an energy curve visits about this many nodes. */
    private static final double NODE_VISITS = 2e7;

    private HistoryCharts() {}

    static Graph error(Inputs inputs) {
        Run full = inputs.result().full();
        Run local = inputs.result().local();
        if (full == null || local == null) {
            return Graph.message("The error needs both runs.");
        }
        List<Curve> series = new ArrayList<>();
        int component = inputs.componentIndex();
        double[] worst = new double[full.traces().samples()];
        double peak = 0;
        Illusion illusion = inputs.result().illusion();
        for (int station = 0; station < full.traces().stations().size(); station++) {
            // Inside S_rec the two worlds of an illusion are meant to differ.
            boolean compared = illusion == null || illusion.outside().contains(station);
            for (int n = 0; compared && n < worst.length; n++) {
                double expected = full.traces().value(station, component, n);
                worst[n] = Math.max(worst[n], Math.abs(local.traces().value(station, component, n) - expected));
                peak = Math.max(peak, Math.abs(expected));
            }
        }
        if (peak > 0) {
            series.add(Curve.sampled("Worst receiver", full.traces().interval(), decades(worst, peak))
                    .drawn(2, Curve.Style.THIN));
        }
        List<Frame> frames =
                inputs.filmed() == null ? List.of() : inputs.filmed().film().frames();
        if (!frames.isEmpty() && frames.get(0).difference() != null) {
            double loudest = Curves.peak(peaks(frames, View.LOCAL, inputs.component()));
            series.add(Curve.of(
                            "Worst node",
                            frames.stream().mapToDouble(Frame::time).toArray(),
                            decades(peaks(frames, View.DIFFERENCE, inputs.component()), loudest))
                    .drawn(1, Curve.Style.SOLID));
        }
        double top = Math.ceil(series.stream()
                        .flatMapToDouble(Curve::values)
                        .filter(Double::isFinite)
                        .max()
                        .orElse(0)
                + 0.2);
        return Graph.of(
                inputs.timeScale(),
                Axis.of("Error of " + Words.phrase(inputs.component()) + " over its peak", "", new Range(top - 5, top))
                        .as(Axis.Kind.DECADES),
                series);
    }

    static Graph energy(Take take) {
        List<Frame> all = take.film().frames();
        if (all.isEmpty()) {
            return Graph.message("The energy is taken from the frames, and this run has none.");
        }
        Model model = World.VIRTUAL.of(take.model());
        int every = (int) (all.size()
                        * (double) Objects.requireNonNull(View.CHANGE.of(all.get(0)))
                                .box()
                                .size()
                        / NODE_VISITS)
                + 1;
        EnergyHistory history = new EnergyHistory(
                model,
                IntStream.range(0, all.size())
                        .filter(k -> k % every == 0)
                        .mapToObj(all::get)
                        .toList());
        List<Curve> series = new ArrayList<>();
        boolean immersed = model.immersion() != null && model.runsFiniteDifferencesAlone();
        if (all.get(0).full() != null) {
            series.add(Curve.of("Whole model", history.times(), history.inModel(Frame::full))
                    .drawn(3, Curve.Style.SOLID));
        }
        if (immersed && all.get(0).full() != null) {
            series.add(Curve.of(
                    take.plan().first().title() + ", inside S_rec", history.times(), history.inRecording(Frame::full)));
        }
        if (all.get(0).local() != null) {
            series.add(Curve.of(
                            take.plan().secondTitle() + (immersed ? ", inside S_rec" : ""),
                            history.times(),
                            immersed ? history.inRecording(Frame::local) : history.inModel(Frame::local))
                    .drawn(1, Curve.Style.DASHED));
        }
        return Graph.of(Axis.time(model.time().duration()), Axis.fitting("Energy", "J/m", series), series);
    }

    private static double[] peaks(List<Frame> frames, View view, String component) {
        return frames.stream()
                .map(view::of)
                .filter(Objects::nonNull)
                .mapToDouble(snapshot -> {
                    float[] values = new float[(int) snapshot.box().size()];
                    snapshot.sample(Watched.named(component, snapshot).parts().get(0), snapshot.box(), values);
                    return IntStream.range(0, values.length)
                            .mapToDouble(k -> Math.abs(values[k]))
                            .max()
                            .orElse(0);
                })
                .toArray();
    }

    private static double[] decades(double[] errors, double peak) {
        return Arrays.stream(errors)
                .map(error -> Math.max(FLOOR, Math.log10(error / peak)))
                .toArray();
    }
}
