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

    /** A crack may be so many correlation lengths long. */
    static final int MOST_CORRELATIONS = 1000;

    /** The smoothing kernel is cut off at two correlation lengths, where it is 3e-4 of its peak. */
    private static final int REACH = 2 * PIECES;

    /**
     * The height in metres, by the distance along the crack from its centre. It is white noise, smoothed by a Gaussian.
     * It depends on neither the grid nor the crack's length, so a longer crack continues a shorter one.
     *
     * @param farthest the largest distance that will be asked for
     */
    DoubleUnaryOperator profile(double farthest) {
        int last = (int) Math.ceil(farthest / correlation * PIECES) + REACH + 1;
        double[] white = IntStream.rangeClosed(-last, last)
                .mapToDouble(k -> Seeds.gaussian(Seeds.stream(seed, k)))
                .toArray();
        double scale = height / Math.sqrt(PIECES * Math.sqrt(Math.PI) / 2);
        return distance -> {
            double place = distance / correlation * PIECES;
            double sum = 0;
            for (int k = (int) Math.ceil(place - REACH); k <= place + REACH; k++) {
                sum += white[k + last] * StrictMath.exp(-2 * (k - place) * (k - place) / (PIECES * PIECES));
            }
            return scale * sum;
        };
    }
}
