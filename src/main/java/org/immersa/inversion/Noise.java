package org.immersa.inversion;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.immersa.signal.Analytic;

/**
 * The noise of one trace, measured where the model is quietest. An error of the model leaves little there, so it does not pass for noise.
 *
 * @param variance of one sample
 * @param count the samples that it was measured on
 */
record Noise(double variance, int count) {
    private static final double QUIET_SHARE = 0.4;

    /** A sample beyond this many standard deviations is an echo that the model lacks. */
    private static final double OUTLIER = 4;

    /** The median size of a normal variable, in standard deviations. */
    static final double MEDIAN_SIZE = 0.6745;

    /** Only samples where the {@code window} is open are used. */
    static Noise of(double[] observed, double[] predicted, double[] window) {
        double[] envelope = Analytic.envelope(predicted);
        int[] open =
                IntStream.range(0, window.length).filter(n -> window[n] > 0.5).toArray();
        double[] quiet = Arrays.stream(open)
                .boxed()
                .sorted(Comparator.comparingDouble(n -> envelope[n]))
                .limit((long) Math.ceil(QUIET_SHARE * open.length))
                .mapToDouble(n -> Math.abs(observed[n] - predicted[n]))
                .toArray();
        double limit = OUTLIER * Rows.median(Arrays.stream(quiet)) / MEDIAN_SIZE;
        return new Noise(
                Arrays.stream(quiet)
                        .filter(size -> size <= limit)
                        .map(size -> size * size)
                        .average()
                        .orElse(0),
                quiet.length);
    }
}
