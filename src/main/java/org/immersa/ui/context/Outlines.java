package org.immersa.ui.context;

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

    private static Coordinate coordinate(Point point) {
        return new Coordinate(point.x(), point.z());
    }
}
