package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.physics.Equations;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Material;
import org.immersa.model.Point;

/**
 * Mends the weights of a source or receiver near an interface between two materials of one phase. A field is continuous there, but its slope is
 * a smooth field times a compliance or a density, and so jumps. A sinc misreads such a kink, and the differences displace the nodes
 * next to it, both by an error of first order. So the weights get the least change that reads kinks rightly and leaves smooth fields alone.
 *
 * <p>The change grows from nothing with the contrast, and moves smoothly with the interface. It is made along each axis in turn, which leaves out how a dip couples the fields, so it fades out towards 45°.
 */
final class InterfaceKinks {
    /** In cells: how far to each side the materials are looked at. */
    private static final int REACH = Stencils.SINC_REACH + 1;

    /** In radians a cell. It sets the size of each term in the Taylor series of a typical field. */
    private static final double WAVENUMBER = 0.5;

    private static final int SMOOTH_TERMS = 8;
    private static final int KINKED_TERMS = 3;

    /** What a change of the weights costs by itself, which keeps them small. */
    private static final double RIDGE = 1e-5;

    /** In cells: round-off in a position. */
    private static final double HAIR = 1e-9;

    /** A stretch of a line, in cells from the point, and the compliance or density there. */
    private record Layer(double from, double to, double factor) {}

    private final Discretisation discretisation;
    private final WeldedInterfaces interfaces;
    private final Map<Equations.Coefficient, Map<Material, Double>> factors = new HashMap<>();

    InterfaceKinks(WeldedInterfaces interfaces) {
        this.interfaces = interfaces;
        discretisation = interfaces.discretisation;
    }

    /** From the weights that would give a quantity at a point in a smooth medium. */
    Map<Node, Double> mended(Map<Node, Double> plain, Component.Quantity quantity, Point point) {
        WeldedInterfaces.Near near = quantity.derivative() == null ? interfaces.near(point) : null;
        if (near == null) {
            return plain;
        }
        double nearness = near.nearness() * (1 - near.clarity() * Math.pow(2 * near.normalX() * near.normalZ(), 2));
        double h = discretisation.grid().spacing();
        Map<Node, Double> weights = new LinkedHashMap<>(plain);
        Map<Integer, Map<Integer, Double>> columns = new TreeMap<>();
        Map<Integer, Double> alongX = new TreeMap<>();
        Map<Integer, Double> alongZ = new TreeMap<>();
        Field field = quantity.field();
        plain.forEach((node, weight) -> {
            if (!node.field().equals(field)) {
                return;
            }
            columns.computeIfAbsent(node.i(), i -> new TreeMap<>()).put(node.j(), weight);
            alongX.merge(node.i(), weight, Double::sum);
            alongZ.merge(node.j(), weight, Double::sum);
        });
        // Each column is brought to the point's depth, and then that line to the point.
        columns.forEach((i, column) -> change(
                        column, field, Axis.Z, new Point((i + field.site().offset(Axis.X)) * h, point.z()))
                .forEach((j, change) -> discretisation.addFolded(weights, new Node(field, i, j), nearness * change)));
        change(alongX, field, Axis.X, point)
                .forEach((i, change) -> alongZ.forEach((j, weight) ->
                        discretisation.addFolded(weights, new Node(field, i, j), nearness * change * weight)));
        return weights;
    }

    /** What to add to some weights, by index along a line through a point. */
    private Map<Integer, Double> change(Map<Integer, Double> weights, Field field, Axis axis, Point point) {
        List<Layer> layers = layers(field, axis, point);
        DoubleSummaryStatistics range =
                layers.stream().mapToDouble(Layer::factor).summaryStatistics();
        if (!Double.isFinite(range.getSum()) || range.getMax() <= (1 + HAIR) * range.getMin()) {
            return Map.of();
        }
        double[] contrasts = layers.stream()
                .mapToDouble(layer -> 2 * layer.factor / (range.getMin() + range.getMax()) - 1)
                .toArray();
        double position =
                (axis == Axis.X ? point.x() : point.z()) / discretisation.grid().spacing()
                        - field.site().offset(axis);
        Patch.Span span = discretisation.whole().span(axis);
        int[] indices = IntStream.rangeClosed((int) Math.ceil(position - Stencils.SINC_REACH - HAIR), (int)
                        Math.floor(position + Stencils.SINC_REACH + HAIR))
                .filter(index -> index >= span.first() && index + field.site().offset(axis) <= span.last())
                .toArray();
        DMatrixRMaj shapes = new DMatrixRMaj(SMOOTH_TERMS + KINKED_TERMS, indices.length);
        DMatrixRMaj misread = new DMatrixRMaj(shapes.numRows, 1);
        double size = 1;
        for (int power = 0; power < SMOOTH_TERMS; power++) {
            for (int k = 0; k < indices.length; k++) {
                shapes.set(power, k, size * Math.pow(indices[k] - position, power));
            }
            size *= WAVENUMBER / (power + 1);
            if (power < KINKED_TERMS) {
                // It is zero at the point, so all that the weights read of it is error.
                double[] held = held(layers, contrasts, power + 1, indices[0] - position, indices.length);
                for (int k = 0; k < indices.length; k++) {
                    shapes.set(SMOOTH_TERMS + power, k, size * held[k]);
                    misread.add(SMOOTH_TERMS + power, 0, -size * held[k] * weights.getOrDefault(indices[k], 0.0));
                }
            }
        }
        DMatrixRMaj normal = CommonOps_DDRM.identity(indices.length);
        CommonOps_DDRM.scale(RIDGE, normal);
        CommonOps_DDRM.multAddTransA(shapes, shapes, normal);
        DMatrixRMaj changes = new DMatrixRMaj(indices.length, 1);
        CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(shapes, misread, null), changes);
        Map<Integer, Double> change = new TreeMap<>();
        IntStream.range(0, indices.length).forEach(k -> change.put(indices[k], changes.get(k)));
        return change;
    }

    /**
     * What some nodes in a row hold of the field that is zero at the point, and whose slope is the contrast times that of a power of the
     * distance. The solver's difference, and not that of two neighbours, gives the mean slope in each cell.
     */
    private double[] held(List<Layer> layers, double[] contrasts, int power, double first, int count) {
        int margin = 2 * discretisation.reach();
        double[] exact = new double[count + 2 * margin];
        for (int k = 0; k < exact.length; k++) {
            double x = first + k - margin;
            for (int l = 0; l < contrasts.length; l++) {
                Layer layer = layers.get(l);
                exact[k] += contrasts[l]
                        * (Math.pow(Math.max(layer.from, Math.min(layer.to, x)), power)
                                - Math.pow(Math.max(layer.from, Math.min(layer.to, 0)), power));
            }
        }
        // A difference is that of two neighbours in a filtered field. So the nodes hold the field that this filter
        // turns into the exact one.
        double[] weights = Stencils.difference(discretisation.grid().order());
        double[] held = exact.clone();
        // That matters for a jump of the slope itself, and not for those of higher derivatives.
        for (int pass = 0; power == 1 && pass < 8; pass++) {
            for (int k = weights.length; k < held.length - weights.length; k++) {
                double filtered = 0;
                for (int l = 0; l < weights.length; l++) {
                    for (int m = k - l; m <= k + l; m++) {
                        filtered += weights[l] * held[m];
                    }
                }
                held[k] += (exact[k] - filtered) / weights[0];
            }
        }
        return Arrays.copyOfRange(held, margin, margin + count);
    }

    /** The factor in a field's slope along a line through a point. The outermost layers have no end. Empty if the field has no kink across the axis. */
    private List<Layer> layers(Field field, Axis axis, Point point) {
        // A difference of this field drives the one that its own rate is a difference of.
        Equations equations = discretisation.equations();
        List<Equations.Term> driven = equations.rateOf(field).stream()
                .filter(derivative -> derivative.axis() == axis)
                .flatMap(derivative -> equations.incrementOf(derivative.field()).stream()
                        .filter(term -> term.ofRate() && term.field().equals(derivative.field())))
                .toList();
        if (driven.size() != 1) {
            return List.of();
        }
        double along = 2
                * (axis == Axis.X ? point.x() : point.z())
                / discretisation.grid().spacing();
        double across = 2
                * (axis == Axis.X ? point.z() : point.x())
                / discretisation.grid().spacing();
        double[] means = means(driven.get(0), axis, (int) Math.floor(along), across);
        List<Layer> layers = new ArrayList<>();
        for (int k = 0; k < means.length; k++) {
            double from = (Math.floor(along) + k - (means.length - 1) / 2.0 - along) / 2;
            double before = means[Math.max(0, k - 1)];
            double after = means[Math.min(means.length - 1, k + 1)];
            if ((means[k] - before) * (after - means[k]) > 0) {
                // A half cell whose mean lies between its neighbours' holds the step from the one to the other.
                double step = from + (after - means[k]) / (after - before) / 2;
                layers.addAll(List.of(new Layer(from, step, before), new Layer(step, from + 0.5, after)));
            } else {
                layers.add(new Layer(
                        k == 0 ? Double.NEGATIVE_INFINITY : from,
                        k == means.length - 1 ? Double.POSITIVE_INFINITY : from + 0.5,
                        means[k]));
            }
        }
        return layers;
    }

    /**
     * One over a coefficient, averaged in each half cell of a strip that is a cell wide. Places are in half spacings. Another phase
     * counts as what lies before it, seen from the middle, since contacts have their own rules.
     */
    private double[] means(Equations.Term term, Axis axis, int middle, double across) {
        Material own = quarter(axis, middle, (int) Math.floor(across)).stream()
                .max(Comparator.comparingDouble(Cell.Part::area))
                .orElseThrow()
                .material();
        int reach = 2 * REACH - 1;
        double[] means = new double[2 * reach + 1];
        for (int side : CutCells.SIDES) {
            double before = factor(term, own);
            for (int k = 0; k <= reach; k++) {
                double mean = 0;
                for (int line = (int) Math.floor(across) - 1; line < across + 1; line++) {
                    double overlap = Math.min(line + 1, across + 1) - Math.max(line, across - 1);
                    for (Cell.Part part : quarter(axis, middle + side * k, line)) {
                        boolean alike = discretisation.phase(part.material()) == discretisation.phase(own);
                        mean += 2 * overlap * part.area() * (alike ? factor(term, part.material()) : before);
                    }
                }
                means[reach + side * k] = mean;
                before = mean;
            }
        }
        return means;
    }

    private List<Cell.Part> quarter(Axis axis, int along, int across) {
        return interfaces.quarter(axis == Axis.X ? along : across, axis == Axis.X ? across : along);
    }

    private double factor(Equations.Term term, Material material) {
        return factors.computeIfAbsent(term.coefficient(), key -> new IdentityHashMap<>())
                .computeIfAbsent(material, key -> 1 / Math.abs(interfaces.coefficient(term, material)));
    }
}
