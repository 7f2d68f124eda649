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
    private static final double STEADY_BOOST = 6;

    public static final int FRAMES_MEASURED = 32;

    /** The share of the nodes that may saturate: those round a source, which would drown the rest. */
    private static final double SATURATED = 0.03;

    private static final int BIN_SHIFT = 20;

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

    /**
     * How loud a picture is: the value that all but the loudest few nodes stay under. The limit of a film's scale holds the largest level of {@link #FRAMES_MEASURED} frames
     * spread over its record, on the screen and in files alike.
     *
     * @param even whether the values have no source among them, as a difference of two runs of one solver has none. Its peak then saturates less
     */
    public static double level(float[] values, boolean even) {
        // The leading bits of a float grow with its size, so they serve as the bins of a histogram.
        int[] counts = new int[1 << (31 - BIN_SHIFT)];
        float peak = 0;
        for (float value : values) {
            if (Float.isFinite(value)) {
                peak = Math.max(peak, Math.abs(value));
                counts[Float.floatToRawIntBits(Math.abs(value)) >>> BIN_SHIFT]++;
            }
        }

        int bin = counts.length - 1;
        for (long above = counts[bin]; above < SATURATED * values.length && bin > 0; above += counts[bin]) {
            bin--;
        }
        return Math.max(peak / (even ? 8 : 100), Float.intBitsToFloat(bin << BIN_SHIFT));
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
