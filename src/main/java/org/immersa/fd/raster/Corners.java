package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.immersa.model.Grid;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/**
 * Blunts the corners of a hole, and the tips of a crack, where they point into a solid.
 *
 * <p>The stress at a sharp tip is infinite, which no grid holds. Left sharp, a crack acts about a cell too short, and its
 * echo jumps by some 6 % each time the tip parts a node. So a corner is rounded, and a tip gets a stop hole that ends where it does.
 */
final class Corners {
    /** In cells. Of radii from 0.8 to 1.5, smaller ones let the jumps come back, and larger ones spoil a short crack's echo. */
    private static final double STOP_HOLE = 1.15;

    /** In cells: how far along each side a right angle is rounded. */
    private static final double FILLET = 1.1;

    /** In radians. The corners of a polygon that stands for a curve turn by less. */
    private static final double LEAST_TURN = 0.3;

    /** In cells: solid must surround a corner this far. One that lies on another surface stays as it is. */
    private static final double SURROUNDINGS = 1.8;

    private static final int ARC_PIECES = 6;

    private final Model model;
    private final Grid grid;
    private @Nullable MaterialMap map;
    private final Set<Shape> exterior = Collections.newSetFromMap(new IdentityHashMap<>());
    private @Nullable MaterialMap backgroundMap;

    Corners(Model model) {
        this.model = model;
        grid = model.grid();
    }

    /** The outlines to paint for one body of a shape that holds no solid. */
    List<List<Point>> blunted(Shape shape, List<Point> body) {
        List<Point> outline = new ArrayList<>();
        double twiceArea = twiceArea(body);
        for (int k = 0; k < body.size(); k++) {
            addCorner(outline, shape, body, k, Math.signum(twiceArea));
        }
        List<List<Point>> outlines = new ArrayList<>(List.of(outline));
        double thickness = thickness(body) / grid.spacing();
        if (thickness < 2 * STOP_HOLE) {
            Point one = farthest(body, body.get(0));
            Point other = farthest(body, one);
            addStopHole(outlines, shape, body, one, other, thickness);
            addStopHole(outlines, shape, body, other, one, thickness);
        }
        return outlines;
    }

    /** Twice its area over its perimeter, which is the thickness of a long strip. */
    static double thickness(List<Point> outline) {
        return Math.abs(twiceArea(outline))
                / IntStream.range(0, outline.size())
                        .mapToDouble(k -> outline.get(k).distance(outline.get((k + 1) % outline.size())))
                        .sum();
    }

    private static double twiceArea(List<Point> outline) {
        double sum = 0;
        for (int k = 0; k < outline.size(); k++) {
            Point p = outline.get(k);
            Point q = outline.get((k + 1) % outline.size());
            sum += p.x() * q.z() - q.x() * p.z();
        }
        return sum;
    }

    private void addCorner(List<Point> outline, Shape shape, List<Point> body, int k, double sense) {
        Point corner = body.get(k);
        Point before = body.get((k + body.size() - 1) % body.size());
        Point after = body.get((k + 1) % body.size());
        Point in = corner.plus(-before.x(), -before.z());
        Point out = after.plus(-corner.x(), -corner.z());
        double turn =
                sense * StrictMath.atan2(in.x() * out.z() - in.z() * out.x(), in.x() * out.x() + in.z() * out.z());
        double shorter = Math.min(corner.distance(before), corner.distance(after));
        double longer = Math.max(corner.distance(before), corner.distance(after));
        // A small body keeps most of its area.
        double length = Math.min(
                FILLET * grid.spacing() * Math.min(1, (turn - LEAST_TURN) / (Math.PI / 2 - LEAST_TURN)),
                Math.min(0.49 * shorter, 0.15 * longer));
        if (length < 0.1 * grid.spacing() || !isInSolid(shape, corner)) {
            outline.add(corner);
            return;
        }
        Point from = towards(corner, before, length);
        Point to = towards(corner, after, length);
        for (int piece = 0; piece <= ARC_PIECES; piece++) {
            double t = (double) piece / ARC_PIECES;
            outline.add(between(between(from, corner, t), between(corner, to, t), t));
        }
    }

    private void addStopHole(
            List<List<Point>> outlines, Shape shape, List<Point> body, Point end, Point far, double thickness) {
        double h = grid.spacing();
        double length = end.distance(far);
        // The middle of a blunt end, whose corners all lie about as far out.
        List<Point> last = body.stream()
                .filter(point -> point.distance(far) >= length - thickness * h / 4 && point.distance(end) < length / 2)
                .toList();
        Point tip = new Point(
                last.stream().mapToDouble(Point::x).average().orElse(end.x()),
                last.stream().mapToDouble(Point::z).average().orElse(end.z()));
        // It shrinks away in a body that is hardly longer than it is thick.
        double size = Math.min(1, (length / h - 2 * thickness) / (4 * STOP_HOLE));
        if (size > 0 && isInSolid(shape, tip)) {
            double radius = size * STOP_HOLE * h;
            Point centre = towards(tip, far, radius);
            outlines.add(IntStream.range(0, 4 * ARC_PIECES)
                    .mapToObj(k -> centre.plus(radius, 0).rotated(centre, 90.0 * k / ARC_PIECES))
                    .toList());
        }
    }

    /** Whether the model's edges, and all fluids and voids but the shape's own, keep clear of a point. */
    private boolean isInSolid(Shape shape, Point point) {
        double reach = SURROUNDINGS * grid.spacing();
        if (Math.min(Math.min(point.x(), grid.width() - point.x()), Math.min(point.z(), grid.depth() - point.z()))
                < reach) {
            return false;
        }
        map = map == null ? new MaterialMap(model) : map;
        if (model.immersion() == null || model.shapes().size() == 1) {
            return isInSolid(map, shape, point);
        }
        // A body inside S_rec must not change how a shape of the exterior is drawn.
        if (backgroundMap == null) {
            Model background = Surfaces.background(model);
            backgroundMap = new MaterialMap(background);
            exterior.addAll(background.shapes());
        }
        return isInSolid(exterior.contains(shape) ? backgroundMap : map, shape, point);
    }

    private boolean isInSolid(MaterialMap materials, Shape shape, Point point) {
        return IntStream.range(0, 12)
                .mapToObj(k -> point.plus(SURROUNDINGS * grid.spacing(), 0).rotated(point, 30 * k + 7))
                .allMatch(
                        near -> Phase.of(materials.without(shape, near.x(), near.z()), model.physics(), grid.spacing())
                                == Phase.SOLID);
    }

    private static Point farthest(List<Point> body, Point from) {
        return body.stream().max(Comparator.comparingDouble(from::distance)).orElseThrow();
    }

    private static Point towards(Point from, Point to, double distance) {
        return between(from, to, distance / from.distance(to));
    }

    private static Point between(Point from, Point to, double share) {
        return from.plus(share * (to.x() - from.x()), share * (to.z() - from.z()));
    }
}
