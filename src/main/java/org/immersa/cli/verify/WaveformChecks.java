package org.immersa.cli.verify;

import java.util.Arrays;
import java.util.List;
import org.immersa.cli.verify.Check.Outcome;
import org.immersa.model.Model;
import org.immersa.model.Units;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/** Whole traces against closed forms, in absolute amplitude. */
record WaveformChecks(Bench bench) {
    List<Check> all() {
        return List.of(
                new Check("Acoustic monopole", 0.001, () -> bench.misfit(acoustic("explosion"))),
                new Check("Acoustic dipole (a force)", 0.001, () -> bench.misfit(acoustic("force"))),
                new Check("Acoustic dipole (two monopoles)", 0.001, () -> bench.misfit(acoustic("dipole"))),
                new Check(
                        "Acoustic cylinder, scattered field",
                        0.02,
                        () -> scattered(cylinder("acoustic", "explosion", "vp"), "p")),
                new Check("SH cylinder, scattered field", 0.02, () -> scattered(cylinder("sh", "force", "vs"), "vy")),
                new Check("Acoustic slab", 0.005, () -> bench.misfit(slab())),
                new Check("Radar in wet ground", 0.001, () -> bench.misfit(radar())),
                new Check("Force in a lossy solid", 0.0005, () -> bench.misfit(solid("'force', 'direction': [1, 2]"))),
                new Check(
                        "Double couple in a lossy solid",
                        0.0005,
                        () -> bench.misfit(solid("'doubleCouple', 'dip': 30"))),
                new Check("Water on rock, reflection", 0.02, this::seaFloor));
    }

    private static Model acoustic(String source) {
        return Bench.model("""
                'physics': 'acoustic', 'grid': {'width': 200, 'depth': 600, 'spacing': 2.5}, 'time': {'duration': 0.5, 'step': 2.5e-4},
                'materials': {'fluid': {'vp': 2000, 'density': 1000}}, 'background': 'fluid',
                'sources': [{'type': '?', 'x': 50, 'z': 550, 'wavelet': {'type': 'ricker', 'frequency': 15}}],
                'receivers': [{'name': 'above', 'x': 50, 'z': 50}, {'name': 'aslant', 'x': 151.3, 'z': 260.9}]""", source);
    }

    private static Model cylinder(String physics, String source, String speed) {
        return Bench.model("""
                'physics': '?', 'grid': {'width': 200, 'depth': 160, 'spacing': 0.5}, 'time': {'duration': 0.3},
                'materials': {'host': {'?': 1500, 'density': 3000}, 'rod': {'?': 3000, 'density': 1500}}, 'background': 'host',
                'shapes': [{'type': 'circle', 'x': 100, 'z': 110, 'radius': 40, 'material': 'rod'}],
                'sources': [{'type': '?', 'x': 100, 'z': 10, 'wavelet': {'type': 'ricker', 'frequency': 50}}],
                'receivers': [{'type': 'line', 'name': 'r', 'from': [0, 50], 'to': [200, 50], 'count': 11}]""", physics, speed, speed, source);
    }

    /** The run without the body is taken from that with it, and the same for the closed forms. */
    private Outcome scattered(Model model, String component) {
        Model empty = model.withShapes(List.of());
        Traces total = bench.run(model);
        Traces incident = bench.run(empty);
        Traces exactTotal = Bench.exact(model, total);
        Traces exactIncident = Bench.exact(empty, total);
        Misfit misfit = new Misfit();
        total.stations().stream()
                .map(Traces.Station::name)
                .forEach(name -> misfit.add(
                        Bench.difference(total.trace(name, component), incident.trace(name, component)),
                        Bench.difference(exactTotal.trace(name, component), exactIncident.trace(name, component))));
        return new Outcome(misfit.value(), "");
    }

    private static Model slab() {
        return Bench.model("""
                'physics': 'acoustic', 'grid': {'width': 4, 'depth': 200, 'spacing': 0.5}, 'time': {'duration': 0.3},
                'edges': {'left': 'rigid', 'right': 'rigid'},
                'materials': {'host': {'vp': 1500, 'density': 1000}, 'slab': {'vp': 3000, 'density': 2000}}, 'background': 'host',
                'shapes': [{'type': 'rectangle', 'left': 0, 'top': 80.2, 'right': 4, 'bottom': 139.9, 'material': 'slab'}],
                'sources': [{'type': 'explosion', 'x': 2, 'z': 20, 'spread': {'type': 'planeWave', 'length': 4, 'taper': 0},
                             'wavelet': {'type': 'ricker', 'frequency': 30}}],
                'receivers': [{'type': 'points', 'name': 'r', 'points': [[2, 40], [2, 100], [2, 180]]}]""");
    }

    private static Model radar() {
        return Bench.model("""
                'physics': 'electromagnetic', 'grid': {'width': 2, 'depth': 2, 'spacing': 0.01}, 'time': {'duration': 3e-8, 'step': 2e-11},
                'materials': {'soil': {'permittivity': 9, 'permeability': 1.1, 'conductivity': 0.01}}, 'background': 'soil',
                'sources': [{'type': 'current', 'x': 0.403, 'z': 0.5, 'wavelet': {'type': 'ricker', 'frequency': 2.5e8}}],
                'receivers': [{'name': 'r', 'x': 1.5, 'z': 1.307}]""");
    }

    private static Model solid(String source) {
        return Bench.model("""
                'grid': {'width': 300, 'depth': 300, 'spacing': 2.5}, 'time': {'duration': 0.35, 'step': 2.5e-4},
                'materials': {'rock': {'vp': 3000, 'vs': 1700, 'density': 2200, 'qp': 30, 'qs': 20}}, 'background': 'rock',
                'sources': [{'type': ?, 'x': 51, 'z': 60.4, 'wavelet': {'type': 'ricker', 'frequency': 15}}],
                'receivers': [{'name': 'a', 'x': 251.3, 'z': 200}, {'name': 'b', 'x': 90, 'z': 260.9}]""", source);
    }

    /** A plane wave's echo, over the direct wave at the same distance in open water. The sides are too far to be heard. */
    private Outcome seaFloor() {
        Model model = Bench.model("""
                'grid': {'width': 1200, 'depth': 300, 'spacing': 2.5}, 'time': {'duration': 0.33},
                'materials': {'water': {'vp': 1500, 'density': 1000}, 'rock': {'vp': 3000, 'vs': 1700, 'density': 2200}}, 'background': 'water',
                'shapes': [{'type': 'layer', 'points': [[0, 151]], 'material': 'rock'}],
                'sources': [{'type': 'explosion', 'x': 600, 'z': 20, 'spread': {'type': 'planeWave', 'length': 1200},
                             'wavelet': {'type': 'ricker', 'frequency': 20}}],
                'receivers': [{'name': 'r', 'x': 600, 'z': 60}, {'name': 'image', 'x': 600, 'z': 242}]""");
        Traces open = bench.run(model.withShapes(List.of()));
        double[] echo = Bench.difference(bench.run(model).trace("r", "p"), open.trace("r", "p"));
        double coefficient = (3000.0 * 2200 - 1500 * 1000) / (3000.0 * 2200 + 1500 * 1000);
        return new Outcome(
                Misfit.of(
                        echo,
                        Arrays.stream(open.trace("image", "p"))
                                .map(p -> coefficient * p)
                                .toArray()),
                "coefficient " + Units.plain(coefficient, 3));
    }
}
