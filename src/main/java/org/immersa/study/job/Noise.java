package org.immersa.study.job;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.immersa.imaging.Firing;
import org.immersa.model.Gate;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.Seeds;
import org.immersa.model.Wavelet;
import org.immersa.signal.Fourier;
import org.immersa.signal.Traces;
import org.immersa.study.run.Result;

/**
 * Gaussian noise with the spectrum of the pulse that is sent, as grain noise has. White noise would depend on the
 * sampling, and any filter would remove most of it. Each trace's noise is independent of the others'.
 */
final class Noise {
    private final int seed;

    /** The root mean square, by component. */
    private final double[] levels;

    /** Each component is scaled by its own echo in the reference's gate, since their units differ. */
    Noise(double decibels, int seed, List<Result> reference, Gate gate) {
        this.seed = seed;
        levels = reference.get(0).traces().components().stream()
                .map(component -> Schema.with(gate, "component", component.name()))
                .mapToDouble(own -> Math.pow(10, decibels / 20)
                        * Echo.highest(reference.stream().map(shot -> Echo.in(shot.traces(), own)))
                                .peak())
                .toArray();
    }

    Traces addedTo(Traces traces, Model model, Job.Shot shot) {
        Wavelet wavelet = model.sources().stream()
                .filter(Firing::sends)
                .findFirst()
                .orElseThrow()
                .wavelet();
        double[] pulse = IntStream.range(0, traces.samples())
                .mapToDouble(n -> wavelet.at(n * traces.interval()))
                .toArray();
        // White noise of variance 1, convolved with a pulse, has that pulse's energy as its variance.
        double norm = Math.sqrt(Arrays.stream(pulse).map(value -> value * value).sum());
        int size = Fourier.size(pulse.length);
        double[] spectrum = Fourier.padded(pulse, size);
        double[][][] data = new double[traces.stations().size()][levels.length][];
        for (int station = 0; station < data.length; station++) {
            for (int component = 0; component < levels.length; component++) {
                SplittableRandom random = Seeds.stream(
                        seed,
                        shot.variant(),
                        "noise " + (((long) shot.index() * data.length + station) * levels.length + component));
                double[] white = new double[size];
                Arrays.setAll(white, n -> Seeds.gaussian(random));
                Fourier.forward(white);
                double[] noise = new double[size];
                Fourier.addProduct(white, spectrum, noise);
                Fourier.inverse(noise);
                double scale = norm > 0 ? levels[component] / norm : 0;
                double[] trace = traces.trace(station, component);
                Arrays.setAll(trace, n -> trace[n] + scale * noise[n]);
                data[station][component] = trace;
            }
        }
        return new Traces(traces.interval(), traces.samples(), traces.stations(), traces.components(), data);
    }
}
