package org.immersa.spectral;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.immersa.Scenes;
import org.immersa.compute.Monitor;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Shape;
import org.immersa.model.SolverKind;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.model.Wavelet;
import org.immersa.signal.Traces;
import org.immersa.study.Mode;
import org.immersa.study.Study;

/** Models of level layers, and what is measured on their traces. */
final class Layered {
    static final Material WATER = Material.elastic(1500, 0, 1000);
    static final Material ROCK = Material.elastic(3000, 1700, 2200);
    private static final Study STUDY = new Study(Path.of("target", "unused-cache"), 1);

    private Layered() {}

    /** Of one material, for the Fourier-Chebyshev solver. */
    static Model of(double width, double depth, double spacing, double duration, Material material) {
        Model model = Model.blank(
                new Grid(width, depth, spacing, 4, Grid.Precision.DOUBLE), new Time(duration, null), "top", material);
        return Schema.with(model, "physics", material.porous() == null ? Equation.ELASTIC : Equation.POROELASTIC)
                .withSolvers(SolverKind.SPECTRAL, null);
    }

    static Model withLayer(Model model, double top, Material material) {
        String name = "layer " + model.materials().size();
        Model layered = Scenes.withShape(
                model.withMaterial(name, material), Shape.of(new Geometry.Layer(List.of(new Point(0, top))), name));
        return material.porous() == null ? layered : Schema.with(layered, "physics", Equation.POROELASTIC);
    }

    /** With one Ricker source, and receivers named 0, 1 and so on at pairs of x and z. */
    static Model surveyed(Model model, Mechanism mechanism, double x, double z, double frequency, double... receivers) {
        return model.withSources(List.of(Source.of(mechanism, x, z, new Wavelet.Ricker(frequency, null))))
                .withReceivers(IntStream.range(0, receivers.length / 2)
                        .mapToObj(k -> Scenes.receiver(String.valueOf(k), receivers[2 * k], receivers[2 * k + 1]))
                        .toList());
    }

    static Mechanism force(double dx, double dz) {
        return new Mechanism.Force(new Point(dx, dz));
    }

    static Traces traces(Model model) {
        return STUDY.run(model, Mode.FULL, Monitor.NONE).traces();
    }

    /** The largest size between two fractions of a trace's length. */
    static double peak(double[] trace, double from, double to) {
        return Arrays.stream(trace, (int) (from * trace.length), (int) (to * trace.length))
                .map(Math::abs)
                .max()
                .orElseThrow();
    }

    /** The worst receiver's misfit between the two solvers. */
    static double disagreement(Model model) {
        return STUDY.run(
                        model.withSolvers(SolverKind.SPECTRAL, SolverKind.FINITE_DIFFERENCE),
                        Mode.COMPARE,
                        Monitor.NONE)
                .error()
                .orElseThrow();
    }

    /**
     * The speed of a pulse from one station to another, from the peak of their cross-correlation. Each trace is first
     * windowed about the time that a rough speed gives, to leave the other waves out.
     */
    static double speed(Model model, Traces traces, String component, int near, int far, double roughSpeed) {
        Source source = model.sources().get(0);
        double period = 1 / source.wavelet().peakFrequency();
        int[] stations = {near, far};
        double[] distances = Arrays.stream(stations)
                .mapToDouble(k -> model.stations().get(k).position().distance(new Point(source.x(), source.z())))
                .toArray();
        double[][] pulses = new double[2][];
        for (int k = 0; k < 2; k++) {
            double[] trace = traces.trace(traces.stations().get(stations[k]).name(), component);
            double centre = 1.5 * period + distances[k] / roughSpeed;
            Arrays.setAll(
                    trace, n -> trace[n] * Math.exp(-Math.pow((n * traces.interval() - centre) / (1.2 * period), 8)));
            pulses[k] = trace;
        }
        double[] correlation = new double[traces.samples()];
        int best = 1;
        for (int lag = 0; lag < correlation.length; lag++) {
            for (int n = lag; n < correlation.length; n++) {
                correlation[lag] += pulses[0][n - lag] * pulses[1][n];
            }
            best = correlation[lag] > correlation[best] ? lag : best;
        }
        double before = correlation[best - 1];
        double after = correlation[best + 1];
        double lag = best + (before - after) / (2 * (before - 2 * correlation[best] + after));
        return (distances[1] - distances[0]) / (lag * traces.interval());
    }
}
