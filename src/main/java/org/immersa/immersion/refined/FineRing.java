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

/** The nodes of one stage at which a fine grid's window changes, and the operator that reads them. It acts on the rates of the other stage. */
final class FineRing {
    /** Those nodes, and any others at which the incoming field is wanted. */
    final List<Node> nodes;

    final Transfer transfer;

    /** J, from a field at the nodes to a rate at each of the other stage's. */
    final SparseMap operator;

    private FineRing(List<Node> nodes, Transfer transfer, Footprints rows) {
        this.nodes = nodes;
        this.transfer = transfer;
        operator = new SparseMap(rows, nodes);
    }

    /** By stage, for the background on a fine grid. Nodes that cannot move, such as those in a void, are left out. */
    static List<FineRing> of(
            Discretisation coarse,
            Predicate<Node> usable,
            Medium fine,
            Window window,
            List<Node> further,
            Interpolation interpolation,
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
                            new Transfer(coarse, usable, fine, own, interpolation),
                            new Footprints(nodes.get(stage.other().ordinal()).stream()
                                            .map(node -> rows.getOrDefault(node, Map.of()))
                                            .toList())
                                    .times(node -> moves.test(node) ? 1 : 0));
                })
                .toList();
    }
}
