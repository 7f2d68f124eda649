package org.immersa.fd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.immersa.Media;
import org.immersa.fd.contact.Operator;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Equation;
import org.immersa.model.Geometry;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;

/**
 * The compliance that a flaw adds to a block of steel under uniform stress, from the solver's own rows and coefficients.
 * A flaw much smaller than a wavelength scatters in proportion to it. The spacing is 1.
 */
final class StaticCompliance {
    static final double POISSON = (5900.0 * 5900 - 2 * 3200 * 3200) / (2 * (5900.0 * 5900 - 3200 * 3200));
    static final double MIDDLE = 20;

    private static final double SHEAR_MODULUS = 7850.0 * 3200 * 3200;

    /** The velocities beyond it are held. That stiffens a crack of 4 cells by under 2 %. */
    private static final Box FREE = new Box(6, 6, 34, 34);

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Row(int[] columns, double[] weights) {
        double times(double[] values) {
            double sum = 0;
            for (int k = 0; k < columns.length; k++) {
                sum += weights[k] * values[columns[k]];
            }
            return sum;
        }
    }

    private record Modulus(Row stress, Row strain, double value) {}

    private final boolean antiplane;
    private final double area;
    private final List<Node> nodes = new ArrayList<>();
    private final List<Modulus> moduli = new ArrayList<>();

    StaticCompliance(String physics, int order, Geometry flaw) {
        Model model = Media.parse(
                        "'physics': '" + physics + "', 'grid': {'width': 40, 'depth': 40, 'spacing': 1, 'order': "
                                + order + "}, 'time': {'duration': 1}, 'edges': {'cells': 8}, 'background': 'steel',"
                                + "'materials': {'steel': {'vp': 5900, 'vs': 3200, 'density': 7850}, 'void': {'vacuum': true}},"
                                + "'sources': [{'type': 'force', 'x': 1, 'z': 1, 'wavelet': {'type': 'ricker', 'frequency': 100}}]")
                .withShapes(List.of(Shape.of(flaw, "void")));
        antiplane = model.physics() == Equation.SH;
        Discretisation discretisation = Discretisation.of(model);
        Medium medium = new Medium(discretisation, model, discretisation.whole(), () -> {});
        Box box = FREE.grown(order / 2);
        area = (double) box.size();
        Operator operator = new Operator(discretisation, box);
        Map<Node, Integer> numbers = new HashMap<>();
        Map<Node, Row> rows = new HashMap<>();
        List<Field> stresses = discretisation.equations().fields(Stage.STRESS);
        List<Node> elements = new ArrayList<>();
        for (int k = 0; k < box.size(); k++) {
            for (Field field : stresses) {
                elements.addAll(operator.copies(
                        new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns())));
            }
        }
        for (Node element : elements) {
            Map<Node, Double> rate = operator.rate(element);
            rate.keySet().stream()
                    .filter(node -> numbers.putIfAbsent(node, nodes.size()) == null)
                    .forEach(nodes::add);
            rows.put(
                    element,
                    new Row(
                            rate.keySet().stream().mapToInt(numbers::get).toArray(),
                            rate.values().stream().mapToDouble(weight -> weight).toArray()));
        }
        for (Node element : elements) {
            for (Field driver : stresses) {
                int slot = discretisation.equations().rateSlot(element.field(), driver);
                if (slot >= 0) {
                    moduli.add(new Modulus(
                            rows.get(element),
                            rows.get(new Node(driver, element.i(), element.j(), element.copy())),
                            medium.coefficient(element, slot) / discretisation.step() / SHEAR_MODULUS));
                }
            }
        }
    }

    /** Times the shear modulus, for unit traction along one direction on the planes normal to another. In SH it acts along y. */
    double of(Point normal, Point along) {
        boolean opens = normal.equals(along);
        double xx = (opens ? 1 : 2) * normal.x() * along.x();
        double zz = (opens ? 1 : 2) * normal.z() * along.z();
        double xz = (opens ? 0.5 : 1) * (normal.x() * along.z() + normal.z() * along.x());
        double[] u = nodes.stream()
                .mapToDouble(node -> {
                    double x = node.position(Axis.X) - MIDDLE;
                    double z = node.position(Axis.Z) - MIDDLE;
                    return antiplane
                            ? normal.x() * x + normal.z() * z
                            : node.field().site().half(Axis.X)
                                    ? ((xx - POISSON * (xx + zz)) * x + xz * z) / 2
                                    : ((zz - POISSON * (xx + zz)) * z + xz * x) / 2;
                })
                .toArray();
        relax(u, values -> {
            double[] force = stiffnessTimes(values);
            IntStream.range(0, force.length)
                    .filter(k -> !FREE.contains(nodes.get(k).i(), nodes.get(k).j()))
                    .forEach(k -> force[k] = 0);
            return force;
        });
        double density = antiplane ? 1 : (xx * xx + zz * zz + 2 * xz * xz - POISSON * (xx + zz) * (xx + zz)) / 2;
        return density * area - dot(u, stiffnessTimes(u));
    }

    /** By conjugate gradients. */
    private static void relax(double[] u, UnaryOperator<double[]> stiffness) {
        double[] residual = stiffness.apply(u);
        double[] direction = residual.clone();
        double size = dot(residual, residual);
        for (double goal = 1e-8 * size; size > goal; ) {
            double[] change = stiffness.apply(direction);
            double step = size / dot(direction, change);
            for (int k = 0; k < u.length; k++) {
                u[k] -= step * direction[k];
                residual[k] -= step * change[k];
            }
            double before = size;
            size = dot(residual, residual);
            for (int k = 0; k < u.length; k++) {
                direction[k] = residual[k] + size / before * direction[k];
            }
        }
    }

    private double[] stiffnessTimes(double[] u) {
        double[] force = new double[u.length];
        for (Modulus modulus : moduli) {
            double stress = modulus.value * modulus.strain.times(u);
            for (int k = 0; k < modulus.stress.columns.length; k++) {
                force[modulus.stress.columns[k]] += modulus.stress.weights[k] * stress;
            }
        }
        return force;
    }

    private static double dot(double[] one, double[] other) {
        return IntStream.range(0, one.length)
                .mapToDouble(k -> one[k] * other[k])
                .sum();
    }
}
