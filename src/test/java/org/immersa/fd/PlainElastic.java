package org.immersa.fd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.immersa.fd.contact.Cells;
import org.immersa.fd.contact.Operator;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Absorber;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;

/**
 * The elastic scheme with a C-PML, written out by hand with nothing generated or fused: the oracle of the kernels. Near
 * a contact it applies the operator's whole rows, where the solver corrects the kernels' work.
 */
final class PlainElastic {
    private final Medium medium;
    private final double[] weights;
    private final Absorber absorber;
    private final List<Field> fields;
    private final Cells cells;
    private final Operator operator;
    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Double> values = new HashMap<>();
    private final Map<List<Object>, Map<Node, Double>> rows = new HashMap<>();
    private final Map<List<Object>, Double> memories = new HashMap<>();

    PlainElastic(Medium medium) {
        this.medium = medium;
        Discretisation discretisation = medium.discretisation();
        Box box = medium.patch().box();
        absorber = new Absorber(medium);
        fields = discretisation.equations().waveFields();
        cells = new Cells(discretisation, discretisation.model(), box);
        operator = new Operator(discretisation, cells);
        for (int k = 0; k < box.size(); k++) {
            for (Field field : fields) {
                nodes.addAll(operator.copies(
                        new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns())));
            }
        }
        weights = switch (discretisation.grid().order()) {
            case 2 -> new double[] {1};
            case 4 -> new double[] {9.0 / 8, -1.0 / 24};
            case 6 -> new double[] {75.0 / 64, -25.0 / 384, 3.0 / 640};
            default -> new double[] {1225.0 / 1024, -245.0 / 3072, 49.0 / 5120, -5.0 / 7168};
        };
    }

    /** With the further copies at contacts. */
    List<Node> nodes() {
        return nodes;
    }

    double value(Node node) {
        return values.getOrDefault(node, 0.0);
    }

    /** One step, with extra rates at some nodes. */
    void step(Map<Node, Double> drive) {
        for (Stage stage : Stage.values()) {
            for (Node node : nodes) {
                if (node.field().stage() == stage) {
                    double rate = rate(node) + drive.getOrDefault(node, 0.0);
                    boolean normal = node.field().site() == Site.NODE;
                    for (Field field : normal ? fields.subList(2, 4) : List.of(node.field())) {
                        int slot = medium.discretisation().equations().rateSlot(field, node.field());
                        values.merge(
                                new Node(field, node.i(), node.j(), node.copy()),
                                medium.coefficient(node, slot) * rate,
                                Double::sum);
                    }
                }
            }
        }
    }

    private double rate(Node node) {
        return switch (node.field().name()) {
            case "vx" -> slope(node, 2, Axis.X, 1) + slope(node, 4, Axis.Z, 0);
            case "vz" -> slope(node, 4, Axis.X, 0) + slope(node, 3, Axis.Z, 1);
            case "txx" -> slope(node, 0, Axis.X, 0);
            case "tzz" -> slope(node, 1, Axis.Z, 0);
            default -> slope(node, 0, Axis.Z, 1) + slope(node, 1, Axis.X, 1);
        };
    }

    /** {@code forward} is 1 where the result lies half a cell past the index, and 0 where it lies on it. */
    private double slope(Node node, int field, Axis axis, int forward) {
        List<Object> key = List.of(node, axis);
        double sum = 0;
        if (cells.isNearAContact(node.i(), node.j())) {
            for (Map.Entry<Node, Double> tap :
                    rows.computeIfAbsent(key, unused -> row(node, field, axis)).entrySet()) {
                sum += tap.getValue() * value(tap.getKey());
            }
        } else {
            Node origin = new Node(fields.get(field), node.i(), node.j());
            for (int l = 0, at = node.index(axis) + forward; l < weights.length; l++) {
                sum += weights[l] * (value(origin.with(axis, at + l)) - value(origin.with(axis, at - 1 - l)));
            }
        }
        double[] factors = absorber.factors(axis, node.index(axis));
        double memory = factors[2 * forward] * memories.getOrDefault(key, 0.0) + factors[2 * forward + 1] * sum;
        memories.put(key, memory);
        return sum + memory;
    }

    private Map<Node, Double> row(Node node, int field, Axis axis) {
        Map<Node, Double> row = new HashMap<>();
        operator.addRate(row, node, Derivative.of(fields.get(field), axis));
        return row;
    }
}
