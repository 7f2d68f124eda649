package org.immersa.fd.contact;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.physics.Equations;
import org.immersa.model.Material;
import org.immersa.model.Point;

/**
 * Mends the weights of fields that jump at a welded interface: the stress along it, or in a fluid the velocity along it. A node holds the
 * mean over its cell, so plain weights mix the two sides. The jump follows from the fields on the point's own side, and is taken out.
 *
 * <p>Let e be the fields of one stage, C their coefficients, and B the other stage's differences with the normal in place of the gradient.
 * The traction B e is continuous, and the strain changes only by Bᵀ a, for some a. So the far side has e' = C' (C⁻¹ e + Bᵀ a), with B e' = B e.
 */
final class InterfaceJumps {
    /** A smaller jump is round-off. */
    private static final double LEAST_JUMP = 1e-6;

    /** Keeps a matrix invertible where a fluid has no shear, or a field has no traction. */
    private static final double RIDGE = 1e-8;

    /** No field is taken to fall by more than this factor across an interface, which bounds the weights. */
    private static final double STEEPEST_FALL = 10;

    private InterfaceJumps() {}

    /** The weights of a quantity at a point, from those that would give any quantity there if none jumped. */
    static Map<Node, Double> weights(
            WeldedInterfaces interfaces, Quantity quantity, Point point, Function<Quantity, Map<Node, Double>> plain) {
        WeldedInterfaces.Near near = quantity.derivative() == null ? interfaces.near(point) : null;
        if (near == null) {
            return plain.apply(quantity);
        }
        List<Field> fields = fieldsWith(interfaces, quantity.field());
        DMatrixRMaj jump = jump(interfaces, near, fields);
        CommonOps_DDRM.scale(near.nearness() * near.clarity(), jump);
        int wanted = fields.indexOf(quantity.field());
        if (CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.extractRow(jump, wanted, null)) < LEAST_JUMP) {
            return plain.apply(quantity);
        }
        // Each node is rid of the jump that its own field makes. What the other fields make is left in the sum, and
        // solved for.
        DMatrixRMaj mixing = CommonOps_DDRM.identity(fields.size());
        Map<Field, Map<Node, Double>> readings = new LinkedHashMap<>();
        for (int row = 0; row < fields.size(); row++) {
            Map<Node, Double> reading = new LinkedHashMap<>(plain.apply(new Quantity(fields.get(row), null)));
            double own = Math.max(1 / STEEPEST_FALL - 1, jump.get(row, row));
            double beyond = 0;
            for (Map.Entry<Node, Double> tap : reading.entrySet()) {
                double share =
                        tap.getKey().field().equals(fields.get(row)) ? interfaces.share(near.other(), tap.getKey()) : 0;
                tap.setValue(tap.getValue() / (1 + share * own));
                beyond += share * tap.getValue();
            }
            for (int column = 0; column < fields.size(); column++) {
                mixing.add(row, column, beyond * (jump.get(row, column) - (row == column ? own : 0)));
            }
            readings.put(fields.get(row), reading);
        }
        DMatrixRMaj unmixing = inverse(mixing);
        Map<Node, Double> weights = new LinkedHashMap<>();
        readings.forEach((field, reading) -> {
            double factor = unmixing.get(wanted, fields.indexOf(field));
            if (Math.abs(factor) > LEAST_JUMP) {
                reading.forEach((node, weight) -> weights.merge(node, factor * weight, Double::sum));
            }
        });
        return weights;
    }

    /** All of its stage. */
    static List<Field> fieldsWith(WeldedInterfaces interfaces, Field field) {
        return interfaces.discretisation.equations().waveFields().stream()
                .filter(other -> other.stage() == field.stage())
                .toList();
    }

    /** The matrix that gives e' - e from e. */
    private static DMatrixRMaj jump(WeldedInterfaces interfaces, WeldedInterfaces.Near near, List<Field> fields) {
        DMatrixRMaj far = coefficients(interfaces, near.other(), fields);
        DMatrixRMaj own = coefficients(interfaces, near.own(), fields);
        DMatrixRMaj atEqualStrain = times(CommonOps_DDRM.subtract(far, own, null), inverse(own));
        DMatrixRMaj relief = relief(interfaces, far, new Point(near.normalX(), near.normalZ()), fields);
        return CommonOps_DDRM.subtract(atEqualStrain, times(relief, atEqualStrain), null);
    }

    /** The matrix that gives from e what must be taken off it to leave no traction on a plane, with the same strain along the plane. */
    static DMatrixRMaj relief(WeldedInterfaces interfaces, DMatrixRMaj coefficients, Point normal, List<Field> fields) {
        Equations equations = interfaces.discretisation.equations();
        DMatrixRMaj b = new DMatrixRMaj(equations.waveFields().size(), fields.size());
        for (Field driven : equations.waveFields()) {
            for (Derivative derivative : equations.rateOf(driven)) {
                int column = fields.indexOf(derivative.field());
                if (column >= 0) {
                    b.set(
                            driven.index(),
                            column,
                            derivative.sign() * (derivative.axis() == Axis.X ? normal.x() : normal.z()));
                }
            }
        }
        DMatrixRMaj byOpening = CommonOps_DDRM.multTransB(coefficients, b, null);
        return times(times(byOpening, inverse(times(b, byOpening))), b);
    }

    private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
        return CommonOps_DDRM.mult(left, right, null);
    }

    private static DMatrixRMaj inverse(DMatrixRMaj matrix) {
        DMatrixRMaj inverse = CommonOps_DDRM.identity(matrix.numRows);
        CommonOps_DDRM.scale(RIDGE * CommonOps_DDRM.elementMaxAbs(matrix), inverse);
        CommonOps_DDRM.addEquals(inverse, matrix);
        CommonOps_DDRM.invert(inverse);
        return inverse;
    }

    static DMatrixRMaj coefficients(WeldedInterfaces interfaces, Material material, List<Field> fields) {
        DMatrixRMaj matrix = new DMatrixRMaj(fields.size(), fields.size());
        for (int row = 0; row < fields.size(); row++) {
            for (Equations.Term term : interfaces.discretisation.equations().incrementOf(fields.get(row))) {
                if (term.ofRate()) {
                    matrix.set(row, fields.indexOf(term.field()), interfaces.coefficient(term, material));
                }
            }
        }
        return matrix;
    }
}
