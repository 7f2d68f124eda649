package org.immersa.ui.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.canvas.GraphicsContext;
import org.immersa.compute.Monitor;
import org.immersa.model.Equation;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Validation;
import org.immersa.plot.Curve;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.theory.FirstArrivals;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Overlay;
import org.immersa.ui.context.PlotOverlay;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Viewport;
import org.immersa.ui.look.Look;
import org.jspecify.annotations.Nullable;

/** The eikonal wavefronts on the panels, and their times on the gather. */
final class ArrivalOverlay implements Overlay, PlotOverlay {
    private record Wave(String name, int colour, FirstArrivals arrivals) {}

    private record Solved(Model model, List<Wave> waves) {}

    private final Context context;
    private final BooleanProperty shown = new SimpleBooleanProperty();
    private final Lane lane;
    /** Shared by the panels' thread and the gather's, so that a model is solved once. */
    private volatile @Nullable Solved latest;

    private List<Wave> onPanels = List.of();
    private List<List<FirstArrivals.Chord>> fronts = List.of();
    private double frontTime = Double.NaN;

    ArrivalOverlay(Context context) {
        this.context = context;
        lane = context.tasks().lane();
        shown.addListener((source, before, now) -> {
            if (now) {
                context.display().overlays().add(this);
                context.display().plotOverlays().add(this);
            } else {
                context.display().overlays().remove(this);
                context.display().plotOverlays().remove(this);
                latest = null;
            }
            follow();
        });
        context.results().shown().addListener((source, before, now) -> {
            if (before == null || now == null || !before.model().equals(now.model())) {
                follow();
            }
        });
    }

    BooleanProperty shown() {
        return shown;
    }

    private void follow() {
        show(List.of());
        Take take = context.results().shown().get();
        if (shown.get() && take != null) {
            lane.submit(() -> waves(take.model()), waves -> {
                Take present = context.results().shown().get();
                if (present != null && present.model().equals(take.model())) {
                    show(waves);
                    context.display().redrawPanels();
                }
            });
        }
    }

    private void show(List<Wave> waves) {
        onPanels = waves;
        frontTime = Double.NaN;
    }

    private List<Wave> waves(Model model) {
        Solved solved = latest;
        if (solved == null || !solved.model().equals(model)) {
            boolean twoWaves = model.physics() == Equation.ELASTIC || model.physics() == Equation.POROELASTIC;
            List<Wave> waves = new ArrayList<>();
            if (Validation.passes(model)) {
                waves.add(new Wave("First arrival", 3, new FirstArrivals(model, false, Monitor.NONE)));
                if (twoWaves) {
                    waves.add(new Wave("First S wave", 4, new FirstArrivals(model, true, Monitor.NONE)));
                }
            }
            solved = new Solved(model, waves);
            latest = solved;
        }
        return solved.waves();
    }

    @Override
    public boolean followsTime() {
        return true;
    }

    @Override
    public void paint(GraphicsContext pen, Viewport viewport, View view) {
        double time = context.playback().time().get();
        // Picking the front out of the table is quick, and done here it cannot lag behind the frame.
        if (time != frontTime) {
            frontTime = time;
            fronts = onPanels.stream().map(wave -> wave.arrivals().front(time)).toList();
        }
        Look look = context.display().look().getValue();
        for (int k = 0; k < fronts.size(); k++) {
            pen.beginPath();
            for (FirstArrivals.Chord chord : fronts.get(k)) {
                pen.moveTo(
                        viewport.pixelX(chord.from().x()),
                        viewport.pixelY(chord.from().z()));
                pen.lineTo(
                        viewport.pixelX(chord.to().x()),
                        viewport.pixelY(chord.to().z()));
            }
            look.stroke(pen, look.paper(), 3.5);
            pen.stroke();
            look.stroke(pen, look.series(onPanels.get(k).colour()), 1.8);
            pen.stroke();
        }
    }

    @Override
    public List<Curve> onGather(Result result, int component) {
        List<Traces.Station> stations = result.traces().stations();
        List<Curve> curves = new ArrayList<>();
        for (Wave wave : waves(result.model())) {
            int first = 0;
            // A curve for each spread of receivers, so that none joins two that lie far apart.
            for (Receiver receiver : result.model().receivers()) {
                int count = receiver.stations(result.model()).size();
                double[] times = stations.subList(first, first + count).stream()
                        .mapToDouble(station -> wave.arrivals().at(new Point(station.x(), station.z())))
                        .toArray();
                double[] numbers = IntStream.rangeClosed(first + 1, first + count)
                        .mapToDouble(number -> number)
                        .toArray();
                for (int k = 0; k < count; k++) {
                    if (times[k] > result.model().time().duration()) {
                        times[k] = result.model().time().duration();
                        numbers[k] = Double.NaN;
                    }
                }
                if (Arrays.stream(numbers).anyMatch(Double::isFinite)) {
                    curves.add(Curve.of(wave.name(), times, numbers)
                            .drawn(wave.colour(), count == 1 ? Curve.Style.DOTS : Curve.Style.SOLID));
                }
                first += count;
            }
        }
        return curves;
    }
}
