package org.immersa.theory;

import java.util.function.DoubleUnaryOperator;
import org.immersa.model.Material;

/** The speeds, in m/s, of waves along the flat boundary of a lossless isotropic solid. */
public final class InterfaceWaves {
    private InterfaceWaves() {}

    public static double rayleigh(Material solid) {
        return root(speed -> rayleighFunction(solid, speed), 0.5 * solid.vs(), solid.vs());
    }

    /** Under deep water. */
    public static double scholte(Material water, Material solid) {
        double slowest = Math.min(water.vp(), solid.vs());
        return root(
                speed -> loading(water, solid, speed) - rayleighFunction(solid, speed) * decay(speed, water.vp()),
                0.01 * slowest,
                slowest);
    }

    static double rayleighFunction(Material solid, double speed) {
        return 4 * decay(speed, solid.vp()) * decay(speed, solid.vs())
                - Math.pow(2 - Math.pow(speed / solid.vs(), 2), 2);
    }

    /** The water's term beside the Rayleigh function. */
    static double loading(Material water, Material solid, double speed) {
        return water.density() / solid.density() * Math.pow(speed / solid.vs(), 4) * decay(speed, solid.vp());
    }

    /** The rate at which a body wave fades with depth, over the horizontal wavenumber. */
    static double decay(double speed, double bodySpeed) {
        return Math.sqrt(Math.max(0, 1 - Math.pow(speed / bodySpeed, 2)));
    }

    /** By bisection, between two values where the function differs in sign. */
    static double root(DoubleUnaryOperator function, double from, double to) {
        double low = from;
        double high = to;
        boolean negative = function.applyAsDouble(low) < 0;
        while (high - low > 1e-11 * high) {
            double middle = (low + high) / 2;
            if ((function.applyAsDouble(middle) < 0) == negative) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return (low + high) / 2;
    }
}
