package org.immersa.model;

import java.util.function.DoubleUnaryOperator;

/** Ups and downs laid over a layer's interface. */
public sealed interface Relief {
    /** The shift along z, in metres, at each x. Waves shorter than two spacings are left out of a random relief. */
    DoubleUnaryOperator shift(Grid grid);

    record Sinusoid(
            @Key(unit = "m", above = 0) double wavelength,

            @Key(unit = "m", help = "From the mean to a crest.")
            double amplitude,

            @Key(unit = "°", absent = "0", help = "Phase at x = 0.")
            double phase)
            implements Relief {
        @Override
        public DoubleUnaryOperator shift(Grid grid) {
            return x -> amplitude * StrictMath.sin(2 * Math.PI * x / wavelength + Math.toRadians(phase));
        }
    }

    /** Harmonics of the model's width with random phases, and power that falls as k^(-2 beta - 1). */
    record Rough(
            @Key(unit = "m", above = 0, help = "Root-mean-square height.")
            double height,

            @Key(absent = "1", above = 0, atMost = 5, help = "1 is very rough, 3 is smooth.")
            double beta,

            @Key(absent = "1") int seed)
            implements Relief {
        private static final int HARMONICS = 256;

        @Override
        public DoubleUnaryOperator shift(Grid grid) {
            return Curves.tones(
                    HARMONICS,
                    n -> grid.width() / (n + 1),
                    n -> StrictMath.pow(n + 1, -beta - 0.5),
                    height,
                    seed,
                    grid);
        }
    }

    /** A band-limited Weierstrass curve: each tone is {@code ratio} times shorter and dimension - 1 times as high. */
    record Fractal(
            @Key(unit = "m", above = 0, help = "Root-mean-square height.")
            double height,

            @Key(unit = "m", above = 0, help = "Of the longest tone.")
            double wavelength,

            @Key(absent = "1.5", above = 1, atMost = 2, help = "Near 1 is smooth, near 2 is jagged.")
            double dimension,

            @Key(absent = "1.8", above = 1, atMost = 100, help = "Of one tone's wavelength to the next.")
            double ratio,

            @Key(absent = "8", atLeast = 1, atMost = 100) int tones,
            @Key(absent = "1") int seed)
            implements Relief {
        @Override
        public DoubleUnaryOperator shift(Grid grid) {
            return Curves.tones(
                    tones,
                    n -> wavelength / StrictMath.pow(ratio, n),
                    n -> StrictMath.pow(dimension - 1, n),
                    height,
                    seed,
                    grid);
        }
    }
}
