package org.immersa.immersion.surface;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;

/** Grid nodes as plain numbers, for a library's tables and fingerprints. Stored libraries depend on these codes. */
public final class NodeCodes {
    /** More than any physics has fields. */
    private static final int COPY_STRIDE = 16;

    private NodeCodes() {}

    /** One number for a node's field and copy. For the first copy it is the field's index. */
    public static int fieldAndCopy(Node node) {
        return node.field().index() + COPY_STRIDE * node.copy();
    }

    /** The node at (i, j) whose {@link #fieldAndCopy} is given. */
    public static Node node(List<Field> fields, int fieldAndCopy, int i, int j) {
        return new Node(fields.get(fieldAndCopy % COPY_STRIDE), i, j, fieldAndCopy / COPY_STRIDE);
    }

    /** A channel's weights, in a form that a fingerprint takes. */
    public static Map<List<Integer>, Double> of(Map<Node, Double> channel) {
        Map<List<Integer>, Double> coded = new LinkedHashMap<>();
        channel.forEach((node, weight) -> coded.put(List.of(fieldAndCopy(node), node.i(), node.j()), weight));
        return coded;
    }

    public static List<Map<List<Integer>, Double>> of(Footprints footprints) {
        return footprints.channels().stream().map(NodeCodes::of).toList();
    }
}
