package org.immersa.study.accuracy;

import java.util.List;
import org.immersa.fd.scheme.GridDispersion;
import org.immersa.model.Geometry;
import org.immersa.model.MaterialMap;
import org.immersa.model.Phase;
import org.immersa.model.Point;

/**
 * The relative error of what a {@link Scatterer} sends out. Below, ω is the angular frequency and h the spacing.
 *
 * @param few times h: that of a shape which spans few cells
 * @param sharp times ω h: that of a tip or a corner
 * @param smooth times (ω h)²: that of the cells along an outline
 * @param dwell in seconds: how long a wave runs to and fro in the body
 * @param slowness of that wave in s/m, times the size of the body's cells as a share of h
 */
record EchoError(double few, double sharp, double smooth, double dwell, double slowness) {
    static final EchoError NONE = new EchoError(0, 0, 0);

    /** A wave crosses a body so many times, times the square of the ratio by which it is slower there. */
    private static final double CROSSINGS = 0.8;

    /** The same if either is a solid, where the faster wave carries some of the energy, and leaks the rest sooner. */
    private static final double SOLID_CROSSINGS = 0.14;

    /** The error of a shape that is smaller than a cell grows no further than this. */
    private static final double LARGEST = 0.28;

    private EchoError(double few, double sharp, double smooth) {
        this(few, sharp, smooth, 0, 0);
    }

    static EchoError ofBody(Geometry geometry, List<Point> outline, double size, Matter host, Matter body) {
        double cell = body.cell();
        double own = cell * host.slowness();
        double slowest = cell * Math.max(host.slowness(), body.slowness());
        double few = timesCells(geometry, host, body) * cell / size;
        // What a fine grid scatters is brought to the coarse one through a filter, whose error no ratio lowers.
        double coupling = cell < 1 ? Factors.COUPLING * host.slowness() * host.slowness() : 0;
        double dwell = (host.shears() || body.shears() ? SOLID_CROSSINGS : CROSSINGS)
                * size
                * body.slowness()
                * Math.pow(body.slowness() / host.slowness(), 2);
        double inside = cell * body.slowness();
        if (host.phase() == body.phase()) {
            // A solid's slanted outline lacks the term that couples shear to compression, which is of first order.
            double sharp = host.shears() ? Factors.BODY_SHARP * host.contrast(body) * own : 0;
            return new EchoError(few, sharp, Factors.BODY_SMOOTH * slowest * slowest + coupling, dwell, inside);
        } else if (host.phase() == Phase.SOLID && body.phase() == Phase.LIQUID && MaterialMap.isSlender(outline)) {
            // A wet crack rings for long with slow waves, whose pitch hangs on where its tips lie among the nodes.
            return new EchoError(few, Factors.WET_CRACK_SHARP * inside, coupling);
        } else if (!body.phase().isLighterThan(Phase.LIQUID)) {
            // A solid in a liquid, or a liquid in a solid, rings with slow waves that cling to its outline.
            return new EchoError(few, 0, Factors.RINGING * slowest * slowest + coupling, dwell, inside);
        }
        boolean soft = host.isBoundedBy(body);
        return new EchoError(
                few,
                isRound(geometry)
                        ? 0
                        : (soft
                                        ? Factors.SOFT_SHARP
                                        : geometry instanceof Geometry.Crack ? Factors.CRACK_SHARP : Factors.SLOT_SHARP)
                                * own,
                (soft ? Factors.SOFT_SMOOTH : Factors.HOLE_SMOOTH) * own * own + coupling);
    }

    static EchoError ofCorner(Matter host, Matter body, double cell) {
        double slowness = cell * Math.max(host.slowness(), body.slowness());
        return host.phase() == body.phase()
                ? new EchoError(0, 0, Factors.BODY_SMOOTH * slowness * slowness)
                : new EchoError(0, Factors.CORNER * slowness, 0);
    }

    /** The error of a body's echo, times its size in cells. */
    static double timesCells(Geometry geometry, Matter host, Matter body) {
        boolean crack = geometry instanceof Geometry.Crack;
        if (host.phase() == body.phase()) {
            return Factors.BODY_CELLS;
        } else if (host.isBoundedBy(body)) {
            return Factors.SOFT_CELLS;
        } else if (host.phase() == Phase.POROUS) {
            // A porous model cuts every cell that a void touches.
            return crack ? Factors.POROUS_CRACK_CELLS : Factors.POROUS_HOLE_CELLS;
        }
        // The corners of a hole in a solid are rounded over a cell.
        return crack || isRound(geometry) || !host.shears() ? Factors.HOLE_CELLS : Factors.SLOT_CELLS;
    }

    private static boolean isRound(Geometry geometry) {
        return geometry instanceof Geometry.Circle
                || geometry instanceof Geometry.Ellipse
                || geometry instanceof Geometry.Freehand
                || (geometry instanceof Geometry.Scatter scatter && scatter.form() == Geometry.Scatter.Form.ROUND);
    }

    double meanSquare(double omega, double spacing, GridDispersion dispersion) {
        double drift = dwell == 0 ? 0 : dwell * dispersion.lag(omega, slowness);
        double ofSize = Math.min(LARGEST, few * spacing);
        double square = omega * spacing * omega * spacing;
        return drift * drift + ofSize * ofSize + square * (sharp * sharp + smooth * smooth * square);
    }
}
