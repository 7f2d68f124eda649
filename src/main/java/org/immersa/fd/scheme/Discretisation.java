package org.immersa.fd.scheme;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.physics.Physics;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Schema;
import org.immersa.model.Time;
import org.immersa.signal.TimeDispersion;

/** How a valid model is put on a grid: its equations, spacing, step and edges, and the operator that follows. */
public final class Discretisation {
    /** Part of the key of every stored library. It must rise in each release that changes what the solver computes. */
    public static final int VERSION = 5;

    /** Loops over them run node by node, where the copy that {@code Axis.values()} makes would count. */
    private static final Axis[] AXES = Axis.values();

    private final Model model;
    private final Grid grid;
    private final Physics physics;
    private final Patch whole;
    private final double step;
    private final double[] differences;

    private Discretisation(Model model, Grid grid, Physics physics, Patch whole, double step) {
        this.model = model;
        this.grid = grid;
        this.physics = physics;
        this.whole = whole;
        this.step = step;
        this.differences = Stencils.difference(grid.order());
    }

    public static Discretisation of(Model model) {
        Physics physics = Physics.of(model);
        Double step = model.time().step();
        return new Discretisation(
                model,
                model.grid(),
                physics,
                Waveguides.whole(model, physics),
                step != null ? step : Stability.automaticStep(model));
    }

    public Discretisation withPrecision(Grid.Precision precision) {
        return new Discretisation(model, Schema.with(grid, "precision", precision), physics, whole, step);
    }

    /** This discretisation with a piece of the grid as the whole, so that the mirrors of that piece act as the model's own would. */
    public Discretisation cutTo(Patch piece) {
        return new Discretisation(model, grid, physics, piece, step);
    }

    /** A plain model of the same size on a grid that is finer by a ratio, in space and time. What a taper reflects goes by its thickness in metres, which is kept. */
    public Discretisation refined(int ratio) {
        double h = grid.spacing();
        Grid fine = new Grid(
                (grid.columns() - 1) * h,
                (grid.rows() - 1) * h,
                h / ratio,
                grid.order(),
                grid.precision(),
                grid.origin(),
                grid.tolerance());
        Model plain = model.withImmersion(null)
                .withGrid(fine)
                .withTime(new Time(model.time().duration(), step / ratio));
        Edges edges = model.edges();
        if (List.of(edges.top(), edges.bottom(), edges.left(), edges.right()).contains(Edges.Kind.TAPER)) {
            plain = Schema.with(plain, "edges", Schema.with(edges, "cells", ratio * edges.cells()));
        }
        return of(plain);
    }

    public Discretisation withPhysicsOf(Model other) {
        return new Discretisation(other, grid, Physics.of(other), whole, step);
    }

    public Model model() {
        return model;
    }

    public Grid grid() {
        return grid;
    }

    public boolean single() {
        return grid.precision() == Grid.Precision.SINGLE;
    }

    /** In seconds. */
    public double step() {
        return step;
    }

    /** The number of the last step that lies within a duration. */
    public long lastStep(double duration) {
        return (long) Math.floor(duration / step * (1 + 1e-9));
    }

    /** At order 2 the errors in time and space largely cancel, so removing one would do harm. */
    public boolean removesTimeDispersion() {
        return grid.order() > 2;
    }

    /** Whether free edges get the end correction of {@code EdgeWeights}. At order 2 their error is no larger than that of the differences. */
    public boolean correctsFreeEdges() {
        return grid.order() > 2 && !physics.hasExactImages();
    }

    /** The steps that a run takes: those of its record, two for bringing velocities to whole steps, and those that removing time dispersion needs. */
    public int steps(double duration) {
        long last = lastStep(duration);
        return (int) last + 2 + (removesTimeDispersion() ? TimeDispersion.overrun(last) : 0);
    }

    public Patch whole() {
        return whole;
    }

    public String physicsName() {
        return physics.name();
    }

    public Equations equations() {
        return physics.equations();
    }

    /** The columns of each receiver's traces. */
    public List<Component> recorded() {
        return physics.recorded();
    }

    /** All that a snapshot can show. */
    public List<Component> components() {
        return Stream.concat(physics.recorded().stream(), physics.derived().stream())
                .distinct()
                .toList();
    }

    /** Anywhere in a material, which may vary; zero if it carries no waves. */
    public double fastestSpeed(Material material) {
        return speeds(material, physics::fastestSpeed).max().orElse(0);
    }

    /** The speed of the fastest wave in its model. */
    public double cellsAStep() {
        return model.materialsInUse().stream()
                        .mapToDouble(this::fastestSpeed)
                        .max()
                        .orElseThrow()
                * step
                / grid.spacing();
    }

    /** Anywhere in a material; infinite if it carries no waves. */
    public double slowestSpeed(Material material) {
        return speeds(material, physics::slowestSpeed).min().orElse(Double.POSITIVE_INFINITY);
    }

    private DoubleStream speeds(Material material, ToDoubleFunction<Material> speed) {
        return material.extremes().stream()
                .filter(uniform -> phase(uniform) != Phase.VOID)
                .mapToDouble(speed);
    }

    /** The phase of a uniform material. */
    public Phase phase(Material material) {
        return Phase.onGrid(material, model.physics(), grid.spacing());
    }

    public double impedance(Material material) {
        return physics.impedance(material);
    }

    /** Nodes on each side of a difference. */
    public int reach() {
        return differences.length;
    }

    public Physics physics() {
        return physics;
    }

    /** In metres. */
    public Point position(Node node) {
        return new Point(node.position(Axis.X) * grid.spacing(), node.position(Axis.Z) * grid.spacing());
    }

    /** One row of A as the kernels apply it, mirrors included: the weights of the values in a node's rate. */
    public Map<Node, Double> rate(Node node) {
        Map<Node, Double> row = new LinkedHashMap<>();
        equations().rateOf(node.field()).forEach(derivative -> addRate(row, node, derivative, 1));
        return row;
    }

    /** Adds a multiple of one difference of a node, as the kernels take it, to a row. */
    public void addRate(Map<Node, Double> row, Node node, Derivative derivative, int factor) {
        Axis axis = derivative.axis();
        Node origin = new Node(derivative.field(), node.i(), node.j(), node.copy());
        int ahead = node.index(axis) + (node.field().site().half(axis) ? 1 : 0);
        for (int l = 0; l < differences.length; l++) {
            addFolded(row, origin.with(axis, ahead + l), factor * derivative.sign() * differences[l]);
            addFolded(row, origin.with(axis, ahead - 1 - l), -factor * derivative.sign() * differences[l]);
        }
    }

    /** The weights that give a quantity at a point. */
    public Map<Node, Double> interpolation(Component.Quantity quantity, Point point) {
        return interpolation(quantity, point, true);
    }

    /** The same if every field were smooth across a mirror. */
    public Map<Node, Double> mirroredInterpolation(Component.Quantity quantity, Point point) {
        return interpolation(quantity, point, false);
    }

    private Map<Node, Double> interpolation(Component.Quantity quantity, Point point, boolean kinks) {
        Field field = quantity.field();
        Axis derivative = quantity.derivative();
        double h = grid.spacing();
        double scale = derivative == null ? 1 : 1 / h;
        Map<Integer, Double> alongX = taps(field, Axis.X, point.x() / h, derivative == Axis.X, kinks);
        Map<Integer, Double> alongZ = taps(field, Axis.Z, point.z() / h, derivative == Axis.Z, kinks);
        Map<Node, Double> weights = new LinkedHashMap<>();
        alongZ.forEach(
                (j, wz) -> alongX.forEach((i, wx) -> addFolded(weights, new Node(field, i, j), scale * wx * wz)));
        return weights;
    }

    /** Weights by index along an axis. Beyond a free or rigid edge, a field whose image has a kink is continued smoothly. */
    private Map<Integer, Double> taps(Field field, Axis axis, double position, boolean derivative, boolean kinks) {
        double offset = field.site().offset(axis);
        Map<Integer, Double> taps = Stencils.sinc(position - offset, derivative);
        Patch.Span span = whole.span(axis);
        if (kinks && hasKink(field, axis, span.low())) {
            taps = Stencils.continued(taps, span.low().line(), -1);
        }
        if (kinks && hasKink(field, axis, span.high())) {
            taps = Stencils.continued(taps, (int) Math.floor(span.high().line() - offset), 1);
        }
        return taps;
    }

    private boolean hasKink(Field field, Axis axis, Patch.End end) {
        return end.kind().reflects() && !physics.hasExactImages() && equations().parity(field, axis, end.kind()) > 0;
    }

    /**
     * The share of a node's cell that lies in the model: a half on a mirror. Weighted by it the operator is symmetric,
     * so a source is the transpose of a receiver divided by it.
     */
    public double volume(Node node) {
        return (whole.x().mirrorAt(node.position(Axis.X)) == null ? 1 : 0.5)
                * (whole.z().mirrorAt(node.position(Axis.Z)) == null ? 1 : 0.5);
    }

    /** The Green's matrix is a symmetric one times the diagonal of these, provided that velocities are read half a step after stresses, as an outlet does. */
    public double symmetriser(Node node) {
        return (node.field().stage() == Stage.STRESS ? -1 : 1) * volume(node);
    }

    /** Whether an edge holds this value at zero. */
    public boolean isPinned(Node node) {
        for (Axis axis : AXES) {
            Patch.End mirror = whole.span(axis).mirrorAt(node.position(axis));
            if (mirror != null && equations().parity(node.field(), axis, mirror.kind()) < 0) {
                return true;
            }
        }
        return false;
    }

    /** The node itself, or the one that it is the mirror image of. */
    Node original(Node node) {
        Node real = node;
        for (Axis axis : AXES) {
            Patch.End end = whole.span(axis).endPassedBy(real.position(axis));
            if (end != null && end.kind().reflects()) {
                real = real.with(axis, (int) Math.floor(2 * end.line() - real.position(axis)));
            }
        }
        return real;
    }

    /** Adds a weight to a node, or to the node that it is the mirror image of. */
    public void addFolded(Map<Node, Double> weights, Node node, double weight) {
        double signed = weight;
        for (Axis axis : AXES) {
            Patch.End end = whole.span(axis).endPassedBy(node.position(axis));
            if (end != null && !end.kind().reflects()) {
                return;
            } else if (end != null) {
                signed *= equations().parity(node.field(), axis, end.kind());
            }
        }
        Node real = original(node);
        if (!isPinned(real)) {
            weights.merge(real, signed, Double::sum);
        }
    }
}
