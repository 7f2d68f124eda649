package org.immersa.fd;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.immersa.model.Edges;
import org.immersa.model.Model;

/**
 * Keeps differences above order 2 from reaching across a sea floor or into a void, where velocities jump.
 *
 * <p>Left whole, their outer weights act as springs across the contact, which stiffen as the grid is refined. Such a
 * difference is the plain one of two nodes, plus multiples of how the plain ones beside it differ from that. Leaving out
 * the pairs on opposite sides keeps the operator reciprocal, and keeps it exact for uniform strain and uniform stress.
 */
public final class Breaks {
    private final Discretisation discretisation;
    private final Cells cells;
    /** Entry m weighs the plain difference m cells away. */
    private final double[] pairWeights;

    private final Map<Node, Integer> sides = new HashMap<>();

    /** For the nodes of a box, in the model that the discretisation was made for. */
    public Breaks(Discretisation discretisation, Box nodes) {
        this(discretisation, new Cells(discretisation.model(), nodes.grown(discretisation.reach())));
    }

    /** The cells must extend a difference's reach beyond any node that is asked for. */
    Breaks(Discretisation discretisation, Cells cells) {
        this.discretisation = discretisation;
        this.cells = cells;
        double[] weights = Stencils.difference(discretisation.grid().order());
        pairWeights = IntStream.range(0, weights.length)
                .mapToDouble(m -> Arrays.stream(weights, m, weights.length).sum())
                .toArray();
    }

    /** Whether a model may have any. */
    static boolean occurIn(Model model) {
        return model.grid().order() > 2 && model.hasContacts();
    }

    /** One row of A as the solver applies it: {@link Discretisation#rate} with the breaks. */
    public Map<Node, Double> rate(Node node) {
        Map<Node, Double> row = discretisation.rate(node);
        if (cells.hasContacts()) {
            correction(node).forEach((other, weight) -> row.merge(other, weight, Double::sum));
        }
        return row;
    }

    /** What must be added to the kernels' rates among some nodes, in order of row. */
    Map<Node, Map<Node, Double>> corrections(Predicate<Node> among) {
        Map<Node, Map<Node, Double>> rows = new LinkedHashMap<>();
        List<Field> fields = discretisation.equations().waveFields();
        cells.forEachNearAContact((i, j) -> {
            for (Field field : fields) {
                Node node = new Node(field, i, j);
                if (among.test(node)) {
                    Map<Node, Double> row = correction(node);
                    row.entrySet().removeIf(entry -> entry.getValue() == 0 || !among.test(entry.getKey()));
                    if (!row.isEmpty()) {
                        rows.put(node, row);
                    }
                }
            }
        });
        return rows;
    }

    private Map<Node, Double> correction(Node node) {
        Map<Node, Double> row = new LinkedHashMap<>();
        for (Derivative derivative : discretisation.equations().rateOf(node.field())) {
            Axis axis = derivative.axis();
            ObjDoubleConsumer<Node> add =
                    (other, weight) -> discretisation.addFolded(row, other, derivative.sign() * weight);
            if (node.field().stage() == Stage.STRESS) {
                unpair(node, axis, (stress, weight) -> difference(stress, derivative, weight, add));
            } else {
                difference(
                        node,
                        derivative,
                        1,
                        (stress, sign) -> unpair(stress, axis, (other, weight) -> add.accept(other, sign * weight)));
            }
        }
        return row;
    }

    /** The two nodes of the plain difference at a node. */
    private static void difference(Node node, Derivative derivative, double weight, ObjDoubleConsumer<Node> sink) {
        Axis axis = derivative.axis();
        Node origin = new Node(derivative.field(), node.i(), node.j());
        int ahead = node.index(axis) + (node.field().site().half(axis) ? 1 : 0);
        sink.accept(origin.with(axis, ahead), weight);
        sink.accept(origin.with(axis, ahead - 1), -weight);
    }

    /** The weights that undo the pairs of a stress with those beyond a contact. */
    private void unpair(Node stress, Axis axis, ObjDoubleConsumer<Node> sink) {
        for (int direction = -1; direction <= 1; direction += 2) {
            boolean beyond = false;
            for (int m = 1; m < pairWeights.length; m++) {
                Node other = stress.with(axis, stress.index(axis) + direction * m);
                beyond = beyond || side(other) != side(stress);
                if (beyond && !isStretched(stress, axis) && !isStretched(other, axis)) {
                    sink.accept(other, -pairWeights[m]);
                    sink.accept(stress, pairWeights[m]);
                }
            }
        }
    }

    /** A PML changes the differences across it, and no correction would match. */
    private boolean isStretched(Node node, Axis axis) {
        return discretisation.whole().span(axis).depth(Edges.Kind.ABSORBING, node.position(axis)) > 0;
    }

    private int side(Node stress) {
        return sides.computeIfAbsent(stress, node -> {
            Node real = discretisation.original(node);
            Cell cell = cells.cell(real.field().site(), real.i(), real.j(), Set.of(), discretisation.step());
            return discretisation.physics().side(real.field(), cell);
        });
    }
}
