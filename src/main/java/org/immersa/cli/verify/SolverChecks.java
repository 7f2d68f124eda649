package org.immersa.cli.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.cli.verify.Check.Outcome;
import org.immersa.compute.Monitor;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Energy;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Time;
import org.immersa.signal.Misfit;
import org.immersa.study.Mode;
import org.immersa.study.run.Filming;

/** What must hold of the solver itself, whatever the medium. */
record SolverChecks(Bench bench) {
    List<Check> all() {
        Stream<Check> orders = IntStream.of(2, 4, 6, 8)
                .mapToObj(order -> new Check("Convergence at order " + order, 0.05, () -> convergence(order)));
        return Stream.concat(
                        orders,
                        Stream.of(
                                new Check(
                                        "Halved spacing",
                                        0.002,
                                        () -> halvedSpacing(
                                                model ->
                                                        model.withMaterial("water", Material.elastic(2500, 1400, 1900)),
                                                "two solid layers")),
                                new Check("Halved spacing, sea floor", 0.01, () -> halvedSpacing(model -> model, "")),
                                new Check("Kilometres and millimetres", 1e-9, this::scaling),
                                new Check("Source and receiver swapped", 1e-11, this::reciprocity),
                                new Check("One thread and four", 0, this::threads),
                                new Check("Immersion across a sea floor", 1e-11, this::immersion),
                                new Check(
                                        "Air in steel, 100,000 steps", 0.01, () -> growth("'vp': 343, 'density': 1.2")),
                                new Check(
                                        "Water in steel, 100,000 steps",
                                        0.01,
                                        () -> growth("'vp': 1500, 'density': 1000")),
                                new Check("Void in steel, 100,000 steps", 0.01, () -> growth("'vacuum': true"))))
                .toList();
    }

    /** From three spacings at one time step, so that the error in time cancels. Nothing returns from the ends in time. */
    private Outcome convergence(int order) {
        List<double[]> traces = DoubleStream.of(4, 2, 1)
                .mapToObj(spacing -> Bench.model("""
                        'physics': 'acoustic', 'grid': {'width': ?, 'depth': 1600, 'spacing': ?, 'order': ?}, 'time': {'duration': 0.7, 'step': 4e-4},
                        'edges': {'left': 'rigid', 'right': 'rigid'}, 'materials': {'fluid': {'vp': 1000, 'density': 1000}}, 'background': 'fluid',
                        'sources': [{'type': 'explosion', 'x': ?, 'z': 700, 'spread': {'type': 'planeWave', 'length': ?, 'taper': 0},
                                     'wavelet': {'type': 'ricker', 'frequency': 10, 'delay': 0.25}}],
                        'receivers': [{'name': 'r', 'x': 0, 'z': 900}]""", 8 * spacing, spacing, order, 4 * spacing, 8 * spacing))
                .map(model -> bench.run(model).trace("r", "p"))
                .toList();
        return Outcome.of(
                Math.log(Misfit.of(traces.get(0), traces.get(1)) / Misfit.of(traces.get(1), traces.get(2)))
                        / Math.log(2),
                order,
                "");
    }

    /** A lossy sea floor under a free top, with all lengths times a scale. */
    private static Model marine(double scale, double spacing) {
        DoubleUnaryOperator m = length -> length * scale;
        return Bench.model(
                """
                'grid': {'width': ?, 'depth': ?, 'spacing': ?}, 'time': {'duration': ?, 'step': ?}, 'edges': {'top': 'free'},
                'materials': {'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 3500, 'vs': 2000, 'density': 2200, 'qp': 40, 'qs': 25}},
                'background': 'water', 'shapes': [{'type': 'layer', 'points': [[0, ?]], 'material': 'rock'}],
                'sources': [{'type': 'force', 'x': ?, 'z': ?, 'wavelet': {'type': 'ricker', 'frequency': ?}}],
                'receivers': [{'name': 'r', 'x': ?, 'z': ?}]""",
                m.applyAsDouble(160),
                m.applyAsDouble(160),
                m.applyAsDouble(spacing),
                m.applyAsDouble(0.2),
                m.applyAsDouble(1e-4),
                m.applyAsDouble(70.7),
                m.applyAsDouble(60.3),
                m.applyAsDouble(30.9),
                20 / scale,
                m.applyAsDouble(90.6),
                m.applyAsDouble(130.2));
    }

    private Outcome halvedSpacing(UnaryOperator<Model> edit, String note) {
        return new Outcome(
                Misfit.worst(bench.run(edit.apply(marine(1, 2))), bench.run(edit.apply(marine(1, 1)))), note);
    }

    /** A line force's velocities go as one over the length. */
    private Outcome scaling() {
        double[] large = bench.run(marine(1e3, 4)).trace("r", "vz");
        double[] small = bench.run(marine(1e-3, 4)).trace("r", "vz");
        return new Outcome(
                Misfit.of(Arrays.stream(small).map(value -> value * 1e-6).toArray(), large), "");
    }

    private Outcome reciprocity() {
        Model model = marine(1, 4).withReceivers(List.of(new Receiver.Single("r", 90.6, 72.1)));
        Source source = model.sources().get(0);
        Model swapped = model.withSources(
                        List.of(Source.of(new Mechanism.Force(new Point(1, 0)), 90.6, 72.1, source.wavelet())))
                .withReceivers(List.of(new Receiver.Single("r", source.x(), source.z())));
        return new Outcome(
                Misfit.of(bench.run(swapped).trace("r", "vz"), bench.run(model).trace("r", "vx")), "");
    }

    private Outcome threads() {
        Model model = marine(1, 1).withTime(new Time(0.07, null));
        return new Outcome(
                Misfit.worst(
                        new Bench(bench.study().withThreads(4)).run(model),
                        new Bench(bench.study().withThreads(1)).run(model)),
                "");
    }

    private Outcome immersion() {
        Model model = marine(1, 4)
                .withImmersion(Immersion.around(new Geometry.Rectangle(40, 0, 104, 100, 0)))
                .withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                .withReceivers(List.of(new Receiver.Line("r", new Point(70, 20), new Point(150, 130), 4)));
        model = model.withShapes(List.of(model.shapes().get(0), Shape.of(new Geometry.Circle(75, 62, 13), "rock")));
        return new Outcome(
                bench.study().run(model, Mode.COMPARE, Monitor.NONE).error().orElseThrow(), "");
    }

    /** In a free block that loses nothing, at the automatic step: the mean energy at the end against that after the pulse. */
    private Outcome growth(String pocket) {
        Model model = Bench.model("""
                'grid': {'width': 30, 'depth': 30, 'spacing': 1}, 'time': {'duration': 1},
                'edges': {'top': 'free', 'bottom': 'rigid', 'left': 'free', 'right': 'free'},
                'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'pocket': {?}}, 'background': 'steel',
                'shapes': [{'type': 'circle', 'x': 16.2, 'z': 14.7, 'radius': 5.3, 'material': 'pocket'}],
                'sources': [{'type': 'force', 'x': 5.3, 'z': 6.1, 'wavelet': {'type': 'ricker', 'frequency': 150}}]""", pocket);
        Discretisation discretisation = Discretisation.of(model);
        double step = discretisation.step();
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        List<Double> times = IntStream.range(0, 100)
                .mapToObj(k -> step * (k < 50 ? 1000 + 7 * k : 100_000 - 7 * (k - 50)))
                .toList();
        List<Double> energies = new ArrayList<>();
        bench.study()
                .run(
                        model.withTime(new Time(100_000 * step, null)),
                        Mode.FULL,
                        Filming.at(
                                times,
                                frame -> energies.add(Energy.of(
                                        Objects.requireNonNull(frame.full()),
                                        medium,
                                        medium.patch().box(),
                                        node -> true))),
                        Monitor.NONE);
        double early =
                energies.stream().limit(50).mapToDouble(Double::doubleValue).sum();
        double late =
                energies.stream().skip(50).mapToDouble(Double::doubleValue).sum();
        return new Outcome(Math.abs(late / early - 1), "change of energy");
    }
}
