package org.immersa.immersion.surface;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.immersa.fd.contact.Operator;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.scheme.Discretisation;

/**
 * The operator J of a surface, which lets a wavefield through it in one direction.
 *
 * <p>Let W be 1 inside the surface and 0 outside, and let u obey du/dt = M A u. Then W u obeys the same equation with the source J u, where
 *
 * <pre>
 *   J = W A - A W        J[a,b] = (W[a] - W[b]) A[a,b]
 * </pre>
 *
 * J is zero unless a difference crosses the surface, so it touches only a thin ring of nodes. Adding J u there recreates u inside and nothing
 * outside; adding -J u does the reverse. This is the representation theorem, but exact on the grid.
 *
 * <p>Each channel reads a weighted sum of one stage's fields, and adds it to the other stage's rates.
 */
public record Coupling(Footprints read, Footprints write) {
    /** FD injection, J[a,b] = (w[a] - w[b]) A[a,b]: one channel for each node of the ring. Exact for any window. */
    public static Coupling injection(Discretisation discretisation, Window window, Runnable checkpoint) {
        return across(discretisation, window, Operator::rate, checkpoint);
    }

    /** The operator J for some part of A, given by rows. */
    static Coupling across(
            Discretisation discretisation,
            Window window,
            BiFunction<Operator, Node, Map<Node, Double>> part,
            Runnable checkpoint) {
        Map<Node, Map<Node, Double>> rows = new LinkedHashMap<>();
        for (Box support : window.supports()) {
            Box area = support.grown(discretisation.reach());
            Operator operator = new Operator(discretisation, area);
            for (int j = area.top(); j <= area.bottom(); j++) {
                checkpoint.run();
                for (int i = area.left(); i <= area.right(); i++) {
                    if (!window.isFlatAt(i, j, discretisation.reach())) {
                        for (Field field : discretisation.equations().waveFields()) {
                            operator.copies(new Node(field, i, j))
                                    .forEach(node ->
                                            addRow(discretisation, part.apply(operator, node), window, node, rows));
                        }
                    }
                }
            }
        }
        return new Coupling(new Footprints(List.copyOf(rows.values())), Footprints.of(List.copyOf(rows.keySet())));
    }

    private static void addRow(
            Discretisation discretisation,
            Map<Node, Double> row,
            Window window,
            Node node,
            Map<Node, Map<Node, Double>> rows) {
        if (discretisation.whole().holds(node) && !discretisation.isPinned(node)) {

            row.replaceAll((other, weight) -> (window.at(node) - window.at(other)) * weight);
            if (row.values().stream().anyMatch(weight -> weight != 0)) {
                rows.put(node, row);
            }
        }
    }

    public int size() {
        return read.size();
    }
}
