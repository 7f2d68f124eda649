package org.immersa.immersion;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.Component;
import org.immersa.fd.Discretisation;
import org.immersa.fd.DivergenceException;
import org.immersa.fd.Field;
import org.immersa.fd.Footprints;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Inlet;
import org.immersa.fd.Medium;
import org.immersa.fd.Node;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Station;
import org.immersa.model.Surfaces;
import org.immersa.signal.Misfit;
import org.immersa.signal.Traces;

/**
 * Measures a compressed exterior against one full run. Sources and receivers of every kind are strewn over the
 * recording surfaces, from the middle to the rim, and the model's own interior scatters between them.
 */
final class EchoTrial {
    private static final int SOURCES = 6;
    private static final int STATIONS = 8;

    private final EchoRing ring;
    private final Model model;
    private final int steps;
    private final Footprints sources;
    private final Inlet.Signal signal;
    private final Receivers receivers;
    private final Traces reference;

    EchoTrial(EchoRing ring, Model model, int steps, int threads, Monitor monitor) {
        this.ring = ring;
        this.model = model;
        this.steps = steps;
        Discretisation discretisation = ring.layout.discretisation();
        Medium medium = new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint);
        SplittableRandom random = new SplittableRandom(2);
        Map<Node, Double> pattern = new LinkedHashMap<>();
        for (Point point : points(random, SOURCES)) {
            for (Field field : discretisation.equations().waveFields()) {
                double strength = random.nextDouble(-1, 1);
                discretisation
                        .interpolation(new Component.Quantity(field, null), point)
                        .forEach((node, weight) -> {
                            if (medium.response(node) > 0) {
                                pattern.merge(node, strength * weight / Math.sqrt(medium.response(node)), Double::sum);
                            }
                        });
            }
        }
        sources = new Footprints(List.of(pattern)).times(ring.layout.emitting()::at);
        double[] pulse = ring.pulse();
        signal = (step, values) -> values[0] = step < pulse.length ? pulse[step] : 0;
        receivers = new Receivers(
                discretisation,
                points(random, STATIONS).stream()
                        .map(point -> new Station("", point))
                        .toList());
        reference = traces(new FullSimulation(medium, sources, signal, taps(), steps, threads), monitor);
    }

    /** The relative L2 error at the worst station. */
    double error(EchoKernel kernel, int threads, Monitor monitor) {
        double scale = sources.largestWeight();
        Exterior exterior = new EchoExterior(ring, kernel, null, Map.of(), signal, sources, steps, threads, monitor);
        try {
            return Misfit.worst(
                    traces(
                            new LocalSimulation(
                                    ring.layout, model, sources, signal, scale, taps(), exterior, steps, monitor),
                            monitor),
                    reference);
        } catch (DivergenceException e) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Footprints taps() {
        return receivers.footprints().times(ring.layout.trusted()::at);
    }

    private Traces traces(Simulation simulation, Monitor monitor) {
        simulation.advance(steps, monitor::checkpoint);
        return receivers.traces(simulation.finish(), steps - Receivers.EXTRA_STEPS);
    }

    private List<Point> points(SplittableRandom random, int count) {
        Grid grid = model.grid();
        List<Surfaces> pairs = Surfaces.of(model);
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            Geometry surface = pairs.get(k % pairs.size()).recording();
            Geometry.Rectangle box = Surfaces.bounds(surface, grid);
            points.add(Stream.generate(() -> new Point(
                            random.nextDouble(Math.max(0, box.left()), Math.min(grid.width(), box.right())),
                            random.nextDouble(Math.max(0, box.top()), Math.min(grid.depth(), box.bottom()))))
                    .filter(Surfaces.enclosure(surface, grid, 0))
                    .findFirst()
                    .orElseThrow());
        }
        return points;
    }
}
