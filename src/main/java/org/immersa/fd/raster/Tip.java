package org.immersa.fd.raster;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.immersa.fd.grid.Axis;
import org.immersa.model.MaterialMap;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * The tip of a crack in a solid, or the end of a foil in a fluid. Lengths are in cells.
 *
 * <p>A grid can part its nodes only whole, so a crack that simply ended would grow in jumps and act a cell too short.
 * The solid is therefore cut on past the tip, along a <em>seam</em>, and springs hold the two faces together there, as
 * in a cohesive zone. Their compliance is the opening of the exact crack over the traction on its plane, each averaged over
 * the cells round the spring. That is infinite well inside the crack, and zero a cell beyond it. For a crack much shorter
 * than a cell it adds up to the crack's own compliance, at any angle.
 *
 * <p>A foil is a thin body on which the pressure vanishes: a void or a gas in a fluid, or a metal in radar. Its end is
 * treated alike, as a wall whose {@link #impedance} rises from zero inside it to infinity beyond it.
 *
 * @param host the phase round it
 * @param direction a unit vector out of the body
 * @param halfLength of the body, or its whole depth if it breaks a surface
 * @param halfWidth how far its faces stray from the tip's axis, within {@link #FACES} of the tip
 * @param thickness a cell behind the tip, or at the middle of a shorter body
 */
public record Tip(Phase host, Point point, Point direction, double halfLength, double halfWidth, double thickness) {
    /** The grid holds an end this thick unaided, in a solid and in a fluid. */
    private static final double BLUNT_IN_A_SOLID = MaterialMap.THIN;

    private static final double BLUNT_IN_A_FLUID = 1.4;

    /** A thinner wire can lie between the links of the grid. */
    private static final double THICKEST_FOIL = 1;

    /** A foil is a plain wall from this far behind its end. */
    private static final double SOFT_END = 1.5;

    /** The field near the tip of a longer body has the same shape, and the means of it would lose their digits. */
    private static final double LONGEST = 100;

    /** The seam's length. It parts every node whose springs are not as good as rigid. */
    static final double SEAM = 2;

    /** How far behind the tip a face may still belong to a node that has springs. */
    static final double FACES = 2.5;

    /** The seam starts this far inside, since the end may have been rounded off. */
    private static final double OVERLAP = 0.6;

    /** The thickness of the liquid in a seam. */
    public static final double SEAM_FILM = 2e-5;

    private static final double ROUND_OFF = 1e-7;

    static double bluntIn(Phase host) {
        return host == Phase.SOLID ? BLUNT_IN_A_SOLID : BLUNT_IN_A_FLUID;
    }

    /** From 1 for a crack of no width to 0 for a blunt end. */
    double sharpness() {
        return 1 - thickness * thickness / (BLUNT_IN_A_SOLID * BLUNT_IN_A_SOLID);
    }

    Tip withHalfLength(double other) {
        return new Tip(host, point, direction, other, halfWidth, thickness);
    }

    /** From 0 for a foil's end or a wire that the grid would miss, to 1 for one that is a plain wall. */
    public double hardness() {
        return Math.max(0, (thickness - THICKEST_FOIL) / (BLUNT_IN_A_FLUID - THICKEST_FOIL));
    }

    /** The point so far ahead of the tip. */
    Point ahead(double distance) {
        return point.plus(distance * direction.x(), distance * direction.z());
    }

    /** Its outline, which is a mere line unless it is to hold a film. */
    List<Point> seam(boolean wet) {
        Point start = ahead(-Math.min(OVERLAP, halfLength));
        Point end = ahead(SEAM);
        double x = -direction.z() * SEAM_FILM / 2;
        double z = direction.x() * SEAM_FILM / 2;
        return wet
                ? List.of(start.plus(x, z), end.plus(x, z), end.plus(-x, -z), start.plus(-x, -z))
                : List.of(start, end);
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
        return isWithin(border, -FACES, 0, halfWidth) || isWithin(border, -OVERLAP, SEAM, SEAM_FILM / 2);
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
        double a = Math.min(halfLength, LONGEST);
        double s = Math.abs(along(x, z) + a);
        double traction = mean(Tip::tractionIntegral, s, a);
        return s >= a + 1
                ? 0
                : traction > 0
                        ? sharpness() * Math.max(0, mean(Tip::slipIntegral, s, a)) / traction
                        : Double.POSITIVE_INFINITY;
    }

    /** Whether a tile of a lighter phase is part of the foil's end, and so no plain wall. */
    public boolean softens(Tile tile) {
        double x = tile.centroid(Axis.X) / 2;
        double z = tile.centroid(Axis.Z) / 2;
        return along(x, z) < ROUND_OFF
                && along(x, z) > -Math.min(SOFT_END, 1.01 * halfLength)
                && Math.abs(across(x, z)) <= halfWidth + ROUND_OFF;
    }

    /** How far from a node along an axis the foil's line is met, from 0 up to but not including 1; else NaN. */
    public double crossing(double x, double z, Axis axis) {
        // A line through a node is taken to pass just beyond it.
        double distance = across(x, z) / (axis == Axis.X ? direction.z() : -direction.x()) + ROUND_OFF;
        double along = along(x, z) + distance * (axis == Axis.X ? direction.x() : direction.z());
        return distance >= 0 && distance < 1 && along > -FACES ? distance : Double.NaN;
    }

    /**
     * The pressure over the flow into the foil, for the stretch of it that a line along an axis stands for where it crosses at a
     * point. It is in units of the impedance of one cell of the fluid.
     */
    public double impedance(double x, double z, Axis axis) {
        // An ellipse draws as much flow as a foil whose length is the sum of its axes.
        double a = Math.min(halfLength, LONGEST) + thickness / 2;
        double s = Math.abs(along(x, z) + a - thickness / 2);
        double flow = mean(Tip::flowIntegral, s, a) * Math.abs(axis == Axis.X ? direction.z() : direction.x());
        return s < a + 1 && flow > 0 ? Math.max(0, mean(Tip::pressureIntegral, s, a)) / flow : Double.POSITIVE_INFINITY;
    }

    /** A second difference of a function's second integral is its mean under a triangle that reaches a cell each way. */
    private static double mean(DoubleBinaryOperator integral, double s, double a) {
        return integral.applyAsDouble(s + 1, a)
                - 2 * integral.applyAsDouble(s, a)
                + integral.applyAsDouble(Math.abs(s - 1), a);
    }

    /** The slip 2 sqrt(a² - s²), integrated twice from the middle. */
    private static double slipIntegral(double s, double a) {
        double root = Math.sqrt(Math.max(0, a * a - s * s));
        return a * a * flowIntegral(s, a) / 2 - root * root * root / 3;
    }

    /** The traction s / sqrt(s² - a²) beyond the tips, likewise. */
    private static double tractionIntegral(double s, double a) {
        return s <= a ? 0 : (s * Math.sqrt(s * s - a * a) - a * a * acosh(s / a)) / 2;
    }

    /** The flow 2 / sqrt(a² - s²) into a foil, likewise. */
    private static double flowIntegral(double s, double a) {
        return 2 * (s * StrictMath.asin(Math.min(1, s / a)) + Math.sqrt(Math.max(0, a * a - s * s)));
    }

    /** The pressure acosh(s / a) beyond its ends, likewise. */
    private static double pressureIntegral(double s, double a) {
        return s <= a ? 0 : (s * s / 2 + a * a / 4) * acosh(s / a) - 0.75 * s * Math.sqrt(s * s - a * a);
    }

    private static double acosh(double x) {
        return StrictMath.log(x + Math.sqrt(x * x - 1));
    }
}
