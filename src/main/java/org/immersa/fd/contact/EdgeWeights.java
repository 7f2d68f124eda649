package org.immersa.fd.contact;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Edges;
import org.immersa.model.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The end correction of a solid's free edge, for the nodes of a box. The grid's energy is a trapezoidal or a midpoint sum over the
 * rows, and a mirror gives the velocities a kink. Both leave an error of second order that is the slope of the energy across the
 * edge. As in Gregory's quadrature, it is cancelled by moving some weight between the last three rows. Only masses and moduli
 * change, so the operator stays reciprocal and a step costs no more.
 *
 * <p>A fluid's images are exact, and it needs no weights. Immutable.
 */
public final class EdgeWeights {
    /** In half spacings: the deepest place that has a weight. */
    private static final int DEEPEST = 5;

    /**
     * What each place gains, as a share of its own, by depth in half spacings. The gains of the nodes add up to nothing, given that
     * the cell on the edge is a half one, and so do the masses of the half nodes. The shear stress nearly vanishes, so its stiffness need not.
     * They are fitted to the speeds of Rayleigh and Lamb waves, for vp/vs from 1.6 to 3.5 and from 6 nodes a wavelength up.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Gains(double[] mass, double[] stiffness) {
        Gains(double nodes, double firstHalf, double thirdHalf, double shear) {
            this(
                    new double[] {-2 * nodes, firstHalf, nodes, -firstHalf - thirdHalf, 0, thirdHalf},
                    new double[] {-2 * nodes, shear, nodes, 0, 0, 0});
        }

        /** A traction is what accelerates all the mass between it and the edge, so it gains what that mass does. */
        double traction(int depth) {
            double gain = 0;
            for (int above = depth - 1; above >= 0; above -= 2) {
                gain += (above == 0 ? 1 : 2) * mass[above] / depth;
            }
            return gain;
        }
    }

    private static final Gains AT_ORDER_4 = new Gains(0.0606, 0.116, 0.04, -0.0285);
    private static final Gains ABOVE_ORDER_4 = new Gains(0.0558, 0.124, 0.04, -0.0875);

    /** The rows along one edge, and their images. */
    private static final class Strip {
        final Axis normal;
        final int line;
        final int inward;
        final Box box;

        /** By site and node of the box: how far the weights apply, from 0 to 1. */
        final double[][] shares;

        Strip(Axis normal, int line, int inward, Box box) {
            this.inward = inward;
            this.normal = normal;
            this.line = line;
            this.box = box;
            shares = new double[Site.values().length][(int) box.size()];
        }

        /** In half spacings. */
        int depth(Node node) {
            return Math.abs(node.halves(normal) - 2 * line);
        }

        /** The node across from another, at a depth in half spacings. */
        Node at(Node node, int depth) {
            return node.with(normal, (2 * line + inward * depth) >> 1);
        }

        double share(Node node) {
            return box.contains(node.i(), node.j()) ? shares[node.field().site().ordinal()][index(node)] : 0;
        }

        int index(Node node) {
            return (node.j() - box.top()) * box.columns() + node.i() - box.left();
        }
    }

    private final List<Strip> strips = new ArrayList<>();
    private final Gains gains;

    /** On nodes, and on half nodes. */
    private final MirrorKink[] kinks;

    private final Discretisation discretisation;

    /** {@code cells} must cover the box. A model of one phase needs none. */
    public EdgeWeights(Discretisation discretisation, Set<Phase> phases, @Nullable Cells cells, Box nodes) {
        this.discretisation = discretisation;
        kinks = new MirrorKink[] {
            new MirrorKink(discretisation.grid().order(), false),
            new MirrorKink(discretisation.grid().order(), true)
        };
        gains = discretisation.grid().order() == 4 ? AT_ORDER_4 : ABOVE_ORDER_4;
        if (!discretisation.correctsFreeEdges()
                || phases.stream().allMatch(phase -> phase.isLighterThan(Phase.SOLID))) {
            return;
        }
        for (Axis normal : Axis.values()) {
            Patch.Span span = discretisation.whole().span(normal);
            for (Patch.End end : List.of(span.low(), span.high())) {
                Box rows = normal == Axis.X
                        ? new Box(end.line() - 3, nodes.top(), end.line() + 2, nodes.bottom())
                        : new Box(nodes.left(), end.line() - 3, nodes.right(), end.line() + 2);
                if (end.kind() == Edges.Kind.FREE && rows.overlaps(nodes)) {
                    Strip strip = new Strip(
                            normal, end.line(), end.equals(span.low()) ? 1 : -1, rows.intersection(nodes.grown(1)));
                    fill(strip, discretisation, phases.size() > 1 ? cells : null, nodes);
                    strips.add(strip);
                }
            }
        }
    }

    private static void fill(Strip strip, Discretisation discretisation, @Nullable Cells cells, Box nodes) {
        for (Field field : discretisation.equations().waveFields()) {
            for (int j = strip.box.top(); j <= strip.box.bottom(); j++) {
                for (int i = strip.box.left(); i <= strip.box.right(); i++) {
                    Node node = new Node(field, i, j);
                    int depth = strip.depth(node);
                    double share = depth > DEEPEST ? 0 : 1;
                    // Weight moves only as far as all its rows are solid. Otherwise a wall that has lost a cell would
                    // gain
                    // or lose mass.
                    for (int row = depth % 2; cells != null && share > 0 && row <= DEEPEST; row += 2) {
                        Node other = strip.at(node, row);
                        // Without contacts, a shape must be felt in its own cells alone.
                        if (cells.hasContacts() || (row == depth && nodes.contains(other.i(), other.j()))) {
                            share = Math.min(share, solidShare(discretisation, cells, other));
                        }
                    }
                    strip.shares[field.site().ordinal()][strip.index(node)] = share;
                }
            }
        }
    }

    private static double solidShare(Discretisation discretisation, Cells cells, Node node) {
        return 1
                - cells.cell(node.field().site(), node.i(), node.j(), Set.of(), discretisation.step())
                        .mean(material -> discretisation.phase(material).isLighterThan(Phase.SOLID) ? 1 : 0);
    }

    /** What the coefficients of a node's rates are multiplied by: the weight for a modulus, and one over it for a buoyancy. */
    public double factor(Node node) {
        boolean stress = node.field().stage() == Stage.STRESS;
        double weight = 1;
        for (Strip strip : strips) {
            double share = strip.share(node);
            weight *= share == 0 ? 1 : 1 + share * (stress ? gains.stiffness : gains.mass)[strip.depth(node)];
        }
        return stress ? weight : 1 / weight;
    }

    /** What the solver holds at a node, over the true field there. Only stresses differ. */
    public double held(Node node) {
        double held = 1;
        for (Strip strip : strips) {
            double share = node.field().stage() == Stage.STRESS ? strip.share(node) : 0;
            if (share > 0) {
                boolean traction = discretisation.equations().parity(node.field(), strip.normal, Edges.Kind.FREE) < 0;
                held *= 1 + share * (traction ? gains.traction(strip.depth(node)) : gains.stiffness[strip.depth(node)]);
            }
        }
        return held;
    }

    /** Turns weights of the field at the nodes into weights of what they hold, for the fields that have a {@link MirrorKink}. */
    Map<Node, Double> unkinked(Map<Node, Double> given) {
        Map<Node, Double> weights = given;
        for (Strip strip : strips) {
            Map<Node, Double> spread = new LinkedHashMap<>();
            weights.forEach((node, weight) -> {
                int depth = strip.depth(node);
                boolean kinked = depth < 2 * MirrorKink.NODES
                        && discretisation.equations().parity(node.field(), strip.normal, Edges.Kind.FREE) > 0;
                double share = kinked ? strip.share(strip.at(node, depth % 2)) : 0;
                spread.merge(node, (1 - share) * weight, Double::sum);
                for (int k = 0; share > 0 && k < MirrorKink.NODES; k++) {
                    discretisation.addFolded(
                            spread,
                            strip.at(node, 2 * k + depth % 2),
                            share * weight * kinks[depth % 2].share(k, depth / 2));
                }
            });
            weights = spread;
        }
        return weights;
    }

    /** Whether any field with these indices may have a weight. */
    public boolean reaches(int i, int j) {
        for (Strip strip : strips) {
            if (strip.box.contains(i, j)) {
                return true;
            }
        }
        return false;
    }

    /** Visits each node of a field in a box that is not held as it is, once, with its {@link #held}. */
    public void forEachHeld(Field field, Box within, ObjDoubleConsumer<Node> visitor) {
        strips.stream()
                .filter(strip -> strip.box.overlaps(within))
                .map(strip -> strip.box.intersection(within))
                .flatMap(box -> IntStream.range(0, (int) box.size())
                        .mapToObj(k -> new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns())))
                .filter(node -> held(node) != 1)
                .distinct()
                .forEach(node -> visitor.accept(node, held(node)));
    }
}
