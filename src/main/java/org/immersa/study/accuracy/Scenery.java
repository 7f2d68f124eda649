package org.immersa.study.accuracy;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Grid;
import org.immersa.model.Material;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Phase;
import org.immersa.model.Point;
import org.immersa.model.Shape;
import org.immersa.model.Surfaces;
import org.jspecify.annotations.Nullable;

/** The outlines and edges that a ray can meet, and the matter between them. */
final class Scenery {
    static final List<Point> AXES = List.of(new Point(0, 1), new Point(0, -1), new Point(1, 0), new Point(-1, 0));

    /** An outline is searched in runs of so many sides, each within a circle. */
    private static final int RUN = 8;

    /** A surface of less slant keeps its place between the nodes over many wavelengths. */
    private static final double LEVEL = 2e-3;

    /**
     * Where a ray meets something.
     *
     * @param normal a unit vector, which points to the far side
     * @param surface the outline or the edge, to be compared by identity
     * @param edge null at an outline
     */
    record Hit(double distance, Point normal, Object surface, Patch.@Nullable End edge) {
        /** From 0 along an axis to 1 at 45°. */
        double slant() {
            return 2 * Math.abs(normal.x() * normal.z());
        }
    }

    private record Run(List<Point> outline, int from, int to, Point centre, double radius) {}

    /** In metres: the model's longer side. */
    final double extent;

    /** In metres: a step that takes a ray clear of what it has met. */
    final double nudge;

    /** Whether any material varies in space. */
    final boolean varies;

    private final Discretisation discretisation;
    private final MaterialMap map;
    private final List<Run> runs = new ArrayList<>();
    private final List<Material> refined;
    private final IdentityHashMap<Material, Matter> known = new IdentityHashMap<>();

    /** Of a model's shapes, it holds only those that are seen. */
    Scenery(Discretisation discretisation, List<Shape> seen) {
        this.discretisation = discretisation;
        Model model = discretisation.model().withShapes(seen);
        map = new MaterialMap(model);
        extent = Math.max(model.grid().width(), model.grid().depth());
        nudge = 1e-7 * extent;
        varies = model.materialsInUse().stream().anyMatch(Material::varies);
        refined = new ArrayList<>();
        if (model.refinement() > 1) {
            refined.addAll(model.materialsInUse());
            refined.removeAll(Surfaces.background(model).materialsInUse());
        }
        model.shapes().stream()
                .flatMap(shape -> shape.geometry().bodies(model.grid()).stream())
                .forEach(outline -> add(continued(outline)));
    }

    /** A body that reaches an edge goes on through the absorbing layer there. */
    private List<Point> continued(List<Point> outline) {
        Grid grid = discretisation.grid();
        double far = 1e4 * grid.spacing();
        List<Point> points = new ArrayList<>();
        for (int k = 0; k < outline.size(); k++) {
            Point one = outline.get(k);
            Point next = outline.get((k + 1) % outline.size());
            double x = outward(one.x(), next.x(), grid.width());
            double z = outward(one.z(), next.z(), grid.depth());
            points.add(one);
            if (x != 0 || z != 0) {
                points.add(one.plus(far * x, far * z));
                points.add(next.plus(far * x, far * z));
            }
        }
        return points;
    }

    /** The sign of the way out, if two coordinates both lie on or past one end of an extent, and otherwise zero. */
    private double outward(double one, double other, double extent) {
        return Math.max(one, other) < nudge ? -1 : Math.min(one, other) > extent - nudge ? 1 : 0;
    }

    private void add(List<Point> outline) {
        for (int from = 0; from < outline.size(); from += RUN) {
            int to = Math.min(outline.size(), from + RUN);
            Point centre = outline.get((from + to) / 2 % outline.size());
            double radius = 0;
            for (int k = from; k <= to; k++) {
                radius = Math.max(radius, centre.distance(outline.get(k % outline.size())));
            }
            runs.add(new Run(outline, from, to, centre, radius));
        }
    }

    synchronized Matter at(Point point) {
        return known.computeIfAbsent(
                map.at(point.x(), point.z()),
                material -> Matter.of(
                        material,
                        discretisation,
                        refined.contains(material)
                                ? 1.0 / discretisation.model().refinement()
                                : 1));
    }

    /** The point itself, moved inside the edges. One that lies on a contact, or just off a solid, goes to the denser side. */
    Point settled(Point point) {
        double h = discretisation.grid().spacing();
        // A ray could not tell on which side of an outline it starts, if it started right on it.
        Point best = inside(point.plus(nudge, 2 * nudge));
        Phase densest = at(best).phase();
        double reach = densest == Phase.VOID ? h / 2 : 100 * nudge;
        for (Point step : AXES) {
            Point near = inside(point.along(step, reach));
            Phase phase = at(near).phase();
            if (densest.isLighterThan(phase)) {
                densest = phase;
                best = near;
            }
        }
        return best;
    }

    private Point inside(Point point) {
        double h = discretisation.grid().spacing();
        Patch whole = discretisation.whole();
        return new Point(
                Math.max(nudge, Math.min(whole.x().last() * h - nudge, point.x())),
                Math.max(nudge, Math.min(whole.z().last() * h - nudge, point.z())));
    }

    /** The first thing along a unit vector. An absorbing layer is met at its far end. */
    Hit cast(Point from, Point direction) {
        Hit across = edge(discretisation.whole().x(), from.x(), direction.x(), new Point(1, 0));
        Hit down = edge(discretisation.whole().z(), from.z(), direction.z(), new Point(0, 1));
        Hit hit = across.distance < down.distance ? across : down;
        for (Run run : runs) {
            if (Math.abs(aside(run.centre, from, direction)) > run.radius) {
                continue;
            }
            for (int k = run.from; k < run.to; k++) {
                Point one = run.outline.get(k);
                Point next = run.outline.get((k + 1) % run.outline.size());
                double first = aside(one, from, direction);
                double second = aside(next, from, direction);
                if ((first < 0) != (second < 0)) {
                    double share = first / (first - second);
                    double distance = (1 - share) * ahead(one, from, direction) + share * ahead(next, from, direction);
                    if (distance > 0 && distance < hit.distance) {
                        double sign = Math.signum(second - first);
                        Point normal = new Point(sign * (next.z() - one.z()), sign * (one.x() - next.x())).unit();
                        hit = new Hit(distance, normal, run.outline, null);
                    }
                }
            }
        }
        return hit;
    }

    /** In cells: from a hit to the nearest line of nodes that runs along it. Not a number if it slants, and so crosses them. */
    double offset(Point from, Point direction, Hit hit) {
        double cells = from.along(direction, hit.distance).dot(hit.normal)
                / discretisation.grid().spacing();
        return hit.slant() > LEVEL ? Double.NaN : Math.abs(cells - Math.rint(cells));
    }

    /** What lies just past a hit. Past an edge, that is what lies just before it. */
    Matter beyond(Point from, Point direction, Hit hit) {
        return at(from.along(direction, hit.distance).along(hit.normal, hit.edge == null ? nudge : -nudge));
    }

    private Hit edge(Patch.Span span, double position, double heading, Point axis) {
        double sign = heading < 0 ? -1 : 1;
        Patch.End end = heading < 0 ? span.low() : span.high();
        double line = (heading < 0 ? span.first() : span.last())
                * discretisation.grid().spacing();
        double distance = heading == 0 ? Double.POSITIVE_INFINITY : Math.max(0, (line - position) / heading);
        return new Hit(distance, new Point(sign * axis.x(), sign * axis.z()), end, end);
    }

    /** How far a point lies along a ray. */
    static double ahead(Point point, Point from, Point direction) {
        return (point.x() - from.x()) * direction.x() + (point.z() - from.z()) * direction.z();
    }

    /** How far a point lies to one side of a ray. */
    static double aside(Point point, Point from, Point direction) {
        return (point.z() - from.z()) * direction.x() - (point.x() - from.x()) * direction.z();
    }

    /** The unit vector from one point to another, or any if they are one. */
    static Point heading(Point from, Point to) {
        return from.distance(to) == 0
                ? new Point(1, 0)
                : to.plus(-from.x(), -from.z()).unit();
    }

    /** One of some unit vectors that are evenly spread round the circle. */
    static Point compass(int index, int count) {
        double angle = 2 * Math.PI * (index + 0.5) / count;
        return new Point(Math.cos(angle), Math.sin(angle));
    }
}
