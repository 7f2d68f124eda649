package org.immersa.fd.contact;

import java.util.List;
import java.util.Map;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * A velocity beside a free edge, and its slope across the edge. One-sided weights lean hard on the last nodes, which the mirror leaves
 * a little wrong. No traction acts on the edge, which gives the slope across it from slopes along it, and that takes their place.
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
        for (Axis normal : Axis.values()) {
            Patch.Span span = discretisation.whole().span(normal);
            for (Patch.End end : List.of(span.low(), span.high())) {
                if (end.kind() != Edges.Kind.FREE) {
                    continue;
                }
                if (quantity.derivative() == normal) {
                    dropLastNode(weights, quantity, point, normal, end);
                } else if (quantity.derivative() == null) {
                    calm(weights, quantity, point, normal, end);
                }
            }
        }
        return weights;
    }

    /**
     * The cubic that continues a velocity to the edge has large weights of alternating sign, so a receiver would hear a source beside it
     * far too loudly. This takes off as much of the traction as brings them nearest to those of a smooth mirror image.
     */
    private void calm(Map<Node, Double> weights, Quantity quantity, Point point, Axis normal, Patch.End end) {
        Point foot = foot(point, normal, end);
        if (foot.distance(point) > Stencils.SINC_REACH * discretisation.grid().spacing()) {
            return;
        }
        Quantity slope = new Quantity(quantity.field(), normal);
        Map<Quantity, Double> traction = discretisation.physics().traction(slope, materialAt(foot));
        if (traction.isEmpty()) {
            return;
        }
        Map<Node, Double> mirrored = discretisation.mirroredInterpolation(quantity, point);
        double overlap = 0;
        double size = 0;
        for (Map.Entry<Node, Double> tap :
                discretisation.interpolation(slope, foot).entrySet()) {
            overlap += tap.getValue()
                    * (weights.getOrDefault(tap.getKey(), 0.0) - mirrored.getOrDefault(tap.getKey(), 0.0));
            size += tap.getValue() * tap.getValue();
        }
        if (overlap != 0) {
            subtract(weights, overlap / size, traction, foot);
        }
    }

    private Point foot(Point point, Axis normal, Patch.End end) {
        double line = end.line() * discretisation.grid().spacing();
        return normal == Axis.X ? new Point(line, point.z()) : new Point(point.x(), line);
    }

    private void subtract(Map<Node, Double> weights, double share, Map<Quantity, Double> traction, Point foot) {
        traction.forEach((part, factor) -> discretisation
                .interpolation(part, foot)
                .forEach((node, weight) -> weights.merge(node, -share * factor * weight, Double::sum)));
    }

    private void dropLastNode(Map<Node, Double> weights, Quantity quantity, Point point, Axis normal, Patch.End end) {
        if (onLastNodes(weights, normal, end) == 0) {
            return;
        }
        Point foot = foot(point, normal, end);
        Map<Quantity, Double> traction = discretisation.physics().traction(quantity, materialAt(foot));
        double share = onLastNodes(weights, normal, end)
                / onLastNodes(discretisation.interpolation(quantity, foot), normal, end);
        subtract(weights, share, traction, foot);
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
