package org.immersa.fd.raster;

import org.immersa.model.Point;

/**
 * The tip of a crack in a solid. Lengths are in cells.
 *
 * <p>A grid can part its nodes only whole, so a crack that simply ended would grow in jumps and act a cell too short.
 * The solid is therefore cut on past the tip, along a <em>seam</em>, and springs hold the two faces together there, as
 * in a cohesive zone. Their compliance is the opening of the exact crack over the traction on its plane, each averaged over
 * the cells round the spring. That is infinite well inside the crack, and zero a cell beyond it. For a crack much shorter
 * than a cell it adds up to the crack's own compliance, at any angle.
 *
 * @param direction a unit vector out of the crack
 * @param halfLength of the crack, or its whole depth if it breaks a surface
 * @param halfWidth how far its faces stray from the tip's axis, within {@link #FACES} of the tip
 * @param sharpness 1 for a crack of no width, and 0 for an end so blunt that the grid holds it unaided
 */
public record Tip(Point point, Point direction, double halfLength, double halfWidth, double sharpness) {
    /** The seam's length. It parts every node whose springs are not as good as rigid. */
    static final double SEAM = 2;

    /** How far behind the tip a face may still belong to a node that has springs. */
    static final double FACES = 2.5;

    /** The seam starts this far inside, since the end may have been rounded off. */
    private static final double OVERLAP = 0.6;

    private static final double ROUND_OFF = 1e-7;

    /** The point so far ahead of the tip. */
    Point ahead(double distance) {
        return point.plus(distance * direction.x(), distance * direction.z());
    }

    Point seamStart() {
        return ahead(-Math.min(OVERLAP, halfLength));
    }

    double along(double x, double z) {
        return (x - point.x()) * direction.x() + (z - point.z()) * direction.z();
    }

    double across(double x, double z) {
        return (z - point.z()) * direction.x() - (x - point.x()) * direction.z();
    }

    /** The unit vector across the crack, on the side to which a border's normal points. */
    public Point normal(Tile.Border border) {
        double side = Math.signum(border.normalZ() * direction.x() - border.normalX() * direction.z());
        return new Point(-side * direction.z(), side * direction.x());
    }

    public boolean isOnSeam(Tile.Border border) {
        return isWithin(border, -Math.min(OVERLAP, halfLength), SEAM, 0);
    }

    /** For a border between the solid and another phase. */
    public boolean isOnFace(Tile.Border border) {
        return isWithin(border, -FACES, 0, halfWidth);
    }

    private boolean isWithin(Tile.Border border, double from, double to, double aside) {
        double along = along(border.x() / 2, border.z() / 2);
        return along > from
                && along < to
                && Math.abs(across(border.x() / 2, border.z() / 2)) < aside + ROUND_OFF
                && Math.abs(border.normalZ() * direction.x() - border.normalX() * direction.z())
                        > Math.abs(border.normalX() * direction.x() + border.normalZ() * direction.z());
    }

    /**
     * Slip over traction for the springs abreast of a point, in cells over the shear modulus. That is for antiplane
     * shear; in plane strain it is 1 - ν times as much, for opening and sliding alike.
     */
    public double compliance(double x, double z) {
        // The field near the tip of a longer crack has the same shape, and the differences below would lose their
        // digits.
        double a = Math.min(halfLength, 100);
        double s = Math.abs(along(x, z) + a);
        if (s >= a + 1) {
            return 0;
        }
        // A second difference of the second integral is the mean under a triangle that reaches a cell each way.
        double slip = slipIntegral(s + 1, a) - 2 * slipIntegral(s, a) + slipIntegral(s - 1, a);
        double traction = tractionIntegral(s + 1, a) - 2 * tractionIntegral(s, a) + tractionIntegral(s - 1, a);
        return traction > 0 ? sharpness * Math.max(0, slip) / traction : Double.POSITIVE_INFINITY;
    }

    /** The slip 2 sqrt(a² - s²), integrated twice. */
    private static double slipIntegral(double s, double a) {
        double root = Math.sqrt(Math.max(0, a * a - s * s));
        return a * a * (Math.abs(s) * StrictMath.asin(Math.min(1, Math.abs(s) / a)) + root) - root * root * root / 3;
    }

    /** The traction |s| / sqrt(s² - a²) beyond the tips, integrated twice. */
    private static double tractionIntegral(double s, double a) {
        double root = Math.sqrt(Math.max(0, s * s - a * a));
        return root == 0 ? 0 : (Math.abs(s) * root - a * a * StrictMath.log((Math.abs(s) + root) / a)) / 2;
    }
}
