package org.immersa.model;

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
    public static Stiffness scaled(Material material, double p, double s) {
        double c33 = material.density() * material.vp() * material.vp();
        double c55 = material.density() * material.vs() * material.vs();
        double coupling = material.delta() == 0
                ? c33 - c55
                : (c33 - c55) * Math.sqrt(1 + 2 * material.delta() * c33 / (c33 - c55));
        // c11 and c13 + 2 c55, which both equal c33 in an isotropic solid, relax as it does.
        return new Stiffness(
                p * c33 * (1 + 2 * material.epsilon()), p * (coupling + c55) - 2 * s * c55, p * c33, s * c55);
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
