package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.LineSegment;

/** The buried boundary of all bodies, and how to integrate over it. Nodes on solid segments are numbered first. */
final class Contour {
    private static final double[] GAUSS_POINTS = {0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)};
    private static final double[] GAUSS_WEIGHTS = {5 / 18.0, 8 / 18.0, 5 / 18.0};
    /** An arc is halved until the observer is this many of its lengths away; Gauss's rule is then good to 1e-5. */
    static final double FAR = 2;
    /** What is left of a logarithmic singularity after so many halvings is below 1e-5 too. */
    private static final int MOST_HALVINGS = 11;

    private static final int SEGMENTS_PER_NULL_POINT = 3;

    /** Takes one quadrature point. (nx, nz) is the outward normal times the length that the point stands for. */
    interface Visitor {
        void accept(int segment, double t, double x, double z, double nx, double nz);
    }

    /** The point of the contour nearest another. */
    record Foot(int segment, double t, double distance) {}

    private final List<Segment> segments;
    private final boolean halfSpace;
    private final List<Point> nodes;
    private final int[][] numbers;
    private final int solidNodes;
    private final double[] lengths;
    private final Envelope envelope = new Envelope();

    Contour(List<Segment> unordered, boolean halfSpace) {
        this.halfSpace = halfSpace;
        segments = unordered.stream()
                .sorted(Comparator.comparing((Segment segment) -> !segment.solid())
                        .thenComparingDouble(segment -> segment.middle().x())
                        .thenComparingDouble(segment -> segment.middle().z()))
                .toList();
        Map<Point, Integer> numbering = new LinkedHashMap<>();
        int solid = 0;
        for (Segment segment : segments) {
            segment.nodes().forEach(node -> numbering.putIfAbsent(node, numbering.size()));
            solid = segment.solid() ? numbering.size() : solid;
        }
        solidNodes = solid;
        nodes = List.copyOf(numbering.keySet());
        for (Point node : nodes) {
            envelope.expandToInclude(node.x(), node.z());
            envelope.expandToInclude(node.x(), halfSpace ? 0 : node.z());
        }
        numbers = segments.stream()
                .map(segment ->
                        segment.nodes().stream().mapToInt(numbering::get).toArray())
                .toArray(int[][]::new);
        lengths = segments.stream()
                .mapToDouble(segment -> segment.start().distance(segment.end()))
                .toArray();
    }

    /** In an order that depends on nothing but the segments themselves. */
    List<Segment> segments() {
        return segments;
    }

    boolean halfSpace() {
        return halfSpace;
    }

    List<Point> nodes() {
        return nodes;
    }

    /** Holds all bodies. A copy. */
    Envelope envelope() {
        return envelope.copy();
    }

    int solidNodes() {
        return solidNodes;
    }

    /** The numbers of a segment's three nodes. Not a copy. */
    int[] numbers(int segment) {
        return numbers[segment];
    }

    /** Visits the points that integrate a kernel which is singular at an observer. */
    void integrate(double x, double z, Visitor visitor) {
        for (int segment = 0; segment < lengths.length; segment++) {
            integrate(segment, x, z, visitor);
        }
    }

    void integrate(int segment, double x, double z, Visitor visitor) {
        integrate(segment, 0, 1, x, z, visitor);
    }

    /** Visits the points that integrate a smooth function over the part of a segment from one t to {@code span} beyond. */
    void gauss(int segment, double from, double span, Visitor visitor) {
        Segment arc = segments.get(segment);
        for (int k = 0; k < GAUSS_POINTS.length; k++) {
            double t = from + span * GAUSS_POINTS[k];
            double weight = span * GAUSS_WEIGHTS[k];
            Point at = arc.at(t);
            Point tangent = arc.tangent(t);
            visitor.accept(segment, t, at.x(), at.z(), weight * tangent.z(), -weight * tangent.x());
        }
    }

    private void integrate(int segment, double from, double span, double x, double z, Visitor visitor) {
        Point centre = segments.get(segment).at(from + span / 2);
        double dx = centre.x() - x;
        double dz = centre.z() - z;
        double reach = FAR * span * lengths[segment];
        if (dx * dx + dz * dz >= reach * reach || span * (1 << MOST_HALVINGS) <= 1) {
            gauss(segment, from, span, visitor);
        } else {
            integrate(segment, from, span / 2, x, z, visitor);
            integrate(segment, from + span / 2, span / 2, x, z, visitor);
        }
    }

    /** The part of a small disc round a point that lies outside the bodies and their images: 1/2 on a smooth wall. */
    double exposure(Point point) {
        return 1 - (subtended(point.x(), point.z()) + (halfSpace ? subtended(point.x(), -point.z()) : 0));
    }

    private double subtended(double x, double z) {
        double[] angle = new double[1];
        integrate(x, z, (segment, t, px, pz, nx, nz) -> {
            double dx = px - x;
            double dz = pz - z;
            angle[0] += (dx * nx + dz * nz) / (dx * dx + dz * dz);
        });
        return angle[0] / (2 * Math.PI);
    }

    /** Null if the contour is farther away than {@code within}. */
    @Nullable
    Foot nearest(Point point, double within) {
        Foot best = null;
        for (int segment = 0; segment < lengths.length; segment++) {
            Segment arc = segments.get(segment);
            double reach = within + lengths[segment];
            if (Math.abs(arc.middle().x() - point.x()) < reach
                    && Math.abs(arc.middle().z() - point.z()) < reach) {
                double t = arc.nearest(point);
                double distance = arc.at(t).distance(point);
                if (distance < (best == null ? within : best.distance())) {
                    best = new Foot(segment, t, distance);
                }
            }
        }
        return best;
    }

    /**
     * Points inside the bodies, where the integral must cancel the incident field. They lie at irregular depths behind
     * every few segments, so that every body has some and no mode has nodal lines through them all.
     */
    List<Point> nullPoints() {
        SplittableRandom random = new SplittableRandom(1);
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < segments.size(); k += SEGMENTS_PER_NULL_POINT) {
            Point from = segments.get(k).middle();
            Point tangent = segments.get(k).tangent(0.5);
            double depth = random.nextDouble(0.15, 0.6) * width(k, from, from.plus(-tangent.z(), tangent.x()));
            Point point = from.plus(-depth * tangent.z(), depth * tangent.x());
            if (Double.isFinite(depth) && Math.abs(exposure(point)) < 0.01) {
                points.add(point);
            }
        }
        return points;
    }

    /** How far a ray from a segment runs before it meets another or the surface, in units of its first step. */
    private double width(int own, Point from, Point through) {
        LineSegment ray = new LineSegment(from.x(), from.z(), through.x(), through.z());
        double least =
                halfSpace && through.z() < from.z() ? from.z() / (from.z() - through.z()) : Double.POSITIVE_INFINITY;
        for (int k = 0; k < segments.size(); k++) {
            Segment other = segments.get(k);
            LineSegment chord = new LineSegment(
                    other.start().x(),
                    other.start().z(),
                    other.end().x(),
                    other.end().z());
            Coordinate crossing = k == own ? null : ray.lineIntersection(chord);
            if (crossing != null
                    && Math.abs(chord.projectionFactor(crossing) - 0.5) < 0.501
                    && ray.projectionFactor(crossing) > 0) {
                least = Math.min(least, ray.projectionFactor(crossing));
            }
        }
        return least;
    }

    /** Turns nodal forces on the solid segments into the tractions at their nodes. */
    DMatrixRMaj forcesToTractions() {
        DMatrixRMaj overlaps = new DMatrixRMaj(solidNodes, solidNodes);
        for (int k = 0; k < segments.size() && segments.get(k).solid(); k++) {
            gauss(k, 0, 1, (segment, t, x, z, nx, nz) -> {
                for (int pair = 0; pair < 9; pair++) {
                    overlaps.add(
                            numbers[segment][pair / 3],
                            numbers[segment][pair % 3],
                            Segment.shape(pair / 3, t) * Segment.shape(pair % 3, t) * Math.hypot(nx, nz));
                }
            });
        }
        if (solidNodes > 0) {
            CommonOps_DDRM.invertSPD(overlaps, overlaps);
        }
        return overlaps;
    }
}
