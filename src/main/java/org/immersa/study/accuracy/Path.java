package org.immersa.study.accuracy;

import org.immersa.model.Point;

/**
 * What a wave has gathered on its way. Below, ω is its angular frequency and h the spacing.
 *
 * @param travel in seconds
 * @param loss the time of travel over Q, so that exp(-ω loss) of its energy is left
 * @param dispersion the sum over its legs of their time, times their slowness to the power of the order
 * @param phase times (ω h)²: the errors at contacts, which repeat from one to the next and so add in step
 * @param lead times (ω h)²: the phase that it gained in total reflections, which makes up for what the differences lose
 * @param variance times (ω h)⁴: the squares of the errors at welded interfaces, which add as a random walk does
 * @param slant times (ω h)²: the squares of the errors of first order, at interfaces that slant
 * @param isStray whether an absorbing layer has returned it, so that all of it is error
 */
record Path(
        double travel,
        double loss,
        double dispersion,
        double phase,
        double lead,
        double variance,
        double slant,
        boolean isStray) {
    static final Path START = new Path(0, 0, 0, 0, 0, 0, 0, false);

    /** After a straight leg of some length in metres, on cells of some share of the spacing. */
    Path along(Point direction, double length, Wave wave, double cell, int order) {
        double time = length * wave.slowness();
        // The differences are worst along the axes.
        double x = direction.x() * direction.x();
        double z = direction.z() * direction.z();
        double square = cell * wave.slowness() * cell * wave.slowness();
        double alongX = x;
        double alongZ = z;
        for (int power = 0; power < order; power += 2) {
            alongX *= x * square;
            alongZ *= z * square;
        }
        return new Path(
                travel + time,
                loss + time * wave.loss(),
                dispersion + time * (alongX + alongZ),
                phase,
                lead,
                variance,
                slant,
                isStray);
    }

    /** In s/m: that of a wave along an axis which the differences would disperse as much. */
    double slowness(int order) {
        return travel > 0 ? Math.pow(dispersion / travel, 1.0 / order) : 0;
    }

    Path with(double morePhase, double moreVariance) {
        return with(morePhase, 0, moreVariance, 0);
    }

    Path with(double morePhase, double moreLead, double moreVariance, double moreSlant) {
        return new Path(
                travel,
                loss,
                dispersion,
                phase + morePhase,
                lead + moreLead,
                variance + moreVariance,
                slant + moreSlant,
                isStray);
    }

    Path strayed() {
        return new Path(travel, loss, dispersion, phase, lead, variance, slant, true);
    }

    /** The one path that has the mean square errors of two, given the share of the other in their energy. */
    Path mixed(Path other, double share) {
        return new Path(
                travel + share * (other.travel - travel),
                loss + share * (other.loss - loss),
                rootMeanSquare(dispersion, other.dispersion, share),
                rootMeanSquare(phase, other.phase, share),
                lead + share * (other.lead - lead),
                variance + share * (other.variance - variance),
                slant + share * (other.slant - slant),
                isStray);
    }

    private static double rootMeanSquare(double one, double other, double share) {
        return Math.sqrt((1 - share) * one * one + share * other * other);
    }
}
