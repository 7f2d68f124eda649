package org.immersa.ui.tank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.scene.control.Tab;
import org.immersa.model.Model;
import org.immersa.model.Receiver;
import org.immersa.model.Station;
import org.immersa.model.Subject;
import org.immersa.model.Wavelet;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Palette;
import org.immersa.plot.Range;
import org.immersa.study.tank.Recording;
import org.immersa.study.tank.Tank;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Plot;

/** The tank's tabs: traces that scroll, and the strength of the waves along a row of receivers. */
final class TankPlots {
    private static final int MOST_TRACES = 3;

    /** With so many receivers, the pattern across them says more than their traces. */
    private static final int ROW = 8;

    /** A steady wave's trace shows so many periods, and its amplitude is that of the last few. */
    private static final double PERIODS_SHOWN = 16;

    private static final double PERIODS_MEASURED = 3;

    /** A plot takes longer to draw than the waves do, so it is drawn at most so often. */
    private static final long INTERVAL_NANOS = 45_000_000;

    private final Context context;
    private final TankPlayer player;
    private final Plot traces;
    private final Plot pattern;
    private final Tab tracesTab;
    private final Tab patternTab;
    private long lastDrawn;

    /** The top of the value axis, which falls only once the values are well under it, so that it does not twitch. */
    private double limit;

    TankPlots(Context context, TankPlayer player) {
        this.context = context;
        this.player = player;
        traces = new Plot(context.display().look());
        pattern = new Plot(context.display().look());
        traces.setId("tank-traces");
        pattern.setId("tank-pattern");
        tracesTab = new Tab("Traces", traces);
        patternTab = new Tab("Along the receivers", pattern);
        for (Tab tab : List.of(tracesTab, patternTab)) {
            tab.setClosable(false);
            tab.selectedProperty().addListener((source, before, now) -> draw());
        }
        context.shell().addTab(Workspace.TANK, tracesTab);
        context.document().selectionProperty().addListener((source, before, now) -> draw());
        context.playback().playing().addListener((source, before, now) -> draw());
        context.display().sampler().addListener((source, before, now) -> {
            if (before == null && context.isInTank()) {
                context.shell().showTab(Workspace.TANK, tracesTab);
            }
        });
        player.instant.addListener((source, before, now) -> {
            boolean row = now != null && receivers(now) >= ROW;
            if (!row) {
                context.shell().removeTab(patternTab);
            } else if (!context.shell().hasTab(patternTab)) {
                context.shell().offerTab(Workspace.TANK, patternTab);
            }
            if (now == null || !context.playback().playing().get() || System.nanoTime() - lastDrawn > INTERVAL_NANOS) {
                draw();
            }
        });
    }

    /** The stations without the sampler, which comes last. */
    private static int receivers(Tank.Instant instant) {
        return instant.recording().stations().size() - (instant.setup().hasSampler() ? 1 : 0);
    }

    private void draw() {
        lastDrawn = System.nanoTime();
        Tank.Instant instant = player.instant.get();
        if (instant == null || instant.recording().stations().isEmpty()) {
            traces.show(Graph.message(
                    instant == null ? "" : "Place a receiver (T) or the sampler (Q), and its trace scrolls here."));
        } else if (patternTab.isSelected()) {
            pattern.show(pattern(instant));
        } else if (tracesTab.isSelected()) {
            traces.show(traces(instant));
        }
    }

    private Graph traces(Tank.Instant instant) {
        Recording recording = instant.recording();
        double span = seconds(instant, PERIODS_SHOWN);
        double[] times = Arrays.stream(recording.times())
                .map(time -> time - instant.frame().time())
                .filter(time -> time >= -span)
                .toArray();
        UnaryOperator<double[]> latest = trace -> Arrays.copyOfRange(trace, trace.length - times.length, trace.length);
        Palette palette = context.display().look().getValue().palette();
        List<Curve> curves = new ArrayList<>();
        int[] shown = shown(instant);
        for (int station : shown) {
            curves.add(Curve.of(recording.stations().get(station).name(), times, latest.apply(recording.full(station)))
                    .drawn(palette.curve(curves.size()), Curve.Style.SOLID));
        }
        if (shown.length == 1 && instant.frame().local() != null) {
            curves.add(Curve.of("from the box's own run", times, latest.apply(recording.immersed(shown[0])))
                    .drawn(palette.curve(1), Curve.Style.DASHED));
        }
        double top = limit(curves);
        return Graph.of(
                Axis.of("Time from now", "s", new Range(-span, 0)),
                Axis.of(
                        Words.of(recording.component().name()),
                        recording.component().unit(),
                        new Range(-top, top)),
                curves);
    }

    /** The sampler, or else the first station of each receiver that is selected, or else a few that are evenly spread. */
    private int[] shown(Tank.Instant instant) {
        List<Station> stations = instant.recording().stations();
        if (instant.setup().hasSampler()) {
            return new int[] {stations.size() - 1};
        }
        Model model = instant.setup().drawn();
        int[] selected = context.document().selection().stream()
                .filter(subject -> subject.kind() == Subject.Kind.RECEIVER
                        && subject.index() < model.receivers().size())
                .flatMap(subject -> model.receivers().get(subject.index()).stations(model).stream()
                        .limit(1))
                .mapToInt(stations::indexOf)
                .filter(index -> index >= 0)
                .limit(MOST_TRACES)
                .toArray();
        int count = Math.min(MOST_TRACES, stations.size());
        return selected.length > 0
                ? selected
                : IntStream.range(0, count)
                        .map(k -> (2 * k + 1) * stations.size() / (2 * count))
                        .toArray();
    }

    /** One curve for each group of receivers, against the distance along it. */
    private Graph pattern(Tank.Instant instant) {
        Recording recording = instant.recording();
        Model model = instant.setup().drawn();
        double[] amplitudes = recording.amplitudes(seconds(instant, PERIODS_MEASURED));
        Palette palette = context.display().look().getValue().palette();
        List<Curve> curves = new ArrayList<>();
        int first = 0;
        for (Receiver receiver : model.receivers()) {
            List<Station> row = receiver.stations(model);
            double[] along = new double[row.size()];
            Arrays.setAll(
                    along,
                    k -> k == 0
                            ? 0
                            : along[k - 1]
                                    + row.get(k)
                                            .position()
                                            .distance(row.get(k - 1).position()));
            curves.add(Curve.of(receiver.name(), along, Arrays.copyOfRange(amplitudes, first, first + row.size()))
                    .drawn(palette.curve(curves.size()), row.size() > 1 ? Curve.Style.SOLID : Curve.Style.DOTS));
            first += row.size();
        }
        double length = curves.stream()
                .mapToDouble(curve -> curve.x(curve.size() - 1))
                .max()
                .orElse(0);
        return length == 0
                ? Graph.message("Draw a receiver line (Shift+T), and the pattern along it shows here.")
                : Graph.of(
                        Axis.of("Distance from the first receiver", "m", new Range(0, length)),
                        Axis.of(
                                Words.of(recording.component().name()) + ", amplitude",
                                recording.component().unit(),
                                new Range(0, limit(curves))),
                        curves);
    }

    /** So many periods of a steady wave, or else the time between two pulses. */
    private static double seconds(Tank.Instant instant, double periods) {
        Model model = instant.setup().model();
        return model.sources().get(0).wavelet() instanceof Wavelet.Sine
                ? periods / instant.setup().frequency()
                : model.time().duration();
    }

    private double limit(List<Curve> curves) {
        double peak = curves.stream()
                .flatMapToDouble(Curve::values)
                .map(Math::abs)
                .max()
                .orElse(0);
        if (peak > limit || peak < limit / 2.5) {
            limit = 1.3 * peak;
        }
        return limit > 0 ? limit : 1;
    }
}
