package org.immersa.plot;

import java.util.Arrays;

/**
 * Colours for values. Each map is laid out in Oklab, with lightness changing at an even rate on both sides of its
 * centre, so equal steps look equal and neither sign looks louder. No map sets red against green.
 */
public enum ColourMap {
    /** Blue, white, red: for a light page. */
    BLUE_RED("Blue and red", diverging(0.985, 0.36, 0.17, 240, 266, 50, 20)),
    /** Blue, near black, amber: for a dark page. */
    ICE_FIRE("Ice and fire", diverging(0.20, 0.93, 0.15, 268, 205, 25, 95)),
    PURPLE_ORANGE("Purple and orange", diverging(0.985, 0.38, 0.15, 305, 295, 80, 50)),
    /** Black to white, with zero in mid grey, as in seismic sections. */
    GREY("Grey", position -> oklab(0.57 + 0.42 * position, 0, 0)),
    /** Dark violet to yellow, for values with no natural zero: spread them over -1 to 1. */
    SEQUENTIAL(
            "Violet to yellow",
            position ->
                    oklab(0.6 + 0.32 * position, 0.11 + 0.05 * position * Math.max(0, position), 208 - 105 * position)),
    /** The greys that a medium under the waves gives a light page. */
    SHADE_ON_LIGHT("Shade on light", position -> oklab(0.8 - 0.185 * position, 0, 0)),
    /** The greys that it gives a dark page. */
    SHADE_ON_DARK("Shade on dark", position -> oklab(0.41 + 0.21 * position, 0, 0));

    private static final int HALF = 255;

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker") // Filled once, and never handed out.
    private final int[] table = new int[2 * HALF + 1];

    private interface Ramp {
        int argb(double position);
    }

    ColourMap(String title, Ramp ramp) {
        this.title = title;
        Arrays.setAll(table, k -> ramp.argb((double) (k - HALF) / HALF));
    }

    public String title() {
        return title;
    }

    /** The opaque colour at a position from -1 to 1. Positions beyond take the end's colour, and NaN the centre's. */
    public int argb(double position) {
        return table[HALF + (int) Math.round(HALF * Math.max(-1, Math.min(1, position)))];
    }

    /** Hues are in degrees, and turn from the centre to the end of each arm. */
    private static Ramp diverging(
            double centreLightness,
            double endLightness,
            double chroma,
            double lowFrom,
            double lowTo,
            double highFrom,
            double highTo) {
        return position -> {
            double reach = Math.abs(position);
            return oklab(
                    centreLightness + reach * (endLightness - centreLightness),
                    chroma * Math.sin(0.78 * Math.PI * reach),
                    position < 0 ? lowFrom + reach * (lowTo - lowFrom) : highFrom + reach * (highTo - highFrom));
        };
    }

    private static int oklab(double lightness, double chroma, double hue) {
        double a = chroma * Math.cos(Math.toRadians(hue));
        double b = chroma * Math.sin(Math.toRadians(hue));
        double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
        double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
        double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
        return 0xff000000
                | encoded(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16
                | encoded(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8
                | encoded(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
    }

    private static int encoded(double linear) {
        double inGamut = Math.max(0, Math.min(1, linear));
        return (int) Math.round(
                255 * (inGamut < 0.0031308 ? 12.92 * inGamut : 1.055 * Math.pow(inGamut, 1 / 2.4) - 0.055));
    }
}
