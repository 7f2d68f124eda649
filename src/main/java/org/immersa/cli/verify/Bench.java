package org.immersa.cli.verify;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.io.ModelFile;
import org.immersa.model.Model;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.theory.ClosedForm;

/** Runs the checks' models and measures their traces. */
record Bench(Study study) {
    /** From the keys of a model file, in which ' stands for " and each ? for the next value. */
    static Model model(String keys, Object... values) {
        String text = keys;
        for (Object value : values) {
            text = text.replaceFirst("\\?", String.valueOf(value));
        }
        return ModelFile.parse(("{'format': 1, " + text + "}").replace('\'', '"'));
    }

    Traces run(Model model) {
        return study.run(model, Mode.FULL, Monitor.NONE).traces();
    }

    static Traces exact(Model model, Traces like) {
        return ClosedForm.of(model).orElseThrow().traces(like.interval(), like.samples(), () -> {});
    }

    /** Against the closed form: the relative L2 error at the worst receiver. */
    Check.Outcome misfit(Model model) {
        Traces traces = run(model);
        return new Check.Outcome(Misfit.worst(traces, exact(model, traces)), "");
    }

    static double[] difference(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(n -> a[n] - b[n]).toArray();
    }

    /** In seconds: how much later a wave is at one station than at another, from the peak of their correlation. */
    static double lag(Traces traces, String near, String far, String component) {
        double[] early = traces.trace(near, component);
        double[] late = traces.trace(far, component);
        int size = Fourier.size(2 * early.length);
        double[] correlation = new double[size];
        Fourier.addProduct(
                Fourier.padded(
                        IntStream.range(0, early.length)
                                .mapToDouble(n -> early[early.length - 1 - n])
                                .toArray(),
                        size),
                Fourier.padded(late, size),
                correlation);
        Fourier.inverse(correlation);
        int peak = IntStream.range(1, size - 1)
                .boxed()
                .max(Comparator.comparingDouble(n -> correlation[n]))
                .orElseThrow();
        double before = correlation[peak - 1];
        double after = correlation[peak + 1];
        return traces.interval()
                * (peak - (early.length - 1) + (before - after) / (2 * (before - 2 * correlation[peak] + after)));
    }

    /** The size of a trace's spectrum at one frequency. */
    static double amplitude(Traces traces, String station, String component, double frequency) {
        return amplitude(traces.trace(station, component), traces.interval(), frequency);
    }

    static double amplitude(double[] trace, double interval, double frequency) {
        double turn = 2 * Math.PI * frequency * interval;
        return interval
                * Math.hypot(
                        IntStream.range(0, trace.length)
                                .mapToDouble(n -> trace[n] * Math.cos(turn * n))
                                .sum(),
                        IntStream.range(0, trace.length)
                                .mapToDouble(n -> trace[n] * Math.sin(turn * n))
                                .sum());
    }
}
