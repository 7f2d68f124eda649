package org.immersa.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LineString;
import org.locationtech.jts.geom.util.LineStringExtracter;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/** The lines between regions, and the search for the first one that a ray meets. */
final class Boundaries {
    private static final GeometryFactory FACTORY = new GeometryFactory();
    /** In sizes of the model: how far a line that leaves it runs on. */
    private static final double FAR = 1000;

    /**
     * A line with one region all along each side.
     *
     * @param under the side that lies below where the line runs to the right
     */
    record Line(List<Point> points, Region over, Region under) {
        /** The span is in metres, and so wide that no ray gets round it. */
        static Line level(double z, double span, Region over, Region under) {
            return new Line(List.of(new Point(-span, z), new Point(span, z)), over, under);
        }
    }

    /**
     * Where a ray meets a line.
     *
     * @param time after the ray's start, in seconds
     * @param normal of length 1, towards the region beyond
     */
    record Hit(double time, Line line, Point normal, Region beyond) {}

    private record Piece(Point from, Point to, Line line) {}

    private final List<Line> lines;
    private final List<Piece> pieces = new ArrayList<>();
    /** Node n of a binary tree bounds a run of pieces, and nodes 2n and 2n + 1 bound its halves. */
    private final Envelope[] boxes;

    Boundaries(List<Line> lines) {
        this.lines = List.copyOf(lines);
        for (Line line : lines) {
            for (int k = 1; k < line.points.size(); k++) {
                pieces.add(new Piece(line.points.get(k - 1), line.points.get(k), line));
            }
        }
        boxes = new Envelope[4 * pieces.size()];
        if (!pieces.isEmpty()) {
            bound(1, 0, pieces.size());
        }
    }

    /**
     * The visible parts of a model's outlines and edges. An outline that reaches an edge runs straight on from it, as the
     * materials do in an absorbing layer.
     */
    static Boundaries of(Model model, Function<Point, Region> regionAt) {
        Grid grid = model.grid();
        double width = grid.width();
        double depth = grid.depth();
        double far = FAR * (width + depth);
        double hair = 1e-5 * grid.spacing();
        Geometry area = FACTORY.toGeometry(new Envelope(0, width, 0, depth));
        List<Geometry> all = new ArrayList<>();
        for (double z : new double[] {0, depth}) {
            all.add(string(Stream.of(new Point(-far, z), new Point(far, z))));
        }
        for (double x : new double[] {0, width}) {
            all.add(string(Stream.of(new Point(x, -far), new Point(x, far))));
        }
        for (Shape shape : model.visibleShapes()) {
            for (List<Point> body : shape.change() == null ? shape.geometry().bodies(grid) : List.<List<Point>>of()) {
                LineString ring = string(Stream.concat(body.stream(), Stream.of(body.get(0))));
                for (List<Point> part : parts(OverlayNGRobust.overlay(ring, area, OverlayNG.INTERSECTION))) {
                    all.add(string(part.stream()));
                    for (Point point : part) {
                        double dx = point.x() < hair ? -far : point.x() > width - hair ? far : 0;
                        double dz = point.z() < hair ? -far : point.z() > depth - hair ? far : 0;
                        if ((dx == 0) != (dz == 0)) {
                            all.add(string(Stream.of(point, point.plus(dx, dz))));
                        }
                    }
                }
            }
        }
        // The union cuts the lines wherever they cross, so each part has the same two regions all along.
        return new Boundaries(parts(OverlayNGRobust.union(all)).stream()
                .map(points -> {
                    int longest = IntStream.range(1, points.size())
                            .reduce(1, (a, b) -> length(points, a) >= length(points, b) ? a : b);
                    Point from = points.get(longest - 1);
                    Point to = points.get(longest);
                    Point middle = new Point((from.x() + to.x()) / 2, (from.z() + to.z()) / 2);
                    Point normal = normal(from, to);
                    return new Line(
                            points,
                            regionAt.apply(middle.along(normal, -hair)),
                            regionAt.apply(middle.along(normal, hair)));
                })
                .filter(line -> line.over != line.under)
                .toList());
    }

    private static double length(List<Point> points, int end) {
        return points.get(end - 1).distance(points.get(end));
    }

    private static LineString string(Stream<Point> points) {
        return FACTORY.createLineString(
                points.map(point -> new Coordinate(point.x(), point.z())).toArray(Coordinate[]::new));
    }

    private static List<List<Point>> parts(Geometry geometry) {
        List<?> strings = LineStringExtracter.getLines(geometry);
        return strings.stream()
                .map(string -> Arrays.stream(((LineString) string).getCoordinates())
                        .map(corner -> new Point(corner.x, corner.y))
                        .toList())
                .filter(points -> points.size() > 1)
                .toList();
    }

    /** Towards the side that is called under. */
    private static Point normal(Point from, Point to) {
        double dx = to.x() - from.x();
        double dz = to.z() - from.z();
        double length = Math.sqrt(dx * dx + dz * dz);
        return new Point(-dz / length, dx / length);
    }

    Boundaries with(Line line) {
        return new Boundaries(Stream.concat(lines.stream(), Stream.of(line)).toList());
    }

    private Envelope bound(int node, int first, int end) {
        Envelope box;
        if (end - first == 1) {
            Piece piece = pieces.get(first);
            box = new Envelope(piece.from.x(), piece.to.x(), piece.from.z(), piece.to.z());
            box.expandBy(1e-9 * box.getDiameter());
        } else {
            box = new Envelope(bound(2 * node, first, (first + end) / 2));
            box.expandToInclude(bound(2 * node + 1, (first + end) / 2, end));
        }
        boxes[node] = box;
        return box;
    }

    /** The first line that a straight ray meets within some seconds, or null. */
    @Nullable
    Hit first(Point from, Point velocity, double within) {
        return pieces.isEmpty() ? null : first(1, 0, pieces.size(), from, velocity, within);
    }

    private @Nullable Hit first(int node, int first, int end, Point from, Point velocity, double within) {
        if (end - first == 1) {
            return hit(pieces.get(first), from, velocity, within);
        } else if (misses(boxes[node], from, velocity, within)) {
            return null;
        }
        int middle = (first + end) / 2;
        Hit early = first(2 * node, first, middle, from, velocity, within);
        Hit late = first(2 * node + 1, middle, end, from, velocity, early == null ? within : early.time);
        return late == null ? early : late;
    }

    /** Whether the box lies beside the ray's line, or beside the box round the ray. */
    private static boolean misses(Envelope box, Point from, Point velocity, double within) {
        double beside = ((box.getMinX() + box.getMaxX()) / 2 - from.x()) * velocity.z()
                - ((box.getMinY() + box.getMaxY()) / 2 - from.z()) * velocity.x();
        double dx = within * velocity.x();
        double dz = within * velocity.z();
        return 2 * Math.abs(beside) > box.getWidth() * Math.abs(velocity.z()) + box.getHeight() * Math.abs(velocity.x())
                || from.x() + Math.max(0, dx) < box.getMinX()
                || from.x() + Math.min(0, dx) > box.getMaxX()
                || from.z() + Math.max(0, dz) < box.getMinY()
                || from.z() + Math.min(0, dz) > box.getMaxY();
    }

    private static @Nullable Hit hit(Piece piece, Point from, Point velocity, double within) {
        double dx = piece.to.x() - piece.from.x();
        double dz = piece.to.z() - piece.from.z();
        double x = piece.from.x() - from.x();
        double z = piece.from.z() - from.z();
        double crossing = velocity.z() * dx - velocity.x() * dz;
        double time = (z * dx - x * dz) / crossing;
        double place = (z * velocity.x() - x * velocity.z()) / crossing;
        // The ends overlap a little, so that no ray slips between two pieces.
        if (!(time > 0 && time < within && place > -1e-9 && place < 1 + 1e-9)) {
            return null;
        }
        return crossing > 0
                ? new Hit(time, piece.line, normal(piece.from, piece.to), piece.line.under)
                : new Hit(time, piece.line, normal(piece.to, piece.from), piece.line.over);
    }
}
