package org.immersa.hybrid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.immersa.model.Point;
import org.locationtech.jts.algorithm.Angle;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.PrecisionModel;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.linearref.LengthIndexedLine;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.linemerge.LineMerger;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.UnaryUnionNG;
import org.locationtech.jts.operation.polygonize.Polygonizer;

/**
 * The outlines of the shapes, cut where they cross and into pieces of about one element. An outline that touches no
 * other is always cut in the same places, so an edit inside a body leaves its contour as it was.
 */
final class Linework {
    /** The region of a point that no shape covers. Any other region is the index of an outline. */
    static final int BACKGROUND = -1;

    private static final GeometryFactory FACTORY = new GeometryFactory();
    private static final double CORNER = Math.toRadians(20);
    private static final double KINK = Math.toRadians(2);
    private static final double TURN_PER_PIECE = Math.toRadians(30);
    /** The field is singular at a corner, so a piece there is cut again at this part of its length. */
    private static final double GRADING = 0.25;
    /** How near an outline, in elements, an inner vertex may lie. */
    private static final double CLEARANCE = 0.6;

    /** The part of a line between two distances along it. */
    record Piece(LengthIndexedLine line, double from, double to, Coordinate start, Coordinate end) {
        Coordinate middle() {
            return line.extractPoint((from + to) / 2);
        }

        List<Piece> cut(double fraction) {
            double at = from + fraction * (to - from);
            Coordinate point = line.extractPoint(at);
            return List.of(new Piece(line, from, at, start, point), new Piece(line, at, to, point, end));
        }
    }

    private final double size;
    private final List<IndexedPointInAreaLocator> regions = new ArrayList<>();
    private final Geometry lines;

    /** In a half-space, all that lies above z = 0 is cut off. */
    Linework(List<List<Point>> outlines, boolean halfSpace, double size) {
        this.size = size;
        PrecisionModel precision = new PrecisionModel(Math.pow(10, 5 - Math.floor(Math.log10(size))));
        List<Geometry> boundaries = new ArrayList<>();
        for (List<Point> outline : outlines) {
            Geometry region =
                    GeometryFixer.fix(FACTORY.createPolygon(Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                            .map(point -> new Coordinate(point.x(), point.z()))
                            .toArray(Coordinate[]::new)));
            regions.add(new IndexedPointInAreaLocator(region));
            Envelope kept = region.getEnvelopeInternal();
            kept.expandBy(size);
            if (halfSpace) {
                kept = new Envelope(kept.getMinX(), kept.getMaxX(), 0, Math.max(size, kept.getMaxY()));
            }
            OverlayNG clip = new OverlayNG(region, FACTORY.toGeometry(kept), precision, OverlayNG.INTERSECTION);
            clip.setStrictMode(true);
            Geometry clipped = clip.getResult();
            if (clipped.getArea() > 0) {
                boundaries.add(clipped.getBoundary());
            }
        }
        lines = boundaries.isEmpty() ? FACTORY.createLineString() : UnaryUnionNG.union(boundaries, FACTORY, precision);
    }

    Envelope envelope() {
        return lines.getEnvelopeInternal();
    }

    /** The topmost outline round a point. */
    int regionAt(Coordinate point) {
        int region = regions.size() - 1;
        while (region > BACKGROUND && regions.get(region).locate(point) == Location.EXTERIOR) {
            region--;
        }
        return region;
    }

    List<Piece> pieces() {
        LineMerger merger = new LineMerger();
        merger.add(lines);
        List<LineString> chains = new ArrayList<>();
        Map<Coordinate, Integer> ends = new HashMap<>();
        for (Object merged : merger.getMergedLineStrings()) {
            LineString chain = (LineString) merged;
            ends.merge(chain.getStartPoint().getCoordinate(), 1, Integer::sum);
            ends.merge(chain.getEndPoint().getCoordinate(), 1, Integer::sum);
            chains.add((LineString) chain.norm());
        }
        Predicate<Coordinate> junction = point -> ends.getOrDefault(point, 0) > 2;
        List<Piece> pieces = new ArrayList<>();
        for (LineString chain : chains) {
            Coordinate[] points = chain.getCoordinates();
            int last = points.length - 1;
            IntPredicate corner = k -> junction.test(points[k])
                    || isCorner(points[k == 0 ? last - 1 : k - 1], points[k], points[k == last ? 1 : k + 1]);
            int from = 0;
            for (int k = 1; k <= last; k++) {
                if (k == last || corner.test(k)) {
                    pieces.addAll(graded(
                            evenPieces(Arrays.copyOfRange(points, from, k + 1)), corner.test(from), corner.test(k)));
                    from = k;
                }
            }
        }
        return pieces;
    }

    /** A lattice of equilateral triangles' vertices, over the enclosed regions that need elements. */
    List<Coordinate> lattice(IntPredicate solid) {
        Polygonizer polygonizer = new Polygonizer();
        polygonizer.add(LineStringExtracter.getGeometry(lines));
        IndexedFacetDistance outlines = new IndexedFacetDistance(lines);
        List<Coordinate> points = new ArrayList<>();
        double pitch = size * Math.sqrt(0.75);
        for (Object polygon : polygonizer.getPolygons()) {
            Geometry face = (Geometry) polygon;
            if (!solid.test(regionAt(face.getInteriorPoint().getCoordinate()))) {
                continue;
            }
            IndexedPointInAreaLocator inside = new IndexedPointInAreaLocator(face);
            Envelope box = face.getEnvelopeInternal();
            for (int row = 1; row * pitch < box.getHeight(); row++) {
                for (double x = size * (row % 2) / 2; x < box.getWidth(); x += size) {
                    Coordinate point = new Coordinate(box.getMinX() + x, box.getMinY() + row * pitch);
                    if (inside.locate(point) == Location.INTERIOR
                            && !outlines.isWithinDistance(FACTORY.createPoint(point), CLEARANCE * size)) {
                        points.add(point);
                    }
                }
            }
        }
        return points;
    }

    private boolean isCorner(Coordinate before, Coordinate at, Coordinate after) {
        boolean longSides = Math.min(at.distance(before), at.distance(after)) > 2 * size;
        return turn(before, at, after) > (longSides ? KINK : CORNER);
    }

    private static double turn(Coordinate before, Coordinate at, Coordinate after) {
        return Math.PI - Angle.angleBetween(before, at, after);
    }

    /** Cuts a smooth line so that no piece is longer than an element or turns too far. */
    private List<Piece> evenPieces(Coordinate[] points) {
        int last = points.length - 1;
        double[] distance = new double[points.length];
        double[] demand = new double[points.length];
        IntToDoubleFunction turn = k -> k == 0 || k == last ? 0 : turn(points[k - 1], points[k], points[k + 1]);
        for (int k = 1; k <= last; k++) {
            double length = points[k].distance(points[k - 1]);
            double bend = (turn.applyAsDouble(k - 1) + turn.applyAsDouble(k)) / 2;
            distance[k] = distance[k - 1] + length;
            demand[k] = demand[k - 1] + Math.max(length / size, bend / TURN_PER_PIECE);
        }
        LengthIndexedLine line = new LengthIndexedLine(FACTORY.createLineString(points));
        int count = (int) Math.max(1, Math.ceil(demand[last] - 0.05));
        List<Piece> pieces = new ArrayList<>();
        Piece rest = new Piece(line, 0, distance[last], points[0], points[last]);
        for (int n = 1, k = 1; n < count; n++) {
            double share = demand[last] * n / count;
            while (demand[k] < share) {
                k++;
            }
            double at =
                    distance[k] - (demand[k] - share) / (demand[k] - demand[k - 1]) * (distance[k] - distance[k - 1]);
            List<Piece> parts = rest.cut((at - rest.from()) / (rest.to() - rest.from()));
            pieces.add(parts.get(0));
            rest = parts.get(1);
        }
        pieces.add(rest);
        return pieces;
    }

    private List<Piece> graded(List<Piece> pieces, boolean atStart, boolean atEnd) {
        if (pieces.get(pieces.size() - 1).to() < size) {
            return pieces;
        }
        if (atStart) {
            pieces.addAll(0, pieces.remove(0).cut(GRADING));
        }
        if (atEnd) {
            pieces.addAll(pieces.remove(pieces.size() - 1).cut(1 - GRADING));
        }
        return pieces;
    }
}
