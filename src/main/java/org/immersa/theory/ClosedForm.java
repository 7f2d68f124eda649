package org.immersa.theory;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.immersa.model.Edges;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Source;
import org.immersa.model.Spread;
import org.immersa.model.Station;
import org.immersa.signal.Traces;

/** The exact traces of a model that is simple enough to have them. It takes absorbing edges as perfect. */
public final class ClosedForm {
    /** Which models have one, as a sentence for the user. */
    public static final String SCOPE =
            "A closed form exists for a uniform isotropic solid with no reflecting edge. For acoustic, SH and radar"
                    + " waves it exists for a uniform medium with any edges, for one circle lit from outside, and for a plane wave that meets one slab head on.";

    /** Sources, with their images, times receivers: more would take minutes. */
    private static final double MOST_PAIRS = 20_000;

    private final String name;
    private final Model model;
    private final List<Source> sources;
    private final Function<Complex, Synthesis.Response> responses;

    private ClosedForm(
            String name, Model model, List<Source> sources, Function<Complex, Synthesis.Response> responses) {
        this.name = name;
        this.model = model;
        this.sources = sources;
        this.responses = responses;
    }

    /** The one that applies to a valid model, if any does. */
    public static Optional<ClosedForm> of(Model model) {
        Equation physics = model.physics();
        Material host = model.settled(model.background());
        boolean plain = model.materialsInUse().stream()
                .noneMatch(m -> m.varies()
                        || (physics == Equation.ELASTIC && m.isAnisotropic())
                        || (physics == Equation.SH && m.gamma() != 0));
        if (!plain
                || model.visibleShapes().stream().anyMatch(shape -> shape.change() != null)
                || physics == Equation.POROELASTIC
                || host.speed(physics) == 0) {
            return Optional.empty();
        }
        List<Shape> shapes = model.visibleShapes();
        if (shapes.size() == 1 && physics != Equation.ELASTIC) {
            return cylinder(model, shapes.get(0)).or(() -> slab(model, shapes.get(0)));
        }
        Images images = new Images(model);
        if (!shapes.isEmpty() || isTooLarge(model, images.count())) {
            return Optional.empty();
        }
        if (physics == Equation.ELASTIC) {
            return host.vs() == 0 || images.count() > 1
                    ? Optional.empty()
                    : Optional.of(new ClosedForm(
                            "Unbounded solid",
                            model,
                            model.pointSources(),
                            omega -> new ElasticWaves(host, omega, model.grid().spacing() / 100)));
        }
        return Optional.of(new ClosedForm(
                images.count() > 1 ? "Image sources" : "Unbounded medium", model, model.pointSources(), omega -> {
                    ScalarMedium medium = ScalarMedium.of(physics, host, omega);
                    return new ScalarWaves(model, images.in(medium), point -> medium);
                }));
    }

    private static boolean isTooLarge(Model model, double work) {
        return work * model.pointSources().size() * model.stations().size() > MOST_PAIRS;
    }

    private static Optional<ClosedForm> cylinder(Model model, Shape shape) {
        if (!(shape.geometry() instanceof Geometry.Circle circle)
                || new Images(model).count() > 1
                || isTooLarge(model, 10)) {
            return Optional.empty();
        }
        Grid grid = model.grid();
        Predicate<Point> within = point -> point.distance(new Point(circle.x(), circle.z())) < circle.radius();
        double room = Math.min(
                Math.min(circle.x(), grid.width() - circle.x()), Math.min(circle.z(), grid.depth() - circle.z()));
        if (room <= circle.radius()
                || model.pointSources().stream().map(Source::position).anyMatch(within)) {
            return Optional.empty();
        }
        Material body = model.settled(shape.material());
        return Optional.of(new ClosedForm("Cylinder series", model, model.pointSources(), omega -> {
            ScalarMedium outside = ScalarMedium.of(model.physics(), model.settled(model.background()), omega);
            ScalarMedium inside =
                    body.speed(model.physics()) == 0 ? null : ScalarMedium.of(model.physics(), body, omega);
            return new ScalarWaves(
                    model,
                    new CylinderSeries(circle, model.physics(), outside, inside),
                    point -> inside != null && within.test(point) ? inside : outside);
        }));
    }

    /** The sides must mirror the plane source with its own sign, which makes it endless. */
    private static Optional<ClosedForm> slab(Model model, Shape shape) {
        Edges edges = model.edges();
        double width = model.grid().width();
        Material body = model.settled(shape.material());
        if (!(shape.geometry() instanceof Geometry.Rectangle slab
                        && slab.angle() == 0
                        && slab.left() <= 0
                        && slab.right() >= width
                        && slab.bottom() < model.grid().depth())
                || body.speed(model.physics()) == 0
                || edges.top().reflects()
                || edges.bottom().reflects()
                || !Stream.of(edges.left(), edges.right())
                        .allMatch(edge -> edge.reflects() && ScalarWaves.parity(model.physics(), edge) > 0)
                || !model.sources().stream()
                        .allMatch(source -> source.z() < slab.top()
                                && source.mechanism().equals(Mechanism.monopole(model.physics()))
                                && source.spread() instanceof Spread.PlaneWave wave
                                && wave.length() >= width
                                && wave.angle() == 0
                                && wave.taper() == 0
                                && wave.tilt() == 0)) {
            return Optional.empty();
        }
        return Optional.of(new ClosedForm("Slab", model, model.sources(), omega -> {
            ScalarMedium outside = ScalarMedium.of(model.physics(), model.settled(model.background()), omega);
            ScalarMedium inside = ScalarMedium.of(model.physics(), body, omega);
            return new ScalarWaves(
                    model,
                    new Slab(slab.top(), slab.bottom(), outside, inside),
                    point -> point.z() >= slab.top() && point.z() < slab.bottom() ? inside : outside);
        }));
    }

    /** For a legend. */
    public String name() {
        return name;
    }

    /**
     * The usual components at every station. One within half a cell of a source, where the field has no bound, is left
     * out. The checkpoint may throw to stop.
     */
    public Traces traces(double interval, int samples, Runnable checkpoint) {
        List<Station> stations = model.stations().stream()
                .filter(station -> sources.stream()
                        .allMatch(source -> source.position().distance(station.position())
                                > model.grid().spacing() / 2))
                .toList();
        return Synthesis.traces(
                sources,
                stations,
                model.physics() == Equation.ELASTIC ? ElasticWaves.COMPONENTS : ScalarWaves.components(model.physics()),
                responses,
                interval,
                samples,
                checkpoint);
    }
}
