package org.immersa.immersion.surface;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Point;

/**
 * The nodes that the surfaces use, taken from the very operators that a live or exact run applies.
 *
 * @param fields all those of the grid, in use or not
 */
public record SurfaceNodes(List<Field> fields, List<Use> recording, List<Use> emitting) {
    /**
     * One node of a surface.
     *
     * @param weights with MPS, its interpolation weight times the corner rule's, without the sign of the normal, and
     *     none for a node on the line; with injection, the difference coefficients by which it is read across the surface
     */
    public record Use(Field field, Point at, List<Double> weights) {}

    /** The surfaces' nodes in a valid model with immersion. */
    public static SurfaceNodes of(Model model) {
        SurfacePair surfaces = new SurfacePair(model);
        Discretisation discretisation = surfaces.layout.discretisation();
        boolean mps = Objects.requireNonNull(model.immersion()).scheme() == Immersion.Scheme.MPS;
        return new SurfaceNodes(
                discretisation.equations().waveFields(),
                uses(discretisation, surfaces.recording, mps),
                uses(discretisation, surfaces.emitting, mps));
    }

    private static List<Use> uses(Discretisation discretisation, Coupling coupling, boolean mps) {
        Map<Node, Set<Double>> weights = new LinkedHashMap<>();
        coupling.write().nodes().forEach(node -> weights.put(node, new LinkedHashSet<>()));
        // Of the two channels of an MPS pair, the first reads across the line and the second is its transpose.
        for (int k = 0; k < coupling.size(); k += mps ? 2 : 1) {
            Map<Node, Double> channel = coupling.read().channels().get(k);
            double sign = mps
                    ? Math.signum(channel.values().stream().mapToDouble(w -> w).sum())
                    : 1;
            channel.forEach((node, weight) -> weights.computeIfAbsent(node, unused -> new LinkedHashSet<>())
                    .add(sign * weight));
        }
        return weights.entrySet().stream()
                .map(entry -> new Use(
                        entry.getKey().field(), discretisation.position(entry.getKey()), List.copyOf(entry.getValue())))
                .toList();
    }
}
