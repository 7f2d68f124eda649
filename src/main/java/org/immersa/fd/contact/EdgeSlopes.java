package org.immersa.fd.contact;

import java.util.Map;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * The slope of a velocity across a free edge, as moment sources and potentials need it. A one-sided difference leans
 * hard on the last node, which the mirror leaves a little wrong. No traction acts on the edge, and that takes its place.
 */
final class EdgeSlopes {
    private final Discretisation discretisation;
    private final Model model;
    private @Nullable MaterialMap map;

    EdgeSlopes(Discretisation discretisation, Model model) {
        this.discretisation = discretisation;
        this.model = model;
    }

    /** The weights that give a quantity at a point. */
    Map<Node, Double> weights(Quantity quantity, Point point) {
        Map<Node, Double> weights = discretisation.interpolation(quantity, point);
        Axis normal = quantity.derivative();
        if (normal != null) {
            Patch.Span span = discretisation.whole().span(normal);
            dropLastNode(weights, quantity, point, normal, span.low());
            dropLastNode(weights, quantity, point, normal, span.high());
        }
        return weights;
    }

    private void dropLastNode(Map<Node, Double> weights, Quantity quantity, Point point, Axis normal, Patch.End end) {
        if (end.kind() != Edges.Kind.FREE || onLastNodes(weights, normal, end) == 0) {
            return;
        }
        double h = discretisation.grid().spacing();
        Point foot = normal == Axis.X ? new Point(end.line() * h, point.z()) : new Point(point.x(), end.line() * h);
        Map<Quantity, Double> traction = discretisation.physics().traction(quantity, materialAt(foot));
        double share = onLastNodes(weights, normal, end)
                / onLastNodes(discretisation.interpolation(quantity, foot), normal, end);
        traction.forEach((part, factor) -> discretisation
                .interpolation(part, foot)
                .forEach((node, weight) -> weights.merge(node, -share * factor * weight, Double::sum)));
    }

    private static double onLastNodes(Map<Node, Double> weights, Axis normal, Patch.End end) {
        return weights.entrySet().stream()
                .filter(entry -> Math.abs(entry.getKey().position(normal) - end.line()) <= 0.5)
                .mapToDouble(Map.Entry::getValue)
                .sum();
    }

    /** A hair inside the model, where a shape that ends on the edge still holds. */
    private Material materialAt(Point foot) {
        if (map == null) {
            map = new MaterialMap(model);
        }
        Grid grid = model.grid();
        double hair = 1e-4 * grid.spacing();
        return map.at(
                Math.max(hair, Math.min(grid.width() - hair, foot.x())),
                Math.max(hair, Math.min(grid.depth() - hair, foot.z())));
    }
}
