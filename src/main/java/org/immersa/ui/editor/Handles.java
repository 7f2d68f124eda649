package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.immersa.model.Property;
import org.immersa.model.Schema;
import org.immersa.model.Source;
import org.immersa.model.Transducer;
import org.immersa.model.Units;
import org.immersa.ui.context.Outlines;

/** Finds the handles of a geometry or a receiver spread. */
final class Handles {
    /** Under this many pixels across, a shape has one size handle, so that there is room left to grab it. */
    private static final double SMALL = 40;

    private static final double TURN_REACH = 18;
    private static final int MOST_VERTICES = 200;

    /** A rectangle about a centre, turned: the frame of an ellipse or a rectangle. */
    private record Pose(Point centre, double halfWidth, double halfHeight, double angle) {
        Point at(double across, double down) {
            return centre.plus(across, down).rotated(centre, angle);
        }

        /** With the sides that a handle lies on (each -1, 0 or 1) drawn to a point, and the opposite ones held. */
        Pose stretched(int sideX, int sideZ, Point to, double least) {
            Point local = to.rotated(centre, -angle);
            double width = sideX == 0 ? halfWidth : Math.max(least, (sideX * (local.x() - centre.x()) + halfWidth) / 2);
            double height =
                    sideZ == 0 ? halfHeight : Math.max(least, (sideZ * (local.z() - centre.z()) + halfHeight) / 2);
            return new Pose(at(sideX * (width - halfWidth), sideZ * (height - halfHeight)), width, height, angle);
        }
    }

    private final List<Handle> handles = new ArrayList<>();
    private final double pixel;
    private final double least;

    private Handles(double pixel, double least) {
        this.pixel = pixel;
        this.least = least;
    }

    /** {@code pixel} is the size of one on the screen, in metres. */
    static List<Handle> of(Object form, Grid grid, double pixel) {
        Handles found = new Handles(pixel, grid.spacing() / 4);
        if (form instanceof Geometry.Circle circle) {
            found.circle(circle);
        } else if (form instanceof Geometry.Ellipse e) {
            found.posed(
                    new Pose(new Point(e.x(), e.z()), e.radiusX(), e.radiusZ(), e.angle()),
                    pose -> new Geometry.Ellipse(
                            pose.centre.x(), pose.centre.z(), pose.halfWidth, pose.halfHeight, pose.angle));
        } else if (form instanceof Geometry.Rectangle r) {
            found.posed(
                    new Pose(r.centre(), (r.right() - r.left()) / 2, (r.bottom() - r.top()) / 2, r.angle()),
                    pose -> new Geometry.Rectangle(
                            pose.centre.x() - pose.halfWidth,
                            pose.centre.z() - pose.halfHeight,
                            pose.centre.x() + pose.halfWidth,
                            pose.centre.z() + pose.halfHeight,
                            pose.angle));
        } else if (form instanceof Geometry.Crack crack) {
            found.crack(crack);
        } else if (form instanceof Source source) {
            Transducer.of(source).ifPresent(transducer -> found.transducer(source, transducer));
        } else if (form instanceof Geometry.Scatter scatter) {
            found.corners(scatter);
        } else {
            found.vertices(form);
        }
        return found.handles;
    }

    /** The vertices of a polygon, a freehand body or a layer; none for other forms. */
    static List<Point> points(Object form) {
        return Schema.properties(form.getClass()).stream()
                .filter(property -> property.name().equals("points") && property.elementType() == Point.class)
                .flatMap(property -> ((List<?>) Objects.requireNonNull(property.get(form))).stream())
                .map(Point.class::cast)
                .toList();
    }

    /** With one more vertex on the nearest side, or without the vertex that is within reach. */
    static Object withVertexToggled(Object form, Point at, double reach) {
        List<Point> points = new ArrayList<>(points(form));
        boolean open = form instanceof Geometry.Layer;
        Optional<Point> hit =
                points.stream().filter(point -> point.distance(at) <= reach).findFirst();
        if (points.isEmpty() || (hit.isPresent() && points.size() <= (open ? 1 : 3))) {
            return form;
        } else if (hit.isPresent()) {
            points.remove(hit.get());
        } else if (open) {
            points.add((int) points.stream().filter(point -> point.x() < at.x()).count(), at);
        } else {
            int side = IntStream.range(0, points.size())
                    .boxed()
                    .min(Comparator.comparingDouble(
                            k -> Outlines.nearest(points.get(k), points.get((k + 1) % points.size()), at)
                                    .distance(at)))
                    .orElseThrow();
            points.add(side + 1, at);
        }
        return Schema.with(form, "points", points);
    }

    private void circle(Geometry.Circle circle) {
        Point centre = new Point(circle.x(), circle.z());
        for (int angle = 45; angle < (2 * circle.radius() < SMALL * pixel ? 90 : 360); angle += 90) {
            handles.add(new Handle(
                    centre.plus(circle.radius(), 0).rotated(centre, angle),
                    Handle.Kind.SIZE,
                    to -> new Geometry.Circle(circle.x(), circle.z(), Math.max(least, centre.distance(to)))));
        }
    }

    private void posed(Pose pose, Function<Pose, Geometry> make) {
        int first = 2 * Math.min(pose.halfWidth, pose.halfHeight) < SMALL / 2 * pixel ? 1 : -1;
        for (int sideX : IntStream.rangeClosed(first, 1).toArray()) {
            for (int sideZ : IntStream.rangeClosed(first, 1).toArray()) {
                if (sideX != 0 || sideZ != 0) {
                    handles.add(new Handle(
                            pose.at(sideX * pose.halfWidth, sideZ * pose.halfHeight),
                            Handle.Kind.SIZE,
                            to -> make.apply(pose.stretched(sideX, sideZ, to, least))));
                }
            }
        }
        handles.add(new Handle(
                pose.at(0, -pose.halfHeight - TURN_REACH * pixel),
                Handle.Kind.TURN,
                to -> make.apply(new Pose(pose.centre, pose.halfWidth, pose.halfHeight, turn(pose.centre, to)))));
    }

    private void crack(Geometry.Crack crack) {
        Pose pose = new Pose(new Point(crack.x(), crack.z()), crack.length() / 2, 0, crack.angle());
        Point start = pose.at(-pose.halfWidth, 0);
        Point end = pose.at(pose.halfWidth, 0);
        BiFunction<Point, Point, Geometry> between =
                (from, to) -> Schema.with(Form.crack(from, to, crack.thickness()), "roughness", crack.roughness());
        handles.add(new Handle(start, Handle.Kind.VERTEX, to -> between.apply(to, end)));
        handles.add(new Handle(end, Handle.Kind.VERTEX, to -> between.apply(start, to)));
        handles.add(new Handle(
                pose.at(0, -TURN_REACH * pixel),
                Handle.Kind.TURN,
                to -> Schema.with(crack, "angle", turn(pose.centre, to))));
    }

    /** One handle at an end sets the width, or an array's count. One on the beam steers it, and moves any focus. */
    private void transducer(Source source, Transducer transducer) {
        Point facing = Transducer.facing(source);
        Point centre = source.position();
        ToDoubleFunction<Point> along = to -> (to.x() - centre.x()) * facing.z() - (to.z() - centre.z()) * facing.x();
        ToDoubleFunction<Point> ahead = to -> (to.x() - centre.x()) * facing.x() + (to.z() - centre.z()) * facing.z();
        double half = transducer.aperture() / 2;
        // On a small one the handle would leave no room to grab the transducer itself.
        if (2 * half > SMALL / 2 * pixel) {
            handles.add(new Handle(
                    centre.plus(
                            half * facing.z() + 3 * pixel * facing.x(), -half * facing.x() + 3 * pixel * facing.z()),
                    Handle.Kind.SIZE,
                    to -> {
                        double aperture = Math.max(least, 2 * Math.abs(along.applyAsDouble(to)));
                        return Schema.with(
                                source,
                                "spread",
                                Edits.tidied(
                                        transducer.count() == 1
                                                ? Schema.with(transducer, "width", aperture)
                                                : Schema.with(transducer, "count", (int) Math.max(
                                                        2,
                                                        Math.min(
                                                                1024,
                                                                Math.round(aperture / transducer.actualPitch()))))));
                    }));
        }
        handles.add(new Handle(Marks.beamTip(source, pixel), Handle.Kind.TURN, to -> {
            double angle = Math.max(
                    -85,
                    Math.min(
                            85,
                            Math.rint(Math.toDegrees(Math.atan2(along.applyAsDouble(to), ahead.applyAsDouble(to))))));
            Transducer steered = Schema.with(transducer, "angle", Math.abs(angle) <= 2 ? 0.0 : angle);
            return Schema.with(
                    source,
                    "spread",
                    transducer.focus() == null
                            ? steered
                            : Schema.with(
                                    steered, "focus", Units.roundedDown(Math.max(least, to.distance(centre)), 3)));
        }));
    }

    private void corners(Geometry.Scatter area) {
        handles.add(new Handle(
                new Point(area.left(), area.top()),
                Handle.Kind.SIZE,
                to -> Schema.with(
                        Schema.with(area, "left", Math.min(to.x(), area.right() - area.size())),
                        "top",
                        Math.min(to.z(), area.bottom() - area.size()))));
        handles.add(new Handle(
                new Point(area.right(), area.bottom()),
                Handle.Kind.SIZE,
                to -> Schema.with(
                        Schema.with(area, "right", Math.max(to.x(), area.left() + area.size())),
                        "bottom",
                        Math.max(to.z(), area.top() + area.size()))));
    }

    private void vertices(Object form) {
        for (Property property : Schema.properties(form.getClass())) {
            if (property.get(form) instanceof Point point
                    && property.key().unit().equals("m")) {
                handles.add(new Handle(point, Handle.Kind.VERTEX, to -> Schema.with(form, property.name(), to)));
            }
        }
        List<Point> points = points(form);
        boolean open = form instanceof Geometry.Layer;
        for (int k : IntStream.range(0, points.size() <= MOST_VERTICES ? points.size() : 0)
                .toArray()) {
            // A layer's points must stay in order from left to right.
            double low = open && k > 0 ? points.get(k - 1).x() : Double.NEGATIVE_INFINITY;
            double high = open && k + 1 < points.size() ? points.get(k + 1).x() : Double.POSITIVE_INFINITY;
            handles.add(new Handle(
                    points.get(k),
                    Handle.Kind.VERTEX,
                    to -> Schema.with(
                            form,
                            "points",
                            Model.replaced(points, k, new Point(Math.max(low, Math.min(high, to.x())), to.z())))));
        }
        if (!open && !points.isEmpty()) {
            whole(form, points);
        }
    }

    private void whole(Object form, List<Point> points) {
        Geometry.Rectangle box = Outlines.bounds(points);
        Point centre = box.centre();
        Point corner = new Point(box.right(), box.bottom()).plus(TURN_REACH / 2 * pixel, TURN_REACH / 2 * pixel);
        Function<UnaryOperator<Point>, Object> mapped =
                map -> Schema.with(form, "points", points.stream().map(map).toList());
        handles.add(new Handle(corner, Handle.Kind.SIZE, to -> {
            double growth = Math.max(0.05, to.distance(centre) / corner.distance(centre));
            return mapped.apply(
                    point -> centre.plus(growth * (point.x() - centre.x()), growth * (point.z() - centre.z())));
        }));
        handles.add(new Handle(
                new Point(centre.x(), box.top() - TURN_REACH * pixel),
                Handle.Kind.TURN,
                to -> mapped.apply(point -> point.rotated(centre, turn(centre, to)))));
    }

    /** In whole degrees from straight up; it sticks to multiples of 45. */
    private static double turn(Point centre, Point to) {
        double angle = Math.rint(Math.toDegrees(Math.atan2(to.x() - centre.x(), centre.z() - to.z())));
        double round = 45 * Math.rint(angle / 45);
        return (Math.abs(angle - round) <= 2 ? round : angle) + 0.0;
    }
}
