package org.immersa.imaging;

import org.immersa.model.Biot;
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Point;
import org.immersa.model.Stiffness;
import org.jspecify.annotations.Nullable;

/**
 * The slowness vectors p that one wave can have in a uniform material. They solve G(p) = 1, where G is an eigenvalue of
 * the Christoffel matrix, whose diagonal is (a px² + b pz², c px² + d pz²) and whose other entry is e px pz. All five
 * constants are in m²/s². The wave's energy travels at the group velocity, which is half the gradient of G.
 *
 * @param sign 1 for the larger eigenvalue, and -1 for the smaller
 */
record SlownessCurve(double a, double b, double c, double d, double e, int sign) {
    /** An anisotropic curve is searched for Snell's law in so many arcs. */
    private static final int ARCS = 90;

    private static final int BISECTIONS = 30;

    /** Null for a speed of 0. */
    static @Nullable SlownessCurve isotropic(double speed) {
        double square = speed * speed;
        return speed > 0 ? new SlownessCurve(square, square, square, square, 0, 1) : null;
    }

    /** Of the shear wave, or else of the fastest. Null if the material carries no such wave. */
    static @Nullable SlownessCurve of(Material material, Equation physics, boolean shear) {
        double speed = speed(material, physics, shear);
        if (speed > 0 && physics == Equation.SH) {
            double across = speed * speed * (1 + 2 * material.gamma());
            return new SlownessCurve(across, speed * speed, across, speed * speed, 0, 1);
        } else if (speed > 0 && physics == Equation.ELASTIC && material.isAnisotropic()) {
            Stiffness c = Stiffness.of(material);
            double density = material.density();
            return new SlownessCurve(
                    c.c11() / density,
                    c.c55() / density,
                    c.c55() / density,
                    c.c33() / density,
                    (c.c13() + c.c55()) / density,
                    shear ? -1 : 1);
        }
        return isotropic(speed);
    }

    /** The vertical speed of that wave in m/s, or 0. */
    static double speed(Material material, Equation physics, boolean shear) {
        if (!shear || material.vacuum()) {
            return material.speed(physics);
        } else if (physics == Equation.POROELASTIC && material.porous() != null) {
            return Biot.of(material).shearSpeed();
        }
        return physics == Equation.ELASTIC || physics == Equation.POROELASTIC ? material.vs() : 0;
    }

    /** The slowness of a front whose normal has some direction, of any length. */
    Point along(double x, double z) {
        double first = a * x * x + b * z * z;
        double second = c * x * x + d * z * z;
        double scale = Math.sqrt(2 / (first + second + sign * spread(first - second, x, z)));
        return new Point(scale * x, scale * z);
    }

    /** The difference of the two eigenvalues. */
    private double spread(double difference, double x, double z) {
        return e == 0 ? Math.abs(difference) : Math.sqrt(difference * difference + 4 * e * e * x * x * z * z);
    }

    /** The group velocity that goes with a slowness on the curve. */
    Point velocity(Point slowness) {
        double x = slowness.x();
        double z = slowness.z();
        double difference = (a - c) * x * x + (b - d) * z * z;
        double spread = spread(difference, x, z);
        double share = spread == 0 ? 0 : sign / spread;
        return new Point(
                x * (a + c + share * (difference * (a - c) + 2 * e * e * z * z)) / 2,
                z * (b + d + share * (difference * (b - d) + 2 * e * e * x * x)) / 2);
    }

    /**
     * Snell's law: the slowness that has the same part along a boundary as a given one, and whose energy leaves on the side of
     * a unit normal. Of several, it is the one that leaves fastest. Past the critical angle it is null.
     */
    @Nullable
    Point leaving(Point incident, Point normal) {
        double wanted = across(incident, normal);
        if (e == 0 && a == b) {
            double rest = 1 / a - wanted * wanted;
            return rest > 0 ? turned(wanted, Math.sqrt(rest), normal) : null;
        }
        Point best = null;
        double fastest = 0;
        boolean short0 = across(at(-Math.PI, normal), normal) < wanted;
        for (int arc = 0; arc < ARCS; arc++) {
            double low = Math.PI * (2.0 * arc / ARCS - 1);
            double high = low + 2 * Math.PI / ARCS;
            boolean short1 = across(at(high, normal), normal) < wanted;
            // The part along the boundary rises with the angle just where the energy leaves on the normal's side.
            if (short0 && !short1) {
                for (int k = 0; k < BISECTIONS; k++) {
                    double middle = (low + high) / 2;
                    if (across(at(middle, normal), normal) < wanted) {
                        low = middle;
                    } else {
                        high = middle;
                    }
                }
                Point root = at(low, normal);
                double speed = velocity(root).dot(normal);
                if (speed > fastest) {
                    fastest = speed;
                    best = root;
                }
            }
            short0 = short1;
        }
        return best;
    }

    private Point at(double angle, Point normal) {
        Point direction = turned(Math.sin(angle), Math.cos(angle), normal);
        return along(direction.x(), direction.z());
    }

    private static double across(Point vector, Point normal) {
        return vector.x() * normal.z() - vector.z() * normal.x();
    }

    private static Point turned(double across, double along, Point normal) {
        return new Point(along * normal.x() + across * normal.z(), along * normal.z() - across * normal.x());
    }
}
