package org.immersa.model;

import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The random ups and downs of a crack, with normally distributed heights. Two heights a distance d apart have the
 * correlation exp(-(d / correlation)²).
 */
public record Roughness(
        @Key(unit = "m", atLeast = 0, help = "Root-mean-square height.")
        double height,

        @Key(unit = "m", above = 0, help = "Distance over which the heights' correlation falls to 1/e.")
        double correlation,

        @Key(absent = "1", help = "Another seed gives another crack of the same kind.")
        int seed) {

    /** A crack's outline has so many straight pieces in a correlation length. */
    static final int PIECES = 5;

    /** The smoothing kernel is cut off at two correlation lengths, where it is 3e-4 of its peak. */
    private static final int REACH = 2 * PIECES;

    /**
     * The height in metres, by the distance along the crack from its centre. It is white noise, smoothed by a Gaussian.
     * It depends on neither the grid nor the crack's length, so a longer crack continues a shorter one.
     */
    DoubleUnaryOperator profile() {
        double scale = height / Math.sqrt(PIECES * Math.sqrt(Math.PI) / 2);
        return distance -> {
            double place = distance / correlation * PIECES;
            return scale
                    * IntStream.rangeClosed((int) Math.ceil(place - REACH), (int) Math.floor(place + REACH))
                            .mapToDouble(k -> Seeds.gaussian(Seeds.stream(seed, k))
                                    * StrictMath.exp(-2 * (k - place) * (k - place) / (PIECES * PIECES)))
                            .sum();
        };
    }
}
