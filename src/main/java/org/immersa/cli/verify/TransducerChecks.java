package org.immersa.cli.verify;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Receiver;
import org.immersa.model.Shape;
import org.immersa.signal.Bessel;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;

/** A transducer's beam and its echoes, against theory and in absolute amplitude. */
record TransducerChecks(Bench bench) {
    private static final double FREQUENCY = 2e6;
    private static final double WIDTH = 0.006;
    private static final int HUYGENS_POINTS = 200;
    private static final String STEEL =
            "'edges': {'top': 'free'}, 'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}}, 'background': 'steel'";

    List<Check> all() {
        return List.of(
                new Check("Transducer on steel, directivity", 0.003, this::contactBeam),
                new Check("Transducer in water, steered beam", 0.01, this::steeredBeam),
                new Check("Shear transducer, angle of the beam", 0.02, this::shearAngle),
                new Check("Transducer, side-drilled hole's echo", 0.01, this::hole),
                new Check("Transducers swapped, pitch-catch", 1e-5, this::swapped));
    }

    private static String probe(double x, double z, double frequency, String keys) {
        return "{'type': 'force', 'x': " + x + ", 'z': " + z + ", 'wavelet': {'type': 'pulse', 'frequency': "
                + frequency + "}, 'spread': {'type': 'transducer', 'width': " + WIDTH + keys + "}}";
    }

    /** Receivers on an arc round the probe, at angles in degrees from straight down. */
    private static Model withArc(Model model, double radius, double[] angles) {
        Point centre = model.sources().get(0).position();
        return model.withReceivers(List.of(new Receiver.Points(
                "arc",
                Arrays.stream(angles)
                        .mapToObj(angle -> centre.plus(0, radius).rotated(centre, -angle))
                        .toList())));
    }

    /** The spectrum of the velocity along a direction, in degrees from straight down, over the wavelet's. */
    private static double velocity(Model model, Traces traces, int station, double angle) {
        double[] along = new double[traces.samples()];
        Series.addTimes(
                Math.sin(Math.toRadians(angle)),
                traces.trace("arc-" + (station + 1), "vx"),
                Math.cos(Math.toRadians(angle)),
                traces.trace("arc-" + (station + 1), "vz"),
                along);
        return response(model, along, traces.interval(), FREQUENCY);
    }

    private static double response(Model model, double[] trace, double interval, double frequency) {
        return Bench.amplitude(trace, interval, frequency)
                / Bench.amplitude(
                        IntStream.range(0, trace.length)
                                .mapToDouble(
                                        n -> model.sources().get(0).wavelet().at(n * interval))
                                .toArray(),
                        interval,
                        frequency);
    }

    /** The mean over the face of what each of its points sends to a place, given that point's offset along x. */
    private static Complex huygens(DoubleFunction<Complex> wave) {
        return IntStream.range(0, HUYGENS_POINTS)
                .mapToObj(k -> wave.apply(WIDTH * ((k + 0.5) / HUYGENS_POINTS - 0.5)))
                .reduce(Complex.ZERO, Complex::add)
                .divide(HUYGENS_POINTS);
    }

    /** The far P wave's displacement for a unit normal force on a half-space, with Miller and Pursey's directivity. */
    private static Complex fromSurface(Material solid, double frequency, double x, double z) {
        double distance = Math.hypot(x, z);
        double cos = z / distance;
        double sin2 = 1 - cos * cos;
        double ratio2 = Math.pow(solid.vp() / solid.vs(), 2);
        double directivity = 2
                * cos
                * ratio2
                * (ratio2 - 2 * sin2)
                / (Math.pow(ratio2 - 2 * sin2, 2) + 4 * sin2 * cos * Math.sqrt(ratio2 - sin2));
        return Bessel.hankel(0, Complex.ofCartesian(2 * Math.PI * frequency * distance / solid.vp(), 0))
                .multiply(directivity / (4 * solid.density() * solid.vp() * solid.vp()));
    }

    /** The radial velocity of the P wave, 17 wavelengths away, through the main lobe and the first side lobe. */
    private Check.Outcome contactBeam() {
        double radius = 0.05;
        double[] angles = IntStream.rangeClosed(0, 24).mapToDouble(k -> 2.5 * k).toArray();
        Model model = withArc(
                Bench.model(
                        "'grid': {'width': 0.056, 'depth': 0.054, 'spacing': 1.25e-4, 'precision': 'single'}, 'time': {'duration': 1.25e-5}, ?, 'sources': [?]",
                        STEEL,
                        probe(0.008, 0, FREQUENCY, "")),
                radius,
                angles);
        Traces traces = bench.run(model);
        double[] exact = Arrays.stream(angles)
                .map(Math::toRadians)
                .map(angle -> 2
                        * Math.PI
                        * FREQUENCY
                        * huygens(x -> fromSurface(
                                        model.material("steel"),
                                        FREQUENCY,
                                        radius * Math.sin(angle) - x,
                                        radius * Math.cos(angle)))
                                .abs())
                .toArray();
        return new Check.Outcome(
                Misfit.of(
                        IntStream.range(0, angles.length)
                                .mapToDouble(k -> velocity(model, traces, k, angles[k]))
                                .toArray(),
                        exact),
                "25 angles, 0 to 60°");
    }

    /** The pressure all round a probe that is steered by 20°, against the Kirchhoff integral over its face. */
    private Check.Outcome steeredBeam() {
        double radius = 0.02;
        double frequency = 5e5;
        double[] angles = IntStream.range(0, 72).mapToDouble(k -> 5 * k).toArray();
        Model model = withArc(
                Bench.model(
                        "'physics': 'acoustic', 'grid': {'width': 0.044, 'depth': 0.044, 'spacing': 2e-4}, 'time': {'duration': 3.2e-5}, 'materials': {'water': {'vp': 1480, 'density': 1000}}, 'background': 'water', 'sources': [?]",
                        probe(0.022, 0.022, frequency, ", 'angle': 20")),
                radius,
                angles);
        Traces traces = bench.run(model);
        double k = 2 * Math.PI * frequency / 1480;
        double[] exact = Arrays.stream(angles)
                .map(Math::toRadians)
                .map(angle -> huygens(x -> {
                                    double distance =
                                            Math.hypot(radius * Math.sin(angle) - x, radius * Math.cos(angle));
                                    Complex phase = Complex.ofCartesian(k * distance, 0);
                                    return Bessel.hankel(0, phase)
                                            .add(Bessel.hankel(1, phase)
                                                    .multiplyImaginary(radius * Math.cos(angle) / distance))
                                            .multiply(Complex.ofCis(k * x * Math.sin(Math.toRadians(20))));
                                })
                                .abs()
                        * k
                        / 4)
                .toArray();
        return new Check.Outcome(
                Misfit.of(
                        IntStream.range(0, angles.length)
                                .mapToDouble(n -> response(
                                        model, traces.trace("arc-" + (n + 1), "p"), traces.interval(), frequency))
                                .toArray(),
                        exact),
                "72 angles, all round");
    }

    /** Midway between the two angles at which the transverse velocity has fallen by 6 dB, in their sines. */
    private Check.Outcome shearAngle() {
        double[] angles =
                IntStream.rangeClosed(0, 120).mapToDouble(k -> 20 + 0.5 * k).toArray();
        Model model = withArc(
                Bench.model(
                        "'grid': {'width': 0.056, 'depth': 0.045, 'spacing': 1.25e-4, 'precision': 'single'}, 'time': {'duration': 1.9e-5}, ?, 'sources': [?]",
                        STEEL,
                        probe(0.01, 0, FREQUENCY, ", 'wave': 'shear', 'angle': 45")
                                .replace(": " + WIDTH, ": " + 2 * WIDTH)),
                0.044,
                angles);
        Traces traces = bench.run(model);
        double[] beam = IntStream.range(0, angles.length)
                .mapToDouble(k -> velocity(model, traces, k, angles[k] + 90))
                .toArray();
        var sines = IntStream.range(0, angles.length)
                .filter(k -> beam[k] >= Misfit.peak(beam) / 2)
                .mapToDouble(k -> Math.sin(Math.toRadians(angles[k])))
                .summaryStatistics();
        return Check.Outcome.of(Math.toDegrees(Math.asin((sines.getMin() + sines.getMax()) / 2)), 45, "°");
    }

    /** By reciprocity, the echo is the square of the beam at the hole times the hole's backscatter. The run without the hole is taken away. */
    private Check.Outcome hole() {
        double depth = 0.04;
        double radius = 0.001;
        Model sound = Bench.model(
                "'grid': {'width': 0.024, 'depth': 0.046, 'spacing': 8e-5, 'precision': 'single'}, 'time': {'duration': 1.85e-5, 'step': 6e-9}, ?, 'sources': [?]",
                STEEL,
                probe(0.012, 0, FREQUENCY, ""));
        Traces traces =
                bench.run(sound.withShapes(List.of(Shape.of(new Geometry.Circle(0.012, depth, radius), "void"))));
        double[] echo = Bench.difference(
                traces.trace("probe", "signal"), bench.run(sound).trace("probe", "signal"));
        Material steel = sound.material("steel");
        double[] frequencies = IntStream.rangeClosed(0, 12)
                .mapToDouble(k -> FREQUENCY * (0.7 + 0.05 * k))
                .toArray();
        double[] exact = Arrays.stream(frequencies)
                .map(frequency -> 2
                        * Math.PI
                        * frequency
                        * 4
                        * steel.density()
                        * steel.vp()
                        * steel.vp()
                        * huygens(x -> fromSurface(steel, frequency, x, depth)).norm()
                        * CavitySeries.backscatter(steel, radius, depth, frequency))
                .toArray();
        return new Check.Outcome(
                Misfit.of(
                        Arrays.stream(frequencies)
                                .map(frequency -> response(sound, echo, traces.interval(), frequency))
                                .toArray(),
                        exact),
                "1.4 to 2.6 MHz");
    }

    /** A focused array in water and a shear probe on the far side of a plate with a hole. */
    private Check.Outcome swapped() {
        Function<Boolean, double[]> heard =
                downward -> bench.run(Bench.model("""
'grid': {'width': 0.03, 'depth': 0.02, 'spacing': 2.5e-4}, 'time': {'duration': 2.5e-5}, 'edges': {'bottom': 'free'},
'materials': {'water': {'vp': 1480, 'density': 1000}, 'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}}, 'background': 'water',
'shapes': [{'type': 'layer', 'points': [[0, 0.0101]], 'material': 'steel'}, {'type': 'circle', 'x': 0.016, 'z': 0.015, 'radius': 0.001, 'material': 'water'}],
'sources': [{'type': 'force', 'x': 0.0103, 'z': 0.0031, 'direction': [1, 4], 'wavelet': {'type': 'pulse', 'frequency': 5e5},
'spread': {'type': 'transducer', 'width': 7e-4, 'pitch': 8e-4, 'count': 8, 'angle': 5, 'focus': 0.012, 'apodisation': 'hann', 'role': '?'}},
{'type': 'force', 'x': 0.02, 'z': 0.02, 'direction': [0, -1], 'wavelet': {'type': 'pulse', 'frequency': 5e5},
'spread': {'type': 'transducer', 'width': 0.005, 'wave': 'shear', 'role': '?'}}]""", downward ? "send" : "receive", downward ? "receive" : "send"))
                        .trace("probe", "signal");
        return new Check.Outcome(Misfit.of(heard.apply(true), heard.apply(false)), "");
    }
}
