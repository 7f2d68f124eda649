package org.immersa.inversion;

import org.immersa.model.Units;

/**
 * How much of the data a result explains. All are weighted sums of squares, as the misfit is.
 *
 * @param scattered of the waves to be explained: what the model leaves without the fitted shapes, or with no change of the image
 * @param left of what the result leaves
 * @param noise of the noise alone
 * @param doubt the standard deviation of {@code left} less {@code noise}, were there nothing but noise
 * @param ofShapes whether shapes were fitted. They claim that something is there, which an empty image does not
 */
public record Explanation(double scattered, double left, double noise, double doubt, boolean ofShapes) {
    /** How every front end marks a result that fails {@link #explains}. */
    public static final String FAILURE = "The model does not explain the data";

    /** A result may leave this share of the scattered waves beyond the noise. */
    private static final double MOST_UNEXPLAINED = 0.2;

    /** Shapes must gain this share of the misfit, or they have only fitted noise. */
    private static final double LEAST_GAIN = 0.02;

    Explanation plus(Explanation other) {
        return new Explanation(
                scattered + other.scattered,
                left + other.left,
                noise + other.noise,
                Math.hypot(doubt, other.doubt),
                ofShapes);
    }

    /** The share of the scattered waves' energy that the result explains. The noise counts as part of them. */
    public double explained() {
        return scattered > 0 ? Math.max(0, 1 - left / scattered) : 1;
    }

    /** The share that is noise. */
    public double noiseShare() {
        return scattered > 0 ? Math.min(noise / scattered, 1 - explained()) : 0;
    }

    /** The share that is neither. */
    public double unexplained() {
        return Math.max(0, 1 - explained() - noiseShare());
    }

    /** What is left beyond the noise, less so many standard deviations. */
    double excess(double deviations) {
        return Math.max(0, left - noise - deviations * doubt);
    }

    private boolean isIdle() {
        return ofShapes && left >= (1 - LEAST_GAIN) * scattered;
    }

    public boolean explains() {
        return !isIdle() && excess(3) <= MOST_UNEXPLAINED * Math.max(0, scattered - noise);
    }

    /** The three shares, as a sentence. */
    public String summary() {
        return "It explains " + percent(explained()) + " of the scattered waves; " + percent(noiseShare())
                + " is noise, and " + percent(unexplained()) + " is neither.";
    }

    private static String percent(double share) {
        return Units.plain(Math.round(1000 * share) / 10.0) + " %";
    }

    /** The warning for a result that does not explain the data. */
    String verdict() {
        return FAILURE + ", so the result cannot be trusted"
                + (ofShapes ? " and has no errors. " : ". ")
                + (isIdle()
                        ? "It fits hardly better than the model without these shapes. "
                        : "It leaves " + percent(unexplained()) + " of the scattered waves beyond the noise. ")
                + "Check the model outside S_rec and the survey, or try "
                + (ofShapes ? "another start or other shapes." : "more iterations or other properties.");
    }
}
