package org.immersa.ui.traces;

import java.util.Arrays;
import java.util.List;
import org.immersa.plot.Axis;
import org.immersa.plot.ColourScale;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.signal.Analytic;
import org.immersa.ui.look.Words;
import org.immersa.ui.plot.Spectra;

/** The charts of one receiver's trace and of its spectrum. */
final class TraceCharts {
    static final Graph NO_RECEIVER = Graph.message("Place a receiver (T) or the sampler (Q) to see a trace.");

    private TraceCharts() {}

    enum Form {
        SIGNAL,
        ENVELOPE,
        DECIBELS
    }

    static Graph trace(Inputs inputs, Form form) {
        return Curves.of(inputs)
                .map(curves -> {
                    List<Curve> series = curves.series(inputs, Curve::sampled);
                    if (inputs.sampler() == null) {
                        int station = Channel.stationIndex(inputs.traces(), inputs.station());
                        inputs.overlays()
                                .forEach(overlay -> series.addAll(
                                        overlay.onTrace(inputs.result(), station, inputs.componentIndex())));
                    }
                    if (form != Form.SIGNAL) {
                        series.replaceAll(curve -> curve.size() > 16 ? curve.with(Analytic::envelope) : curve);
                    }
                    // A round, even range holds still while a scatterer is dragged.
                    double peak = series.stream()
                            .flatMapToDouble(Curve::values)
                            .filter(Double::isFinite)
                            .map(Math::abs)
                            .max()
                            .orElse(0);
                    double decade = ColourScale.roundLimit(peak / 5);
                    double limit = peak > 0 ? decade * Math.ceil(1.03 * peak / decade) : 1;
                    if (form == Form.DECIBELS) {
                        series.replaceAll(curve -> curve.with(values -> Arrays.stream(values)
                                .map(value -> Analytic.decibels(value, peak))
                                .toArray()));
                    }
                    return series.isEmpty()
                            ? Graph.message("The sampler is outside what this run simulated.")
                            : Graph.of(
                                            inputs.timeScale(),
                                            form == Form.DECIBELS
                                                    ? Axis.of("Envelope below its peak", "dB", new Range(-80, 3))
                                                    : Axis.of(
                                                            Words.of(curves.name)
                                                                    + (form == Form.SIGNAL ? "" : ", envelope"),
                                                            curves.unit,
                                                            new Range(form == Form.SIGNAL ? -limit : 0, limit)),
                                            series)
                                    .noting(inputs.sampler() == null ? "" : samplerNote(curves, inputs));
                })
                .orElse(NO_RECEIVER);
    }

    private static String samplerNote(Curves curves, Inputs inputs) {
        return 2 * curves.interval * highestFrequency(inputs) > 1
                ? "too few frames for this wave: keep the sampler as a receiver"
                : "from the frames";
    }

    private static double highestFrequency(Inputs inputs) {
        return inputs.take().model().sources().stream()
                .mapToDouble(source -> source.wavelet().highestFrequency())
                .max()
                .orElseThrow();
    }

    static Graph spectrum(Inputs inputs) {
        double highest = 1.4 * highestFrequency(inputs);
        return Curves.of(inputs)
                .map(curves -> {
                    List<Curve> series = curves.series(
                            inputs, (name, interval, values) -> Spectra.of(name, values, interval, highest));
                    return Graph.of(
                            Axis.of("Frequency", "Hz", new Range(0, highest)),
                            Axis.fitting(
                                    Words.of(curves.name) + ", amplitude",
                                    curves.unit.equals("m/s") ? "m" : curves.unit + " s",
                                    series),
                            series);
                })
                .orElse(NO_RECEIVER);
    }
}
