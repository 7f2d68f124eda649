package org.immersa.hybrid;

import java.util.List;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * A six-node triangle, whose sides may be curved. Nodes 0 to 2 are its vertices; node 3 + k lies on the side from vertex
 * k to the next. The natural coordinates (a, b) are 1 at vertices 1 and 2.
 */
record Element(List<Point> nodes, int region) {
    static final int NODES = 6;

    /** The shape functions at one point, with their derivatives along x and z. */
    static final class Shapes {
        final double[] value;
        final double[] alongX = new double[NODES];
        final double[] alongZ = new double[NODES];
        final Point position;
        /** Area per unit of natural area. */
        final double jacobian;

        private Shapes(List<Point> nodes, double a, double b) {
            double c = 1 - a - b;
            value = new double[] {c * (2 * c - 1), a * (2 * a - 1), b * (2 * b - 1), 4 * c * a, 4 * a * b, 4 * b * c};
            double[] alongA = {1 - 4 * c, 4 * a - 1, 0, 4 * (c - a), 4 * b, -4 * b};
            double[] alongB = {1 - 4 * c, 0, 4 * b - 1, -4 * a, 4 * a, 4 * (c - b)};
            position = sum(nodes, value);
            Point da = sum(nodes, alongA);
            Point db = sum(nodes, alongB);
            jacobian = da.x() * db.z() - da.z() * db.x();
            for (int k = 0; k < NODES; k++) {
                alongX[k] = (alongA[k] * db.z() - alongB[k] * da.z()) / jacobian;
                alongZ[k] = (alongB[k] * da.x() - alongA[k] * db.x()) / jacobian;
            }
        }

        /** The least barycentric coordinate: negative outside the element. */
        double depth() {
            return Math.min(barycentric(0), Math.min(barycentric(1), barycentric(2)));
        }

        private double barycentric(int vertex) {
            return barycentric(value, vertex);
        }

        /** A barycentric coordinate is itself quadratic: 1 at its vertex and 1/2 on the two sides that meet there. */
        private static double barycentric(double[] shapes, int vertex) {
            return shapes[vertex] + (shapes[3 + vertex] + shapes[3 + (vertex + 2) % 3]) / 2;
        }

        private static Point sum(List<Point> nodes, double[] weights) {
            double x = 0;
            double z = 0;
            for (int k = 0; k < NODES; k++) {
                x += weights[k] * nodes.get(k).x();
                z += weights[k] * nodes.get(k).z();
            }
            return new Point(x, z);
        }
    }

    Shapes at(double a, double b) {
        return new Shapes(nodes, a, b);
    }

    /** The shape functions at a position in or near the element, by Newton's method; null if that does not find it. */
    @Nullable
    Shapes at(Point point) {
        double a = 1.0 / 3;
        double b = 1.0 / 3;
        for (int round = 0; round < 8 && Math.abs(a) + Math.abs(b) < 3; round++) {
            Shapes shapes = at(a, b);
            double dx = point.x() - shapes.position.x();
            double dz = point.z() - shapes.position.z();
            double da = dx * Shapes.barycentric(shapes.alongX, 1) + dz * Shapes.barycentric(shapes.alongZ, 1);
            double db = dx * Shapes.barycentric(shapes.alongX, 2) + dz * Shapes.barycentric(shapes.alongZ, 2);
            if (Math.abs(da) + Math.abs(db) < 1e-8) {
                return shapes;
            }
            a += da;
            b += db;
        }
        return null;
    }

    /** Whether its curved sides bulge so far that it nearly folds over. */
    boolean isDistorted() {
        double least = Math.min(at(0, 0).jacobian, Math.min(at(1, 0).jacobian, at(0, 1).jacobian));
        return least < 0.1 * Math.abs(at(1.0 / 3, 1.0 / 3).jacobian);
    }
}
