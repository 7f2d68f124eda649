package org.immersa.plot;

import org.immersa.model.Model;
import org.immersa.model.Wavelet;

/**
 * Places values on a {@link ColourMap}: zero at its centre, and the limit at its ends. Between them it follows an
 * inverse hyperbolic sine, which shows a weak echo beside the direct wave.
 *
 * @param boost how strongly weak values are lifted; 0 gives a linear scale
 */
public record ColourScale(double limit, double boost) {
    /** Puts a tenth of the limit about a third of the way along the map. */
    public static final double ECHO_BOOST = 15;

    /** Steady waves have no weak echoes, and so strong a boost would wash out their fringes. */
    private static final double STEADY_BOOST = 3;

    /** The boost that suits a model's sources. */
    public static double boostFor(Model model) {
        return model.sources().stream().anyMatch(source -> source.wavelet() instanceof Wavelet.Sine)
                ? STEADY_BOOST
                : ECHO_BOOST;
    }

    /** From -1 to 1 for values within the limit. */
    public double position(double value) {
        return boost == 0 ? value / limit : asinh(boost * value / limit) / asinh(boost);
    }

    /** The value at a position: what a colour bar writes there. */
    public double value(double position) {
        return boost == 0 ? position * limit : limit * Math.sinh(position * asinh(boost)) / boost;
    }

    /** The least of 1, 2 or 5 times a power of ten that holds a level; 1 for a level of zero. */
    public static double roundLimit(double level) {
        if (!(level > 0 && Double.isFinite(level))) {
            return 1;
        }
        double decade = Math.pow(10, Math.floor(Math.log10(level)));
        double lead = level / decade;
        return decade * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
    }

    private static double asinh(double x) {
        return Math.copySign(Math.log(Math.abs(x) + Math.sqrt(x * x + 1)), x);
    }
}
