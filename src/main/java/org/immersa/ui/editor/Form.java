package org.immersa.ui.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.immersa.model.Geometry;
import org.immersa.model.Grid;
import org.immersa.model.Point;
import org.immersa.ui.context.Outlines;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;

/** The geometries that can be drawn, and how each follows from the points that the pointer has given. */
enum Form {
    CIRCLE("circle-outline", "C", "Drag from the centre outwards."),
    ELLIPSE("ellipse-outline", "E", "Drag from corner to corner."),
    RECTANGLE("rectangle-outline", "R", "Drag from corner to corner."),
    POLYGON("vector-polygon", "P", "Click each corner. Double-click or press Enter to finish."),
    FREEHAND("gesture", "F", "Drag round the outline."),
    CRACK("slash-forward", "K", "Drag from tip to tip."),
    LAYER("waves", "L", "Click along the top of the layer. Double-click or press Enter to finish.");

    final String icon;
    final String key;
    final String hint;

    Form(String icon, String key, String hint) {
        this.icon = icon;
        this.key = key;
        this.hint = hint;
    }

    boolean takesClicks() {
        return this == POLYGON || this == LAYER;
    }

    boolean canBeSurface() {
        return this != CRACK && this != LAYER;
    }

    /** Empty while the points are too few, or too close together. */
    Optional<Geometry> through(List<Point> points, Grid grid) {
        Point first = points.get(0);
        Point last = points.get(points.size() - 1);
        Geometry.Rectangle box = Outlines.bounds(List.of(first, last));
        double width = box.right() - box.left();
        double height = box.bottom() - box.top();
        boolean hasArea = width > 0 && height > 0;
        return Optional.ofNullable(
                switch (this) {
                    case CIRCLE ->
                        first.equals(last) ? null : new Geometry.Circle(first.x(), first.z(), first.distance(last));
                    case ELLIPSE ->
                        hasArea
                                ? new Geometry.Ellipse(
                                        box.centre().x(), box.centre().z(), width / 2, height / 2, 0)
                                : null;
                    case RECTANGLE -> hasArea ? box : null;
                    case POLYGON -> points.size() < 3 ? null : new Geometry.Polygon(points);
                    case FREEHAND -> freehand(points);
                    case CRACK -> first.equals(last) ? null : crack(first, last, grid.spacing());
                    case LAYER ->
                        new Geometry.Layer(points.stream()
                                .sorted(Comparator.comparingDouble(Point::x))
                                .toList());
                });
    }

    /** One of a handy size, for a click without a drag and for the keyboard. */
    Geometry about(Point centre, double reach, Grid grid) {
        Point left = centre.plus(-reach, 0);
        Point right = centre.plus(reach, 0);
        List<Point> points =
                switch (this) {
                    case CIRCLE -> List.of(centre, right);
                    case ELLIPSE -> List.of(left.plus(0, -reach / 2), right.plus(0, reach / 2));
                    case RECTANGLE -> List.of(left.plus(0, -reach), right.plus(0, reach));
                    case POLYGON, FREEHAND -> List.of(left, centre.plus(0, -reach), right, centre.plus(0, reach));
                    case CRACK, LAYER -> List.of(left, right);
                };
        return through(points, grid).orElseThrow();
    }

    static Geometry.Crack crack(Point from, Point to, double thickness) {
        return new Geometry.Crack(
                (from.x() + to.x()) / 2,
                (from.z() + to.z()) / 2,
                Math.max(thickness, from.distance(to)),
                thickness,
                Math.toDegrees(Math.atan2(to.z() - from.z(), to.x() - from.x())));
    }

    /** Keeps few enough points to reshape by hand, and drops an end that has come back to the start. */
    private static @Nullable Geometry freehand(List<Point> trail) {
        if (trail.size() < 3) {
            return null;
        }
        Geometry.Rectangle box = Outlines.bounds(trail);
        double slack = 0.02 * Math.hypot(box.right() - box.left(), box.bottom() - box.top());
        var line = new GeometryFactory()
                .createLineString(trail.stream()
                        .map(point -> new Coordinate(point.x(), point.z()))
                        .toArray(Coordinate[]::new));
        List<Point> knots = new ArrayList<>();
        for (Coordinate knot : DouglasPeuckerSimplifier.simplify(line, slack).getCoordinates()) {
            knots.add(new Point(knot.x, knot.y));
        }
        if (knots.size() > 1 && knots.get(0).distance(knots.get(knots.size() - 1)) < 4 * slack) {
            knots.remove(knots.size() - 1);
        }
        return knots.size() < 3 ? null : new Geometry.Freehand(knots);
    }
}
