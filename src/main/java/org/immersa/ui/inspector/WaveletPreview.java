package org.immersa.ui.inspector;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.immersa.model.Wavelet;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.signal.Misfit;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.plot.Plot;
import org.immersa.ui.plot.Spectra;

/** A wavelet and its amplitude spectrum, from the very function that the solver injects. */
final class WaveletPreview {
    private static final int MOST_SAMPLES = 1 << 16;
    private static final double SILENCE = 1e-3;

    private final Plot shape;
    private final Plot spectrum;
    private final VBox box;
    private final Lane lane;

    WaveletPreview(Context context) {
        shape = new Plot(context.display().look());
        spectrum = new Plot(context.display().look());
        shape.setId("wavelet");
        box = new VBox(4, shape, spectrum);
        List.of(shape, spectrum).forEach(plot -> plot.setPrefSize(100, 104));
        lane = context.tasks().lane();
    }

    Node node() {
        return box;
    }

    void show(Wavelet wavelet, double duration) {
        lane.submit(() -> charts(wavelet, duration), charts -> {
            shape.show(charts.get(0));
            spectrum.show(charts.get(1));
        });
    }

    static List<Graph> charts(Wavelet wavelet, double duration) {
        double highest = wavelet.highestFrequency();
        if (!(highest > 0 && duration > 0)) {
            return List.of(Graph.message("No wavelet"), Graph.message(""));
        }
        int samples = (int) Math.max(64, Math.min(MOST_SAMPLES, 16 * highest * duration));
        double interval = duration / samples;
        double[] values = IntStream.rangeClosed(0, samples)
                .mapToDouble(n -> wavelet.at(n * interval))
                .toArray();
        double peak = Misfit.peak(values);
        int last = IntStream.rangeClosed(0, samples)
                .filter(n -> Math.abs(values[n]) >= SILENCE * peak)
                .max()
                .orElse(samples);
        List<Curve> curve = List.of(Curve.sampled("", interval, values).drawn(2, Curve.Style.SOLID));
        Curve amplitudes = Spectra.of("", values, interval, 1.4 * highest).drawn(2, Curve.Style.SOLID);
        return List.of(
                Graph.of(
                        Axis.of("t", "s", new Range(0, Math.min(duration, 1.2 * (last + 1) * interval))),
                        Axis.fitting("Wavelet", "", curve),
                        curve),
                Graph.of(
                        Axis.of("f", "Hz", new Range(0, 1.4 * highest)),
                        Axis.fitting("Spectrum", "s", List.of(amplitudes)),
                        List.of(amplitudes)));
    }
}
