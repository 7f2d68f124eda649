package org.immersa.immersion.refined;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.surface.Coupling;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.immersion.surface.Window;

/** The operators on a fine grid's ring that read the fields of one stage. They act on the rates of the other. */
final class FineRing {
    /** The ring's nodes of this stage, and any others at which the incoming field is wanted. */
    final List<Node> nodes;

    final Transfer transfer;

    /** The rows of J, one for each of the other stage's {@link #nodes}. */
    final Footprints rows;

    /** J and J W, for a field at the nodes. */
    final SparseMap all;

    final SparseMap inside;

    private FineRing(List<Node> nodes, Transfer transfer, Footprints rows, Window window) {
        this.nodes = nodes;
        this.transfer = transfer;
        this.rows = rows;
        all = new SparseMap(rows, nodes);
        inside = new SparseMap(rows.times(window::at), nodes);
    }

    /** By stage, for the background on a fine grid. Nodes that cannot move, such as those in a void, are left out. */
    static List<FineRing> of(
            Discretisation coarse,
            Predicate<Node> usable,
            Medium fine,
            Window window,
            List<Node> further,
            Runnable checkpoint) {
        Coupling coupling = Coupling.injection(fine.discretisation(), window, checkpoint);
        Map<Node, Map<Node, Double>> rows = new HashMap<>();
        for (int k = 0; k < coupling.size(); k++) {
            rows.put(coupling.write().nodes[k], coupling.read().channels().get(k));
        }
        Predicate<Node> moves = node -> fine.response(node) > 0;
        List<List<Node>> nodes = Stream.of(Stage.values())
                .map(stage -> Stream.concat(Stream.of(coupling.write().nodes), further.stream())
                        .filter(node -> node.field().stage() == stage && moves.test(node))
                        .distinct()
                        .toList())
                .toList();
        return Stream.of(Stage.values())
                .map(stage -> {
                    checkpoint.run();
                    List<Node> own = nodes.get(stage.ordinal());
                    return new FineRing(
                            own,
                            new Transfer(coarse, usable, fine, own),
                            new Footprints(nodes.get(stage.other().ordinal()).stream()
                                            .map(node -> rows.getOrDefault(node, Map.of()))
                                            .toList())
                                    .times(node -> moves.test(node) ? 1 : 0),
                            window);
                })
                .toList();
    }
}
