package org.immersa.model;

import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;

/**
 * A standard linear solid whose stress relaxes in 1/ω₀. Its modulus at ω is unrelaxed - (unrelaxed - relaxed) / (1 +
 * iω/ω₀), for exp(+iωt). At ω₀ both Q and the phase speed are exactly those given.
 *
 * @param unrelaxed the modulus at high frequencies, as a multiple of density times the given speed squared
 * @param relaxed the same at zero frequency
 */
public record Zener(double unrelaxed, double relaxed) {
    private static final Zener LOSSLESS = new Zener(1, 1);

    /** A null quality factor means no loss. */
    public static Zener of(@Nullable Double q) {
        if (q == null) {
            return LOSSLESS;
        }
        double cosLossAngle = q / Math.sqrt(1 + q * q);
        double real = cosLossAngle * (1 + cosLossAngle) / 2;
        return new Zener(real * (1 + 1 / q), real * (1 - 1 / q));
    }

    public double factor(boolean atRest) {
        return atRest ? relaxed : unrelaxed;
    }

    /** The complex modulus at ω/ω₀. */
    public Complex at(Complex ratio) {
        return Complex.ofCartesian(relaxed - unrelaxed, 0)
                .divide(ratio.multiplyImaginary(1).add(1))
                .add(unrelaxed);
    }
}
