package org.immersa.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.model.Geometry.Scatter.Form;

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

    /** Points on an ellipse with equal arcs between them, from the end of its x axis. */
    static List<Point> equalArcs(Geometry.Ellipse ellipse, int count) {
        int pieces = 2048;
        Point centre = new Point(ellipse.x(), ellipse.z());
        DoubleFunction<Point> at = piece -> centre.plus(
                ellipse.radiusX() * StrictMath.cos(2 * Math.PI * piece / pieces),
                ellipse.radiusZ() * StrictMath.sin(2 * Math.PI * piece / pieces));
        double[] arcs = new double[pieces + 1];
        for (int k = 1; k <= pieces; k++) {
            arcs[k] = arcs[k - 1] + at.apply(k).distance(at.apply(k - 1));
        }
        List<Point> points = new ArrayList<>();
        for (int n = 0, k = 1; n < count; n++) {
            double arc = arcs[pieces] * n / count;
            while (k < pieces && arcs[k] < arc) {
                k++;
            }
            points.add(at.apply(k - (arcs[k] - arc) / (arcs[k] - arcs[k - 1])).rotated(centre, ellipse.angle()));
        }
        return points;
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

    /** It passes through the crack's centre, so that one which is centred on a wall keeps its mouth there. */
    static List<Point> roughCrack(Geometry.Crack crack, Roughness roughness) {
        // Validation refuses a correlation this short, but the editor still draws the crack.
        double correlation = Math.max(roughness.correlation(), crack.length() / Roughness.MOST_CORRELATIONS);
        DoubleUnaryOperator profile =
                new Roughness(roughness.height(), correlation, roughness.seed()).profile(crack.length() / 2);
        double middle = profile.applyAsDouble(0);
        int half = (int) Math.ceil(crack.length() / 2 / correlation * Roughness.PIECES);
        Point centre = new Point(crack.x(), crack.z());
        Point[] outline = new Point[4 * half + 2];
        for (int k = 0; k <= 2 * half; k++) {
            double along = crack.length() / 2 * (k - half) / half;
            double across = profile.applyAsDouble(along) - middle;
            outline[k] = centre.plus(along, across - crack.thickness() / 2).rotated(centre, crack.angle());
            outline[outline.length - 1 - k] =
                    centre.plus(along, across + crack.thickness() / 2).rotated(centre, crack.angle());
        }
        return List.of(outline);
    }

    static List<List<Point>> diffractors(Geometry.Scatter scatter, Grid grid) {
        SplittableRandom random = Seeds.stream(scatter.seed(), 0);
        double half = scatter.size() / 2;
        List<List<Point>> bodies = new ArrayList<>();
        for (int k = 0; k < scatter.count(); k++) {
            double x =
                    scatter.left() + half + random.nextDouble() * (scatter.right() - scatter.left() - scatter.size());
            double z = scatter.top() + half + random.nextDouble() * (scatter.bottom() - scatter.top() - scatter.size());
            Form drawn = List.of(Form.ROUND, Form.SQUARE, Form.DIAMOND).get((int) (3 * random.nextDouble()));
            bodies.add(
                    switch (scatter.form() == Form.MIXED ? drawn : scatter.form()) {
                        case SQUARE -> new Geometry.Rectangle(x - half, z - half, x + half, z + half, 0).outline(grid);
                        case DIAMOND ->
                            List.of(
                                    new Point(x - half, z),
                                    new Point(x, z - half),
                                    new Point(x + half, z),
                                    new Point(x, z + half));
                        default -> new Geometry.Circle(x, z, half).outline(grid);
                    });
        }
        return bodies;
    }

    /** Sines with random phases, scaled together to a root-mean-square height. */
    static DoubleUnaryOperator tones(
            int count, IntToDoubleFunction wavelength, IntToDoubleFunction size, double height, int seed, Grid grid) {
        SplittableRandom random = Seeds.stream(seed, 0);
        double scale = height
                * Math.sqrt(2
                        / IntStream.range(0, count)
                                .mapToDouble(size)
                                .map(a -> a * a)
                                .sum());
        record Tone(double wavenumber, double amplitude, double phase) {}
        List<Tone> tones = IntStream.range(0, count)
                .takeWhile(n -> wavelength.applyAsDouble(n) >= 2 * grid.spacing())
                .mapToObj(n -> new Tone(
                        2 * Math.PI / wavelength.applyAsDouble(n), scale * size.applyAsDouble(n), Seeds.phase(random)))
                .toList();
        return x -> tones.stream()
                .mapToDouble(tone -> tone.amplitude * StrictMath.sin(tone.wavenumber * x + tone.phase))
                .sum();
    }

    /** A layer's interface from left to right. A curved one gets a vertex every half cell. */
    static List<Point> interfaceOf(Geometry.Layer layer, Grid grid) {
        Relief relief = layer.relief();
        if (!layer.spline() && relief == null) {
            return layer.points();
        }
        DoubleUnaryOperator shift = relief == null ? x -> 0 : relief.shift(grid);
        int pieces = 2 * Math.min(grid.columns(), Limits.NODES_ALONG_A_SIDE);
        List<Point> knots = layer.points();
        List<Point> line = new ArrayList<>();
        for (int k = 0, next = 0; k <= pieces; k++) {
            double x = k * grid.spacing() / 2;
            while (next < knots.size() && knots.get(next).x() <= x) {
                next++;
            }
            line.add(new Point(x, depth(knots, next, x, layer.spline()) + shift.applyAsDouble(x)));
        }
        return line;
    }

    /** At an x before knot {@code next}. The spline is Hermite's, with the slope of the chord between a knot's neighbours. */
    private static double depth(List<Point> knots, int next, double x, boolean spline) {
        if (next == 0 || next == knots.size()) {
            return knots.get(Math.max(0, next - 1)).z();
        }
        Point b = knots.get(next - 1);
        Point c = knots.get(next);
        double width = c.x() - b.x();
        double t = (x - b.x()) / width;
        if (!spline) {
            return b.z() + t * (c.z() - b.z());
        }
        Point a = knots.get(Math.max(0, next - 2));
        Point d = knots.get(Math.min(knots.size() - 1, next + 1));
        return cubic(
                c.z() - 2 * width * (c.z() - a.z()) / (c.x() - a.x()),
                b.z(),
                c.z(),
                b.z() + 2 * width * (d.z() - b.z()) / (d.x() - b.x()),
                t);
    }

    /** The region over or under a line, reaching a cell past the model's edges. */
    static List<Point> regionBeside(List<Point> line, boolean above, Grid grid) {
        Point first = line.get(0);
        Point last = line.get(line.size() - 1);
        double left = Math.min(0, first.x()) - grid.spacing();
        double right = Math.max(grid.width(), last.x()) + grid.spacing();
        var depths = line.stream().mapToDouble(Point::z).summaryStatistics();
        double far = above
                ? Math.min(0, depths.getMin()) - grid.spacing()
                : Math.max(grid.depth(), depths.getMax()) + grid.spacing();
        List<Point> region = new ArrayList<>();
        region.add(new Point(left, first.z()));
        region.addAll(line);
        region.addAll(List.of(new Point(right, last.z()), new Point(right, far), new Point(left, far)));
        return region;
    }
}
