package org.immersa.fd.raster;

/** A side of an outline, from its upper end to its lower. Coordinates are in half spacings. */
record Edge(double x0, double z0, double x1, double z1) {
    boolean spans(double z) {
        return z0 <= z && z < z1;
    }

    double x(double z) {
        return x0 + (x1 - x0) * (z - z0) / (z1 - z0);
    }

    /** Where its line passes an x; infinite or NaN if it is upright. */
    double z(double x) {
        return z0 + (x - x0) * ((z1 - z0) / (x1 - x0));
    }

    double left() {
        return Math.min(x0, x1);
    }

    double right() {
        return Math.max(x0, x1);
    }

    /** NaN if the two do not cross. */
    double crossingDepth(Edge other) {
        double from = Math.max(z0, other.z0);
        double to = Math.min(z1, other.z1);
        if (from >= to) {
            return Double.NaN;
        }
        double before = x(from) - other.x(from);
        double after = x(to) - other.x(to);
        return before * after < 0 ? from + (to - from) * before / (before - after) : Double.NaN;
    }
}
