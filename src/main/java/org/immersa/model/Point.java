package org.immersa.model;

/** A position in metres, or a direction. Files write it as {@code [x, z]}. */
public record Point(
        @Key(unit = "m") double x, @Key(unit = "m") double z) {
    public Point plus(double dx, double dz) {
        return new Point(x + dx, z + dz);
    }

    /** Moved by a multiple of a vector. */
    public Point along(Point vector, double times) {
        return new Point(x + times * vector.x, z + times * vector.z);
    }

    public Point times(double factor) {
        return new Point(factor * x, factor * z);
    }

    public double dot(Point other) {
        return x * other.x + z * other.z;
    }

    public double length() {
        return Math.hypot(x, z);
    }

    public double distance(Point other) {
        return Math.hypot(x - other.x, z - other.z);
    }

    /** Turned about a centre, from +x towards +z: clockwise on the screen. */
    public Point rotated(Point centre, double degrees) {
        if (degrees == 0) {
            return this;
        }
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        double dx = x - centre.x;
        double dz = z - centre.z;
        return centre.plus(cos * dx - sin * dz, sin * dx + cos * dz);
    }

    /** The direction of length 1. */
    public Point unit() {
        double length = Math.hypot(x, z);
        return new Point(x / length, z / length);
    }
}
