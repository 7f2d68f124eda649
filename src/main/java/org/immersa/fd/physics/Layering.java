package org.immersa.fd.physics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.immersa.fd.grid.Axis;
import org.immersa.model.Stiffness;

/**
 * The moduli of a cell that a welded interface cuts. Along the interface its materials share a strain and not a stress, so a
 * harmonic mean is too soft there, by an error of first order. The average of Backus (1962) is exact. If the interface dips, that average
 * also couples shear to compression, which the staggered grid has no place for. The rest of it still takes away half the error or more.
 *
 * <p>Without that coupling a cell of high contrast would act as its stiffer part alone. So at 45° it gets the geometric mean of the moduli
 * along and across the interface.
 */
final class Layering {
    /**
     * Above this contrast a dipping interface counts for less. Its stiff cells would reach into the softer side, whose waves are the shorter, and at
     * a corner they would ring faster than the step allows.
     */
    private static final double SAFE_CONTRAST = 8;

    /** Below this contrast the two means differ by under 0.3 %, and the harmonic one keeps an image's gradient smooth. From twice the excess it counts in full. */
    private static final double FAINT_CONTRAST = 1.1;

    private Layering() {}

    /** From some parts, the stiffness of each, and the harmonic mean of those. */
    static Stiffness applied(List<Cell.Part> parts, List<Stiffness> stiffnesses, Stiffness harmonic) {
        // Three times the shear modulus, if isotropic. Solids of one shear modulus have the same stiffness in any
        // arrangement.
        double[] rigidities = new double[parts.size()];
        for (int k = 0; k < rigidities.length; k++) {
            Stiffness c = stiffnesses.get(k);
            rigidities[k] = c.c55() == 0 ? 0 : c.c55() + (c.c11() + c.c33()) / 2 - c.c13();
        }
        Dip dip = Dip.of(parts, rigidities);
        if (dip.weight == 0) {
            return harmonic;
        }
        Stiffness level = backus(parts, stiffnesses, harmonic.c55());
        Stiffness upright = turned(
                backus(parts, stiffnesses.stream().map(c -> turned(c, -1)).toList(), harmonic.c55()), -1);
        // If the solids are isotropic, the two gains are the same once they are turned to the interface.
        double share = dip.weight * (1 - (1 - dip.cosine * dip.cosine) * (1 - 2 / (1 + Math.sqrt(dip.ratio))));
        Stiffness layered = plus(
                plus(harmonic, share * (1 + dip.cosine) / 2, turned(plus(level, -1, harmonic), dip.cosine)),
                share * (1 - dip.cosine) / 2,
                turned(plus(upright, -1, harmonic), -dip.cosine));
        double kept = 1;
        for (Axis axis : Axis.values()) {
            for (ToDoubleFunction<Stiffness> modulus : List.<ToDoubleFunction<Stiffness>>of(
                    axis == Axis.X ? Stiffness::c11 : Stiffness::c33, Stiffness::c55)) {
                double least = modulus.applyAsDouble(harmonic);
                double gain = modulus.applyAsDouble(layered) - least;
                double room = stiffest(parts, axis, k -> modulus.applyAsDouble(stiffnesses.get(k))) - least;
                kept = gain > 1e-9 * least ? Math.min(kept, room / gain) : kept;
            }
        }
        return plus(layered, kept - 1, plus(layered, -1, harmonic));
    }

    /**
     * A bound on a modulus that acts along an axis: that of the cell's two halves in series, each with the arithmetic mean of its parts. A
     * stiffer cell would ring faster than its materials do, since the node on each side has only that half's mass.
     */
    private static double stiffest(List<Cell.Part> parts, Axis axis, IntToDoubleFunction modulus) {
        double[] halves = new double[2];
        for (int k = 0; k < parts.size(); k++) {
            int quarter = parts.get(k).quarter();
            halves[axis == Axis.X ? quarter % 2 : quarter / 2] += parts.get(k).area() * modulus.applyAsDouble(k);
        }
        return 4 / (1 / halves[0] + 1 / halves[1]);
    }

    /** The same for a scalar wave, from each part's coefficient of the slope along an axis: a shear modulus, or one over a density. */
    static double applied(List<Cell.Part> parts, Axis axis, double[] coefficients, double harmonic) {
        Dip dip = Dip.of(parts, coefficients);
        double power = dip.weight * (1 + (axis == Axis.X ? dip.cosine : -dip.cosine)) / 2;
        return power == 0
                ? harmonic
                : Math.min(harmonic * StrictMath.pow(dip.ratio, power), stiffest(parts, axis, k -> coefficients[k]));
    }

    /** Of level layers. */
    private static Stiffness backus(List<Cell.Part> parts, List<Stiffness> stiffnesses, double shear) {
        double compliance = 0;
        double ratio = 0;
        double plate = 0;
        for (int k = 0; k < parts.size(); k++) {
            double area = parts.get(k).area();
            Stiffness c = stiffnesses.get(k);
            compliance += area / c.c33();
            ratio += area * c.c13() / c.c33();
            plate += area * (c.c11() - c.c13() * (c.c13() / c.c33()));
        }
        return new Stiffness(plate + ratio * ratio / compliance, ratio / compliance, 1 / compliance, shear);
    }

    /** Turned by an angle, which is given as the cosine of its double, and without c15 and c35. */
    private static Stiffness turned(Stiffness c, double cosine) {
        double swapped = (c.c11() - c.c33()) * (1 - cosine) / 2;
        double sheared = (c.c11() + c.c33() - 2 * c.c13() - 4 * c.c55()) * (1 - cosine * cosine) / 4;
        return new Stiffness(
                c.c11() - swapped - sheared, c.c13() + sheared, c.c33() + swapped - sheared, c.c55() + sheared);
    }

    private static Stiffness plus(Stiffness a, double factor, Stiffness b) {
        return new Stiffness(
                a.c11() + factor * b.c11(),
                a.c13() + factor * b.c13(),
                a.c33() + factor * b.c33(),
                a.c55() + factor * b.c55());
    }

    /**
     * How an interface lies in a cell, as far as its quarters show.
     *
     * @param cosine of twice the dip
     * @param weight 1 for one interface, and down to 0 where no direction shows
     * @param ratio of a property's arithmetic mean to its harmonic one
     */
    private record Dip(double cosine, double weight, double ratio) {
        private static final Dip NONE = new Dip(0, 0, 1);

        /** From that property of each part. There is none if a part lacks it. */
        static Dip of(List<Cell.Part> parts, double[] values) {
            double mean = 0;
            double inverse = 0;
            int quarters = 0;
            for (int k = 0; k < values.length; k++) {
                if (!(values[k] > 0 && Double.isFinite(values[k]))) {
                    return NONE;
                }
                mean += parts.get(k).area() * values[k];
                inverse += parts.get(k).area() / values[k];
                quarters |= 1 << parts.get(k).quarter();
            }
            // The parts count only as stiff or soft, so that a slight change of their values does not turn the
            // interface.
            DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
            double middle = Math.sqrt(range.getMin() * range.getMax());
            double[] areas = new double[2];
            double[] sums = new double[2];
            for (int k = 0; k < values.length; k++) {
                areas[values[k] > middle ? 1 : 0] += parts.get(k).area();
                sums[values[k] > middle ? 1 : 0] += parts.get(k).area() * values[k];
            }
            double contrast = sums[1] / areas[1] / (sums[0] / areas[0]);
            double down = 0;
            double across = 0;
            double spread = 0;
            for (int k = 0; k < values.length; k++) {
                Cell.Part part = parts.get(k);
                double excess = part.area() * (values[k] > middle ? areas[0] : -areas[1]);
                down += part.quarter() / 2 == 0 ? -excess : excess;
                across += part.quarter() % 2 == 0 ? -excess : excess;
                spread += Math.abs(excess);
            }
            double slope = down * down + across * across;
            if (quarters != 0b1111 || !(contrast > FAINT_CONTRAST) || slope == 0) {
                return NONE;
            }
            double cosine = (down * down - across * across) / slope;
            double onset = Math.min(1, (contrast - FAINT_CONTRAST) / (FAINT_CONTRAST - 1));
            double safe = Math.min(1, SAFE_CONTRAST * range.getMin() / range.getMax());
            // One interface makes the slope at least half the spread. A thin layer through the middle shows no
            // direction.
            double clarity = Math.min(1, 2 * Math.sqrt(slope) / spread);
            return new Dip(cosine, onset * clarity * (safe + (1 - safe) * StrictMath.pow(cosine, 16)), mean * inverse);
        }
    }
}
