package org.immersa.ui.context;

import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.model.Geometry;
import org.immersa.model.Point;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Questions about closed outlines, whose first point is not repeated. */
public final class Outlines {
    private Outlines() {}

    public static boolean contains(List<Point> outline, Point point) {
        return outline.size() >= 3
                && PointLocation.isInRing(
                        coordinate(point),
                        Stream.concat(outline.stream(), Stream.of(outline.get(0)))
                                .map(Outlines::coordinate)
                                .toArray(Coordinate[]::new));
    }

    /** The nearest place on an outline that has points. */
    public static Point nearest(List<Point> outline, Point point) {
        return IntStream.range(0, outline.size())
                .mapToObj(k -> nearest(outline.get(k), outline.get((k + 1) % outline.size()), point))
                .min(Comparator.comparingDouble(point::distance))
                .orElseThrow();
    }

    /** The nearest place on a straight line between two points. */
    public static Point nearest(Point from, Point to, Point point) {
        Coordinate found = new LineSegment(coordinate(from), coordinate(to)).closestPoint(coordinate(point));
        return new Point(found.x, found.y);
    }

    public static boolean isUprightRectangle(List<Point> outline) {
        return outline.size() == 4
                && IntStream.range(0, 4)
                        .allMatch(k ->
                                outline.get(k).x() == outline.get((k + 1) % 4).x()
                                        || outline.get(k).z()
                                                == outline.get((k + 1) % 4).z());
    }

    /** The upright rectangle round some points. */
    public static Geometry.Rectangle bounds(List<Point> points) {
        var xs = points.stream().mapToDouble(Point::x).summaryStatistics();
        var zs = points.stream().mapToDouble(Point::z).summaryStatistics();
        return new Geometry.Rectangle(xs.getMin(), zs.getMin(), xs.getMax(), zs.getMax(), 0);
    }

    /** The rings of what some outlines hold and others do not. A hand-drawn outline may cross itself, which {@link Area} allows. */
    public static List<List<Point>> without(List<List<Point>> outlines, List<List<Point>> holes) {
        Path2D whole = path(outlines);
        List<Path2D> cuts = holes.stream()
                .map(hole -> path(List.of(hole)))
                .filter(hole -> hole.getBounds2D().intersects(whole.getBounds2D()))
                .toList();
        if (cuts.isEmpty()) {
            return outlines;
        }
        Area left = new Area(whole);
        cuts.forEach(cut -> left.subtract(new Area(cut)));
        List<List<Point>> rings = new ArrayList<>();
        double[] at = new double[6];
        for (PathIterator step = left.getPathIterator(null); !step.isDone(); step.next()) {
            int kind = step.currentSegment(at);
            if (kind == PathIterator.SEG_MOVETO) {
                rings.add(new ArrayList<>());
            }
            if (kind != PathIterator.SEG_CLOSE) {
                rings.get(rings.size() - 1).add(new Point(at[0], at[1]));
            }
        }
        return rings;
    }

    private static Path2D path(List<List<Point>> outlines) {
        Path2D path = new Path2D.Double();
        for (List<Point> outline : outlines) {
            outline.stream().limit(1).forEach(point -> path.moveTo(point.x(), point.z()));
            outline.forEach(point -> path.lineTo(point.x(), point.z()));
        }
        return path;
    }

    private static Coordinate coordinate(Point point) {
        return new Coordinate(point.x(), point.z());
    }
}
