package org.immersa.ui.inspection;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleUnaryOperator;
import org.immersa.imaging.AScan;
import org.immersa.model.Aperture;
import org.immersa.plot.Axis;
import org.immersa.plot.Curve;
import org.immersa.plot.Graph;
import org.immersa.plot.Range;
import org.immersa.signal.Analytic;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;
import org.immersa.ui.look.ShownUnit;
import org.jspecify.annotations.Nullable;

/**
 * An A-scan with its gate.
 *
 * @param readout what the gate holds, a figure to a line
 */
record AScanChart(Graph chart, @Nullable Gate gate, String readout) {
    enum Form {
        SIGNAL("Signal"),
        ENVELOPE("Envelope"),
        DECIBELS("Decibels");
        final String label;

        Form(String label) {
            this.label = label;
        }
    }

    /** Its times are in seconds, and its level is a share of the strongest echo. */
    record Gate(double from, double to, double level) {
        /** Dragged from one time to another. A grip near an end moves that end alone. */
        Gate dragged(double grip, double time, double newLevel, double duration) {
            double reach = Math.min((to - from) / 4, duration / 30);
            double least = duration / 200;
            double held = Math.max(0.002, Math.min(1, newLevel));
            if (grip < from + reach) {
                return new Gate(Math.max(0, Math.min(time, to - least)), to, level);
            } else if (grip > to - reach) {
                return new Gate(from, Math.min(duration, Math.max(time, from + least)), level);
            }
            double shift = Math.max(-from, Math.min(duration - to, time - grip));
            return new Gate(from + shift, to + shift, held);
        }
    }

    private static final double RANGE_DB = 60;

    static AScanChart message(String text) {
        return new AScanChart(Graph.message(text), null, "");
    }

    /** The axis is in per cent of the strongest echo, as on a flaw detector. With no gate it takes the usual one. */
    static AScanChart of(Result result, String station, Form form, @Nullable Gate chosen) {
        Traces traces = result.traces();
        int component = traces.components().stream()
                .map(Traces.Component::name)
                .toList()
                .indexOf(Aperture.SIGNAL);
        if (component < 0) {
            return message(
                    "These traces have no signal. Let a transducer receive, and keep \"signal\" among the output's components.");
        }
        List<String> names =
                traces.stations().stream().map(Traces.Station::name).toList();
        AScan scan = new AScan(
                result.model(), traces, names.contains(station) ? names.indexOf(station) : names.size() - 1, component);
        Gate gate = chosen != null ? chosen : new Gate(scan.usualGate()[0], scan.usualGate()[1], 0.1);
        double strongest = Math.max(
                Double.MIN_NORMAL, scan.gate(scan.pulseEnd(), scan.duration()).amplitude());
        DoubleUnaryOperator shown =
                value -> form == Form.DECIBELS ? Analytic.decibels(value, strongest) : 100 * value / strongest;
        AScan.Reading reading = scan.gate(gate.from, gate.to);
        double level = shown.applyAsDouble(gate.level * strongest);
        Range range = form == Form.DECIBELS ? new Range(-RANGE_DB, 6) : new Range(form == Form.SIGNAL ? -120 : 0, 120);
        double tick = range.span() / 20;
        List<Curve> series = new ArrayList<>();
        if (form == Form.SIGNAL) {
            series.add(Curve.sampled(
                            "",
                            scan.interval(),
                            Arrays.stream(scan.signal()).map(shown).toArray())
                    .drawn(0, Curve.Style.THIN));
        }
        series.add(Curve.sampled(
                        "Envelope",
                        scan.interval(),
                        Arrays.stream(scan.envelope()).map(shown).toArray())
                .drawn(2, Curve.Style.SOLID));
        series.add(Curve.of(
                        "Gate: drag it, or its ends",
                        new double[] {gate.from, gate.from, Double.NaN, gate.from, gate.to, Double.NaN, gate.to, gate.to
                        },
                        new double[] {
                            level - tick, level + tick, Double.NaN, level, level, Double.NaN, level - tick, level + tick
                        })
                .drawn(1, Curve.Style.SOLID));
        boolean echo = reading.amplitude() >= gate.level * strongest;
        {
            series.add(
                    Curve.of("", new double[] {reading.time()}, new double[] {shown.applyAsDouble(reading.amplitude())})
                            .drawn(1, Curve.Style.DOTS));
        }
        ShownUnit length = ShownUnit.ofLengths(result.model().grid());
        String size = String.format(Locale.ROOT, "%.1f dB", Analytic.decibels(reading.amplitude(), strongest))
                .replace('-', '\u2212');
        String readout = (echo ? "" : "Under the gate:\n")
                + String.join(
                        "\n",
                        "Depth " + length.format(reading.depth(), 3),
                        "Path " + length.format(reading.path(), 3),
                        size + ", " + Math.round(100 * reading.amplitude() / strongest) + " %",
                        ShownUnit.text(
                                reading.amplitude(),
                                traces.components().get(component).unit()));
        return new AScanChart(
                Graph.of(
                                Axis.time(scan.duration()),
                                Axis.of("Of the strongest echo", form == Form.DECIBELS ? "dB" : "%", range),
                                series)
                        .noting(
                                echo
                                        ? "In the gate: " + size + " at a depth of " + length.format(reading.depth(), 3)
                                        : ""),
                gate,
                readout);
    }

    /** The share of the strongest echo that a height on the chart stands for. */
    static double level(Form form, double height) {
        return form == Form.DECIBELS ? Math.pow(10, height / 20) : Math.abs(height) / 100;
    }
}
