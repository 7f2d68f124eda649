package org.immersa.fd.raster;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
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
 * Prepares the corners of a hole, and the ends of a crack, where they point into a solid.
 *
 * <p>The stress at a sharp corner is infinite, which no grid holds, and the echo would jump each time the corner parts a node.
 * So a corner is rounded, and a thin end gets a {@link Tip}.
 */
final class Corners {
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

    /**
     * The tips of what later shapes leave of a body, which is lighter than some phases, and those of any slit in it. Each comes with
     * the name of the material in it.
     */
    Map<Tip, String> tips(Shape shape, List<Point> body, List<Phase> hosts) {
        Map<Tip, String> tips = new LinkedHashMap<>();
        for (Phase host : hosts) {
            for (List<Point> part :
                    MaterialMap.isThin(body, grid) ? mapFor(shape).uncovered(shape, body, host) : List.of(body)) {
                Tips.atEnds(inCells(part), host(shape, host)).stream()
                        .filter(tip -> phaseInCells(shape, null, tip.point()) != host)
                        .forEach(tip -> tips.put(tip, shape.material()));
                addLimbs(tips, shape, part, hosts);
            }
        }
        if (hosts.isEmpty()) {
            addLimbs(tips, shape, body, hosts);
        }
        return tips;
    }

    private Tips.Host host(Shape shape, Phase phase) {
        double h = grid.spacing();
        return new Tips.Host(
                phase,
                point -> phaseInCells(shape, shape, point) == phase,
                (from, to) -> mapFor(shape).crossings(from.times(h), to.times(h)).stream()
                        .anyMatch(point -> phaseAt(shape, shape, point).isLighterThan(phase)));
    }

    private void addLimbs(Map<Tip, String> tips, Shape shape, List<Point> outline, List<Phase> hosts) {
        for (Tip limb : outline.size() > 4
                ? Tips.onLimbs(inCells(outline), point -> phaseInCells(shape, null, point))
                : List.<Tip>of()) {
            if (hosts.contains(limb.host())
                    && !host(shape, limb.host()).buries(limb.point(), limb.direction(), 0, limb.halfLength())) {
                continue;
            }
            Predicate<Tip> near =
                    tip -> tip.host() == limb.host() && tip.point().distance(limb.point()) < 0.5 + tip.thickness();
            // The end of an axis may span the prongs of a fork.
            if (tips.keySet().stream().filter(near).allMatch(tip -> tip.thickness() > 2 * limb.thickness() + 0.1)) {
                tips.keySet().removeIf(near);
                Point within =
                        limb.ahead(-Math.min(0.05, limb.halfLength() / 2)).times(grid.spacing());
                tips.put(limb, mapFor(shape).nameAt(within.x(), within.z()));
            }
        }
    }

    private List<Point> inCells(List<Point> outline) {
        return outline.stream()
                .map(point -> new Point(point.x() / grid.spacing(), point.z() / grid.spacing()))
                .toList();
    }

    /** At a point given in cells; null beyond the model. */
    private @Nullable Phase phaseInCells(Shape drawn, @Nullable Shape ignored, Point point) {
        Point place = point.times(grid.spacing());
        return clearance(place) > 0 ? phaseAt(drawn, ignored, place) : null;
    }

    /** The outline to paint for a body that holds no solid. */
    List<Point> blunted(Shape shape, List<Point> body, Set<Tip> tips) {
        List<Point> outline = new ArrayList<>();
        double sense = Math.signum(twiceArea(body));
        for (int k = 0; k < body.size(); k++) {
            Point corner =
                    new Point(body.get(k).x() / grid.spacing(), body.get(k).z() / grid.spacing());
            double sharpness = tips.stream()
                    .filter(tip -> tip.host() == Phase.SOLID && tip.point().distance(corner) < Tip.FACES)
                    .mapToDouble(Tip::sharpness)
                    .max()
                    .orElse(0);
            addCorner(outline, shape, body, k, sense, (1 - sharpness) * FILLET);
        }
        return outline;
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

    private void addCorner(List<Point> outline, Shape shape, List<Point> body, int k, double sense, double fillet) {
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
                fillet * grid.spacing() * Math.min(1, (turn - LEAST_TURN) / (Math.PI / 2 - LEAST_TURN)),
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

    /** Whether the model's edges, and all fluids and voids but the shape's own, keep clear of a point. */
    private boolean isInSolid(Shape shape, Point point) {
        double reach = SURROUNDINGS * grid.spacing();
        return clearance(point) >= reach
                && IntStream.range(0, 12)
                        .allMatch(k ->
                                phaseAt(shape, shape, point.plus(reach, 0).rotated(point, 30 * k + 7)) == Phase.SOLID);
    }

    /** From the model's edges, in metres. */
    private double clearance(Point point) {
        return Math.min(Math.min(point.x(), grid.width() - point.x()), Math.min(point.z(), grid.depth() - point.z()));
    }

    private Phase phaseAt(Shape drawn, @Nullable Shape ignored, Point point) {
        return Phase.of(mapFor(drawn).without(ignored, point.x(), point.z()), model.physics(), grid.spacing());
    }

    /** A body inside S_rec must not change how a shape of the exterior is drawn. */
    private MaterialMap mapFor(Shape shape) {
        map = map == null ? new MaterialMap(model) : map;
        if (model.immersion() == null || model.shapes().size() == 1) {
            return map;
        }
        if (backgroundMap == null) {
            Model background = Surfaces.background(model);
            backgroundMap = new MaterialMap(background);
            exterior.addAll(background.shapes());
        }
        return exterior.contains(shape) ? backgroundMap : map;
    }

    private static Point towards(Point from, Point to, double distance) {
        return between(from, to, distance / from.distance(to));
    }

    private static Point between(Point from, Point to, double share) {
        return from.plus(share * (to.x() - from.x()), share * (to.z() - from.z()));
    }
}
