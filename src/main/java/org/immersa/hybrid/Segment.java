package org.immersa.hybrid;

import java.util.List;
import org.immersa.model.Point;

/**
 * A parabolic arc of the contour, from t = 0 to 1. Its outward normal is along (dz/dt, -dx/dt).
 *
 * @param solid whether an element lies behind it; otherwise it is the wall of a void, and free of traction
 */
record Segment(Point start, Point middle, Point end, boolean solid) {
    List<Point> nodes() {
        return List.of(start, middle, end);
    }

    /** The shape function of node 0, 1 or 2. */
    static double shape(int node, double t) {
        return node == 0 ? (1 - t) * (1 - 2 * t) : node == 1 ? 4 * t * (1 - t) : t * (2 * t - 1);
    }

    static double slope(int node, double t) {
        return node == 0 ? 4 * t - 3 : node == 1 ? 4 - 8 * t : 4 * t - 1;
    }

    Point at(double t) {
        return blend(shape(0, t), shape(1, t), shape(2, t));
    }

    /** The derivative of the position with respect to t. */
    Point tangent(double t) {
        return blend(slope(0, t), slope(1, t), slope(2, t));
    }

    /** The t of the point of the arc nearest another. */
    double nearest(Point point) {
        double t = 0.5;
        for (int round = 0; round < 3; round++) {
            Point at = at(t);
            Point tangent = tangent(t);
            t += ((point.x() - at.x()) * tangent.x() + (point.z() - at.z()) * tangent.z())
                    / (tangent.x() * tangent.x() + tangent.z() * tangent.z());
            t = Math.max(0, Math.min(1, t));
        }
        return t;
    }

    private Point blend(double first, double second, double third) {
        return new Point(
                first * start.x() + second * middle.x() + third * end.x(),
                first * start.z() + second * middle.z() + third * end.z());
    }
}
