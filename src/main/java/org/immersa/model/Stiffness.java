package org.immersa.model;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The elastic constants, in Pa, of a solid with a vertical axis of symmetry. In Voigt's notation 1 is x and 3 is z. */
public record Stiffness(double c11, double c13, double c33, double c55) {
    /** From the speeds as given. */
    public static Stiffness of(Material material) {
        return scaled(material, 1, 1);
    }

    /** The constants of a lossy material at zero or at infinite frequency. */
    public static Stiffness of(Material material, boolean relaxed) {
        return scaled(
                material,
                Zener.of(material.qp()).factor(relaxed),
                Zener.of(material.qs()).factor(relaxed));
    }

    /** With the P and the shear modulus each multiplied by a factor, such as one of a {@link Zener} solid. */
    public static Stiffness scaled(Material typed, double p, double s) {
        Material material = typed.inSpeeds();
        double c33 = material.density() * material.vp() * material.vp();
        double c55 = material.density() * material.vs() * material.vs();
        double coupling = coupling(material, c33, c55);
        // c11 and c13 + 2 c55, which both equal c33 in an isotropic solid, relax as it does.
        return new Stiffness(
                p * c33 * (1 + 2 * material.epsilon()), p * (coupling + c55) - 2 * s * c55, p * c33, s * c55);
    }

    /** c13 + c55. Where a material with a stiffness varies, c13 + 2 c55 keeps its ratio to c33. */
    private static double coupling(Material material, double c33, double c55) {
        ElasticConstants typed = material.stiffness();
        if (typed != null && typed.c13() != null && typed.c33() != null && typed.c55() != null) {
            return (typed.c13() + 2 * typed.c55()) * c33 / typed.c33() - c55;
        }
        return material.delta() == 0
                ? c33 - c55
                : (c33 - c55) * Math.sqrt(1 + 2 * material.delta() * c33 / (c33 - c55));
    }

    /**
     * Harmonic means, which are exact for a wave that meets an interface head on. For c13 it is its distance below sqrt(c11 c33)
     * that is averaged, which is twice the shear modulus if isotropic. Taken as a share of that root, it keeps any mixture positive definite.
     *
     * @param shares of each part, which add up to 1
     */
    public static Stiffness averaged(List<Stiffness> parts, IntToDoubleFunction shares) {
        double[] compliances = new double[5];
        for (int k = 0; k < parts.size(); k++) {
            Stiffness c = parts.get(k);
            double share = shares.applyAsDouble(k);
            double root = Math.sqrt(c.c11 * c.c33);
            compliances[0] += share / c.c11;
            compliances[1] += share / Math.max(0, root - c.c13);
            compliances[2] += share / c.c33;
            compliances[3] += share / c.c55;
            compliances[4] += share / root;
        }
        double c11 = 1 / compliances[0];
        double c33 = 1 / compliances[2];
        return new Stiffness(
                c11, Math.sqrt(c11 * c33) * (1 - compliances[4] / compliances[1]), c33, 1 / compliances[3]);
    }

    /** Whether every strain stores energy. */
    public boolean isPositiveDefinite() {
        return c11 > 0 && c55 > 0 && c13 * c13 < c11 * c33;
    }

    /** Density times the squared phase speed of the quasi-P (sign 1) or quasi-S (-1) wave, in radians from the vertical. */
    public double modulus(double angle, int sign) {
        double sin = StrictMath.sin(angle);
        double cos = StrictMath.cos(angle);
        double xx = c11 * sin * sin + c55 * cos * cos;
        double zz = c55 * sin * sin + c33 * cos * cos;
        return (xx + zz + sign * StrictMath.hypot(xx - zz, 2 * (c13 + c55) * sin * cos)) / 2;
    }
}
