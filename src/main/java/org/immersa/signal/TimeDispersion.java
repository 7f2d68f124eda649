package org.immersa.signal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToDoubleFunction;

/**
 * Undoes the error of leapfrog steps. At a frequency w, in radians a step, leapfrog behaves as the exact equation does at
 * W = 2 sin(w/2), whatever the medium. So a solver is fed the signal whose spectrum at w is the wanted one's at W, and what it
 * records at w is reported at W. This is the time-dispersion transform of Stork (2013) and Koene et al. (2018).
 *
 * <p>What is recorded at time t belongs at t / cos(w/2), which is later. So a record needs only a few steps past its end.
 */
public final class TimeDispersion {
    /** In radians a step: the transform is exact up to here. At the largest stable step, that is a wave of 3.6 nodes. */
    private static final double EXACT = 1.1;

    /** It fades out by here, where a time is stretched as far as the padding allows. */
    private static final double TOP = 2 * StrictMath.acos(1 / FrequencyWarp.PADDING);

    /** The samples over which a series is brought to rest after its end. */
    private static final int FADE = 48;

    private static final double[] FADING = new double[FADE];

    /** A share of a signal's peak that lies just above the transform's own error. */
    private static final double NEGLIGIBLE = 1e-8;

    private static final int MOST_WARPS = 32;

    private enum Way {
        TO_SOLVER,
        FROM_SOLVER,
        FROM_SOLVER_TRANSPOSED,
        BAND_ALONE
    }

    /** {@code stride} is the steps to a sample. */
    private record Key(Way way, int length, double start, double stride) {}

    /** Setting one up costs as much as a few dozen uses, and every variant of a model needs the same ones. */
    private static final Map<Key, FrequencyWarp> WARPS = new ConcurrentHashMap<>();

    static {
        Arrays.setAll(FADING, k -> fall((k + 1.0) / (FADE + 1)));
    }

    private TimeDispersion() {}

    /** The steps to take past the end of a record. A sample feels later ones through the tail of an Airy function, which has fallen to 1e-4 by then. */
    public static int overrun(long steps) {
        return (int) Math.ceil(2.5 * StrictMath.cbrt((double) steps));
    }

    /**
     * What to feed a solver from one step up to another, so that it acts as a wanted signal would. That is given by step,
     * and step 0 is at time {@code start}, in steps. Frequencies too high for any grid stay as they are, so a signal that starts
     * with a jump gets no precursor, which a run from rest would lose. The result is empty once the signal has ended.
     */
    public static double[] added(IntToDoubleFunction wanted, double start, int from, int to) {
        int reach = (int) (FrequencyWarp.PADDING * to) + FADE;
        double[] series = new double[reach + FADE];
        Arrays.setAll(series, n -> wanted.applyAsDouble(n) * (n < reach ? 1 : FADING[n - reach]));
        double floor = NEGLIGIBLE * Misfit.peak(series);
        if (Arrays.stream(series, Math.max(0, from - FADE - 2 * overrun(from)), series.length)
                .allMatch(value -> Math.abs(value) <= floor)) {
            return new double[0];
        }
        double[] fed = new double[to - from];
        double[] warped = series.clone();
        warp(new Key(Way.TO_SOLVER, series.length, start, 1)).apply(warped);
        double[] band = series.clone();
        warp(new Key(Way.BAND_ALONE, series.length, start, 1)).apply(band);
        for (int n = from; n < to; n++) {
            double value = series[n] + (warped[n] - band[n]);
            // A pulse must end in true silence, since only then can a solver tell that energy grows by itself.
            fed[n - from] = Math.abs(value) > floor ? value : 0;
        }
        return fed;
    }

    /**
     * What a solver with exact steps would have recorded, less the frequencies that are too high for any grid. A sample
     * is {@code stride} steps long, and the first is at time {@code start}, in samples. Those of the {@link #overrun} are not to be used.
     */
    public static double[] removed(double[] recorded, double start, double stride) {
        if (Series.squaredNorm(recorded) == 0) {
            return recorded;
        }
        int last = recorded.length - 1;
        double[] series = Arrays.copyOf(recorded, recorded.length + FADE);
        // Past its end the record is mirrored in its last point, which keeps its value and slope there.
        for (int k = 0; k < FADE; k++) {
            series[last + 1 + k] = FADING[k] * (2 * recorded[last] - recorded[Math.max(0, last - 1 - k)]);
        }
        warp(new Key(Way.FROM_SOLVER, series.length, start, stride)).apply(series);
        return Arrays.copyOf(series, recorded.length);
    }

    /** The transpose of {@link #removed} at a stride of 1. */
    public static double[] removedTransposed(double[] derivative, double start) {
        if (Series.squaredNorm(derivative) == 0) {
            return derivative;
        }
        int last = derivative.length - 1;
        double[] series = Arrays.copyOf(derivative, derivative.length + FADE);
        warp(new Key(Way.FROM_SOLVER_TRANSPOSED, series.length, start, 1)).apply(series);
        for (int k = 0; k < FADE; k++) {
            double value = FADING[k] * series[last + 1 + k];
            series[last] += 2 * value;
            series[Math.max(0, last - 1 - k)] -= value;
        }
        return Arrays.copyOf(series, derivative.length);
    }

    private static FrequencyWarp warp(Key key) {
        if (WARPS.size() > MOST_WARPS) {
            WARPS.clear();
        }
        return WARPS.computeIfAbsent(key, TimeDispersion::setUp);
    }

    private static FrequencyWarp setUp(Key key) {
        double stride = key.stride;
        return switch (key.way) {
            case TO_SOLVER ->
                new FrequencyWarp(key.length, key.start, TOP, TimeDispersion::exact, TimeDispersion::band);
            case BAND_ALONE -> new FrequencyWarp(key.length, key.start, TOP, w -> w, TimeDispersion::band);
            case FROM_SOLVER ->
                new FrequencyWarp(
                        key.length,
                        key.start,
                        stride * exact(TOP),
                        w -> stride * stepped(w / stride),
                        w -> band(stepped(w / stride)));
            // The transpose is the opposite warp, times the slope dW/dw.
            case FROM_SOLVER_TRANSPOSED ->
                new FrequencyWarp(
                        key.length, key.start, TOP, TimeDispersion::exact, w -> band(w) * StrictMath.cos(w / 2));
        };
    }

    private static double exact(double stepped) {
        return 2 * StrictMath.sin(stepped / 2);
    }

    private static double stepped(double exact) {
        return 2 * StrictMath.asin(exact / 2);
    }

    private static double band(double stepped) {
        return fall((stepped - EXACT) / (TOP - EXACT));
    }

    /** Falls from 1 to 0 as its argument rises from 0 to 1, with no jump in any derivative. */
    private static double fall(double x) {
        return x <= 0 ? 1 : x >= 1 ? 0 : 1 / (1 + StrictMath.exp(2 / (1 - x) - 2 / x));
    }
}
