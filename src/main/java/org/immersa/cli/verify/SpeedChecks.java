package org.immersa.cli.verify;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.immersa.cli.verify.Check.Outcome;
import org.immersa.model.Geometry;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.signal.Traces;
import org.immersa.theory.InterfaceWaves;

/** Speeds and quality factors, measured between two receivers. */
record SpeedChecks(Bench bench) {
    private static final String SHALE = "'vp': 3000, 'vs': 1500, 'density': 2400, 'epsilon': 0.25, 'delta': 0.1";

    List<Check> all() {
        return List.of(
                new Check("Rayleigh speed, free edge", 0.0003, () -> rayleigh(0)),
                new Check("Rayleigh speed, under a vacuum", 0.005, () -> rayleigh(10.8)),
                new Check("Scholte speed, hard floor", 0.005, () -> scholte(Material.elastic(5712, 3356, 2500), 5, 10)),
                new Check("Scholte speed, soft floor", 0.005, () -> scholte(Material.elastic(2500, 1200, 1900), 2, 7)),
                new Check("Q of P waves", 0.03, () -> quality("pWave", "vx", 3000, 30)),
                new Check("Q of S waves", 0.03, () -> quality("sWave", "vz", 1700, 15)),
                new Check("VTI, P along x", 0.005, () -> vti(true, true, 3000 * Math.sqrt(1.5))),
                new Check("VTI, P along z", 0.005, () -> vti(false, true, 3000)),
                new Check("VTI, S along x", 0.005, () -> vti(true, false, 1500)),
                new Check("VTI, S along z", 0.005, () -> vti(false, false, 1500)));
    }

    /** With the ground at some depth under a vacuum, or at the model's free top. */
    private Outcome rayleigh(double ground) {
        Model model = Bench.model("""
                'grid': {'width': 1500, 'depth': 250, 'spacing': 2.5}, 'time': {'duration': 1.6}, 'edges': {'top': 'free'},
                'materials': {'rock': {'vp': 2000, 'vs': 1150, 'density': 1800}, 'air': {'vacuum': true}}, 'background': 'air',
                'shapes': [{'type': 'layer', 'points': [[0, ?]], 'material': 'rock'}],
                'sources': [{'type': 'force', 'x': 50, 'z': ?, 'wavelet': {'type': 'ricker', 'frequency': 10}}],
                'receivers': [{'type': 'draped', 'name': 'r', 'left': 850, 'right': 1450, 'count': 2}]""", ground, ground);
        return Outcome.of(
                600 / Bench.lag(bench.run(model), "r-1", "r-2", "vz"),
                InterfaceWaves.rayleigh(model.material("rock")),
                "m/s");
    }

    private Outcome scholte(Material floor, double spacing, double frequency) {
        Model model = Bench.model(
                        """
                'grid': {'width': ?, 'depth': ?, 'spacing': ?, 'precision': 'single'}, 'time': {'duration': ?},
                'materials': {'water': {'vp': 1500, 'density': 1000}}, 'background': 'water',
                'sources': [{'type': 'explosion', 'x': 0, 'z': ?, 'wavelet': {'type': 'ricker', 'frequency': ?}}],
                'receivers': [{'type': 'draped', 'on': 'sea-floor', 'depth': ?, 'name': 'r', 'left': ?, 'right': ?, 'count': 2}]""",
                        700 * spacing,
                        180 * spacing,
                        spacing,
                        2 / frequency + 700 * spacing / Math.min(1400, 0.8 * floor.vs()),
                        100 * spacing,
                        frequency,
                        -spacing / 2,
                        450 * spacing,
                        700 * spacing)
                .withMaterial("floor", floor)
                .withShapes(List.of(Shape.of(new Geometry.Layer(List.of(new Point(0, 100.5 * spacing))), "floor")));
        return Outcome.of(
                250 * spacing / Bench.lag(bench.run(model), "r-1", "r-2", "p"),
                InterfaceWaves.scholte(model.material("water"), floor),
                "m/s");
    }

    /** From the decay of the spectrum at the reference frequency, beyond that in the same rock without loss. */
    private Outcome quality(String source, String component, double speed, double expected) {
        Model model = Bench.model("""
                'grid': {'width': 1000, 'depth': 200, 'spacing': 5}, 'time': {'duration': 0.9},
                'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200, 'qp': 30, 'qs': 15, 'frequency': 15}}, 'background': 'rock',
                'sources': [{'type': '?', 'x': 50, 'z': 100, 'wavelet': {'type': 'ricker', 'frequency': 15}}],
                'receivers': [{'name': 'near', 'x': 550, 'z': 100}, {'name': 'far', 'x': 950, 'z': 100}]""", source);
        ToDoubleFunction<Traces> decay = traces -> Math.log(
                Bench.amplitude(traces, "near", component, 15) / Bench.amplitude(traces, "far", component, 15));
        double loss = decay.applyAsDouble(bench.run(model))
                - decay.applyAsDouble(bench.run(model.withMaterial("rock", Material.elastic(3000, 1700, 2200))));
        // The loss for each radian is the tangent of half the angle whose cotangent is Q.
        return Outcome.of(1 / Math.tan(2 * Math.atan(loss / (400 * 2 * Math.PI * 15 / speed))), expected, "");
    }

    private Outcome vti(boolean alongX, boolean longitudinal, double expected) {
        boolean movesAlongX = alongX == longitudinal;
        Model model = Bench.model(
                """
                'grid': {'width': ?, 'depth': ?, 'spacing': 4}, 'time': {'duration': 0.8}, 'materials': {'shale': {?}}, 'background': 'shale',
                'sources': [{'type': 'force', 'direction': ?, 'x': 100, 'z': 100, 'wavelet': {'type': 'ricker', 'frequency': 15}}],
                'receivers': [{'type': 'line', 'name': 'r', 'from': ?, 'to': ?, 'count': 2}]""",
                alongX ? 1000 : 200,
                alongX ? 200 : 1000,
                SHALE,
                movesAlongX ? "[1, 0]" : "[0, 1]",
                alongX ? "[600, 100]" : "[100, 600]",
                alongX ? "[1000, 100]" : "[100, 1000]");
        return Outcome.of(400 / Bench.lag(bench.run(model), "r-1", "r-2", movesAlongX ? "vx" : "vz"), expected, "m/s");
    }
}
