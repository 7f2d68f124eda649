package org.immersa.immersion.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.immersa.fd.contact.Operator;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stencils;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Geometry;
import org.immersa.model.Immersion.Corners;

/**
 * The method of multiple point sources. Along each side of a rectangle, every field on the line is paired with the
 * field that its rate differentiates across the line, interpolated to the line. Each pair makes two channels.
 */
public final class MultiplePointSources {
    private final Discretisation discretisation;
    private final Corners corners;
    private final double[] midpoint;
    private final List<Map<Node, Double>> read = new ArrayList<>();
    private final List<Map<Node, Double>> write = new ArrayList<>();

    private MultiplePointSources(Discretisation discretisation, Corners corners) {
        this.discretisation = discretisation;
        this.corners = corners;
        midpoint = Stencils.midpoint(discretisation.grid().order());
    }

    /** The window is 1 inside the rectangles and a half on their sides. */
    static Coupling coupling(Discretisation discretisation, List<Geometry> rectangles, Corners corners, Window window) {
        MultiplePointSources mps = new MultiplePointSources(discretisation, corners);
        for (Geometry rectangle : rectangles) {
            Box box = Window.nodesRound(rectangle, discretisation.grid());
            Operator operator = new Operator(discretisation, box.grown(discretisation.reach()));
            mps.side(operator, Axis.Z, box.top(), -1, box.left(), box.right());
            mps.side(operator, Axis.X, box.right(), 1, box.top(), box.bottom());
            mps.side(operator, Axis.Z, box.bottom(), 1, box.left(), box.right());
            mps.side(operator, Axis.X, box.left(), -1, box.top(), box.bottom());
        }
        // Point sources stand for plain differences. What a contact adds to those is injected.
        Coupling rest = Coupling.across(discretisation, window, Operator::beyondPlain, () -> {});
        mps.read.addAll(rest.read().channels());
        mps.write.addAll(rest.write().channels());
        return new Coupling(new Footprints(mps.read), new Footprints(mps.write));
    }

    private void side(Operator operator, Axis normal, int line, int outward, int from, int to) {
        Axis along = normal == Axis.X ? Axis.Z : Axis.X;
        for (int index = from - midpoint.length; index <= to + midpoint.length; index++) {
            for (Field field : discretisation.equations().waveFields()) {
                Node node = new Node(field, index, index).with(normal, line);
                for (Derivative derivative : discretisation.equations().rateOf(field)) {
                    if (derivative.axis() == normal && !field.site().half(normal)) {
                        for (Node copy : operator.copies(node)) {
                            pair(copy, derivative, outward, node.position(along) - from, to - node.position(along));
                        }
                    }
                }
            }
        }
    }

    private void pair(Node node, Derivative derivative, int outward, double fromStart, double toEnd) {
        Axis normal = derivative.axis();
        Map<Node, Double> across = new LinkedHashMap<>();
        for (int l = 0; l < midpoint.length; l++) {
            for (int side : new int[] {-1, 1}) {
                double weight = midpoint[l] * cornerWeight(fromStart, toEnd, side == outward);
                if (weight != 0) {
                    int index = node.index(normal) + (side > 0 ? l : -1 - l);
                    across.put(
                            new Node(derivative.field(), node.i(), node.j(), node.copy()).with(normal, index),
                            outward * derivative.sign() * weight);
                }
            }
        }
        if (!across.isEmpty()) {
            read.addAll(List.of(across, Map.of(node, 1.0)));
            write.addAll(List.of(Map.of(node, 1.0), across));
        }
    }

    /** By the pair's distances in cells from the side's two ends, which are negative beyond them. */
    private double cornerWeight(double fromStart, double toEnd, boolean partnerOutside) {
        if (corners == Corners.HALF) {
            // A corner's measurement point owns the half position after it.
            return fromStart < 0 || toEnd < -0.5 ? 0 : fromStart <= 0.5 || toEnd <= 0 ? 0.5 : 1;
        }
        if (corners == Corners.PAPER || midpoint.length == 1) {
            double nearer = Math.min(fromStart, toEnd);
            return nearer > 0 || (nearer == 0 && partnerOutside) ? 1 : 0;
        }
        return endWeight(fromStart, midpoint.length) + endWeight(toEnd, midpoint.length) - 1;
    }

    /**
     * The weight of a sample in a quadrature that starts a distance before it: the Euler-Maclaurin end correction, to
     * the order of the stencil. Each cell is integrated through the nearest samples, and a sample collects its shares.
     */
    public static double endWeight(double distance, int reach) {
        boolean whole = distance == Math.rint(distance);
        int count = whole ? 2 * reach : 2 * reach - 1;
        double[] offsets = IntStream.range(0, count)
                .mapToDouble(k -> k - (count - 1) / 2.0)
                .toArray();
        double[] shares = Arrays.stream(offsets)
                .filter(offset -> distance - offset > 0)
                .map(offset -> cellIntegral(offsets, offset))
                .toArray();
        return shares.length == count ? 1 : Arrays.stream(shares).sum();
    }

    /** From -1/2 to 1/2, of the polynomial that is 1 at one offset and 0 at the others. */
    private static double cellIntegral(double[] offsets, double own) {
        double[] polynomial = new double[offsets.length];
        polynomial[0] = 1;
        for (double other : offsets) {
            for (int power = polynomial.length - 1; other != own && power >= 0; power--) {
                polynomial[power] =
                        ((power > 0 ? polynomial[power - 1] : 0) - other * polynomial[power]) / (own - other);
            }
        }
        double integral = 0;
        for (int power = 0; power < polynomial.length; power += 2) {
            integral += polynomial[power] * Math.pow(0.5, power) / (power + 1);
        }
        return integral;
    }
}
