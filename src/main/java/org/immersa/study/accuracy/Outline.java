package org.immersa.study.accuracy;

import org.immersa.model.Phase;

/**
 * The place where a ray meets other matter, and the error that the cells there give it.
 *
 * @param offset as {@link Scenery#offset} gives it
 * @param slant as {@link Scenery.Hit#slant} gives it
 */
record Outline(Matter matter, Matter beyond, double offset, double slant, int order) {
    /** A weaker echo's error is taken against this amplitude. */
    private static final double WEAKEST = 0.05;

    /** Times (ω h)⁴: the squared error of a wave that crosses into another phase. */
    static double crossing(Matter matter, Matter beyond) {
        double slowest = Math.min(matter.cell(), beyond.cell()) * Math.max(matter.slowness(), beyond.slowness());
        return square(Factors.THROUGH_FLOOR * slowest * slowest);
    }

    /** Times k h: the error at 45°, where the grid has no place for the term that couples the two axes. */
    static double slanted(Matter matter, Matter beyond) {
        return Factors.SLANTED * square(contrast(matter.wave(Wave.Kind.S), beyond.wave(Wave.Kind.S)));
    }

    private static double contrast(Wave one, Wave other) {
        return (one.tension() - other.tension()) / (one.tension() + other.tension());
    }

    /** A wave's path after it has come at some cosine, and a share of its energy has gone the ray's way. */
    Path after(Path path, Wave wave, double cosine, boolean passes, double share) {
        double cell = Math.min(matter.cell(), beyond.cell());
        if (matter.phase() == beyond.phase()) {
            return welded(path, wave, cosine, passes, share, cell);
        }
        double own = cell * wave.slowness();
        // A porous frame ends in a staircase.
        boolean porous = matter.phase() == Phase.POROUS || beyond.phase() == Phase.POROUS;
        Path stepped =
                path.with(0, 0, 0, porous ? square((Factors.LEVEL_PORES + Factors.SLANTED_PORES * slant) * own) : 0);
        boolean floor = !beyond.isVoid() && matter.shears() != beyond.shears();
        double worse = floor && (porous || order == 2) ? Factors.PLAIN_FLOOR : 1;
        if (passes) {
            return stepped.with(0, worse * worse * crossing(matter, beyond));
        }
        // A sea floor's error lies in how its two sides drive each other, so a wave that it traps takes little.
        double factor = !floor
                ? matter.isBoundedBy(beyond) ? Factors.SOFT_WALL : Factors.WALL
                : matter.shears() ? Factors.UNDER_FLOOR : Factors.WALL + Factors.OVER_FLOOR * Math.sqrt(1 - share);
        return stepped.with(worse * factor * (matter.shears() ? 1 : cosine) * own * cell * matter.slowness(), 0);
    }

    /**
     * Averaging blurs an interface, as roughness does (Névot and Croce 1980). In cells, the blur's variance is a sixth
     * less the square of the distance to the nodes, or for the tension to the half nodes. Its mean is a twelfth.
     */
    private Path welded(Path path, Wave wave, double cosine, boolean passes, double share, double cell) {
        Wave next = beyond.wave(wave.kind());
        boolean placed = !Double.isNaN(offset) && !matter.shears() && cell == 1;
        double onNodes = placed ? 1.0 / 6 - square(offset) : 1.0 / 12;
        double onHalves = placed ? 1.0 / 6 - square(0.5 - offset) : 1.0 / 12;
        // The squares of the slownesses across the interface. The second is negative in a total reflection.
        double own = square(wave.slowness() * cosine);
        double other = own + square(next.slowness()) - square(wave.slowness());
        double blur = onNodes * (own - other) + (onNodes + onHalves) * (own + other) * contrast(wave, next);
        double near = wave.tension() * Math.sqrt(own);
        double far = next.tension() * Math.sqrt(Math.abs(other));
        double echo = (near - far) / (near + far);
        double part = other < 0
                ? passes ? 0 : 4 * near * far / (near * near + far * far)
                : passes ? echo : (1 - echo * echo) / Math.max(WEAKEST, Math.abs(echo));
        double ofBlur = cell * cell * blur * part / 2;
        // Only where no wave turns into another is the sign known.
        boolean leads = other < 0 && !matter.shears();
        double slowness = cell * wave.slowness();
        double rest = (matter.shears() ? Factors.WELDED_SOLIDS : Factors.WELDED_SCALAR)
                * matter.contrast(beyond)
                * slowness
                * cell
                * Math.max(matter.slowness(), beyond.slowness());
        double weakness = 1 / Math.max(share, square(WEAKEST));
        return path.with(
                0,
                leads ? ofBlur : 0,
                (leads ? 0 : square(ofBlur)) + weakness * square(rest),
                weakness * square(slant * slowness * slanted(matter, beyond)));
    }

    private static double square(double value) {
        return value * value;
    }
}
