package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Polygons that stand for curved outlines. */
final class Curves {
    private static final int SPLINE_PIECES = 8;

    private Curves() {}

    static List<Point> translated(List<Point> points, double dx, double dz) {
        return points.stream().map(point -> point.plus(dx, dz)).toList();
    }

    /** A polygon of the ellipse's area, within about a hundredth of a cell of its curve. */
    static List<Point> ellipse(Geometry.Ellipse ellipse, double spacing) {
        double cells = Math.max(ellipse.radiusX(), ellipse.radiusZ()) / spacing;
        int count = 4 * (int) Math.min(1024, Math.max(16, Math.ceil(5 * Math.sqrt(cells))));
        double turn = 2 * Math.PI / count;
        double sameArea = Math.sqrt(turn / Math.sin(turn));
        Point centre = new Point(ellipse.x(), ellipse.z());
        return IntStream.range(0, count)
                .mapToObj(k -> centre.plus(
                                sameArea * ellipse.radiusX() * StrictMath.cos(k * turn),
                                sameArea * ellipse.radiusZ() * StrictMath.sin(k * turn))
                        .rotated(centre, ellipse.angle()))
                .toList();
    }

    /** A closed Catmull-Rom spline. */
    static List<Point> closedSpline(List<Point> knots) {
        int n = knots.size();
        List<Point> curve = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            Point a = knots.get((k + n - 1) % n);
            Point b = knots.get(k);
            Point c = knots.get((k + 1) % n);
            Point d = knots.get((k + 2) % n);
            for (int piece = 0; piece < SPLINE_PIECES; piece++) {
                double t = (double) piece / SPLINE_PIECES;
                curve.add(new Point(cubic(a.x(), b.x(), c.x(), d.x(), t), cubic(a.z(), b.z(), c.z(), d.z(), t)));
            }
        }
        return curve;
    }

    private static double cubic(double a, double b, double c, double d, double t) {
        return b + t / 2 * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
    }

    /** The region under a line, reaching a cell past the model's sides and bottom. */
    static List<Point> regionBelow(List<Point> line, Grid grid) {
        Point first = line.get(0);
        Point last = line.get(line.size() - 1);
        double left = Math.min(0, first.x()) - grid.spacing();
        double right = Math.max(grid.width(), last.x()) + grid.spacing();
        double deepest = line.stream().mapToDouble(Point::z).max().orElseThrow();
        double bottom = Math.max(grid.depth(), deepest) + grid.spacing();
        List<Point> region = new ArrayList<>();
        region.add(new Point(left, first.z()));
        region.addAll(line);
        region.addAll(List.of(new Point(right, last.z()), new Point(right, bottom), new Point(left, bottom)));
        return region;
    }
}
