package org.immersa.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.immersa.inversion.Calibration.Channel;
import org.immersa.inversion.Calibration.Reach;
import org.immersa.signal.Analytic;
import org.immersa.signal.Fourier;
import org.immersa.signal.Series;

/**
 * Holds one shot's traces against those that are expected, to find what its instruments did wrong.
 *
 * <p>The target changes the traces too, and must not be taken for a fault. So a fault counts only if allowing for it removes nearly all of a trace's difference from the model, beyond the
 * noise. Scattering changes a trace's shape and phase along with its size, and changes each trace in another way.
 */
final class ShotCheck {
    /** A smaller change of a trace, as a share of it, is within the error of a grid. */
    static final double LEAST_FAULT = 0.03;

    /** The energy that a fault explains must be this many times what it leaves: for the wavelet, and for one channel. */
    private static final double WAVELET_EVIDENCE = 3;

    private static final double CHANNEL_EVIDENCE = 9;

    /** In peak periods: how far each filter reaches before and after the wavelet's delay. The first serves for a gain and a delay, and the last for a transducer that rings. */
    private static final double[][] REACHES = {{0.5, 0.5}, {1.5, 1.5}, {2, 8}};

    static final int FILTERS = REACHES.length;

    /** With fewer traces, a long filter can imitate the target's echo. */
    private static final int MANY = 4;

    /** A modelled trace below this share of a typical one says nothing of its channel. */
    private static final double FAINT = 0.05;

    /** Data that is this many times too strong or too weak is in another unit, whatever the target. */
    private static final double WRONG_UNIT = 8;

    /** What the check is given, by place and sample. {@code unaffected} are the traces that the unknowns change little, and {@code clear} those whose straight path misses S_rec. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Pair(
            double[][] expected,
            Gather observed,
            List<TraceReader.Place> places,
            IntPredicate unaffected,
            IntPredicate clear) {}

    private final Pair pair;
    private final double[][] expected;
    private final double[][] observed;
    private final double[][] windows;
    private final double samplesAPeriod;
    /** The traces that have both data and a modelled wave. */
    private final int[] telling;

    private final int lag;
    private final double[] firstGains;

    ShotCheck(Pair pair, double samplesAPeriod) {
        this.pair = pair;
        this.samplesAPeriod = samplesAPeriod;
        expected = pair.expected;
        observed = pair.observed.traces();
        windows = pair.observed.windows();
        IntToDoubleFunction typical = ShotMisfit.typical(pair.places, k -> Math.sqrt(energy(k, expected[k])));
        telling = IntStream.range(0, expected.length)
                .filter(k -> energy(k, observed[k]) > 0
                        && Math.sqrt(energy(k, expected[k])) > FAINT * typical.applyAsDouble(k))
                .toArray();
        lag = commonLag();
        firstGains = firstGains();
    }

    private double energy(int k, double[] trace) {
        return Series.squaredNorm(Rows.product(windows[k], trace));
    }

    private double dot(int k, double[] a, double[] b) {
        return Rows.dot(Rows.product(windows[k], a), Rows.product(windows[k], b));
    }

    /** The gain that best turns a trace into the observed one. */
    private double gain(int k, double[] trace) {
        return dot(k, observed[k], trace) / (energy(k, trace) + Double.MIN_NORMAL);
    }

    /** The energy that a multiple of a trace leaves of the observed one. */
    private double left(int k, double factor, double[] trace) {
        return energy(k, Rows.sum(observed[k], -factor, trace));
    }

    /** The energy of the noise, if a multiple of a trace is the signal. */
    private double noise(int k, double factor, double[] trace) {
        return Noise.of(observed[k], Rows.sum(new double[trace.length], factor, trace), windows[k])
                        .variance()
                * Series.squaredNorm(windows[k]);
    }

    /** What is left of a trace beyond its noise. On a path through S_rec, the target's own waves may hide in the noise, so half of that counts too. */
    private double beyondNoise(int k, double left, double noise) {
        return left - (pair.clear.test(k) ? noise : noise / 2);
    }

    private double median(int[] traces, IntToDoubleFunction value) {
        return Rows.median(Arrays.stream(traces).mapToDouble(value));
    }

    /** Where the envelopes of the traces' cross-correlations peak together. Envelopes feel neither a channel's sign nor the wavelet's phase. A clipped pulse still tells its time. */
    private int commonLag() {
        int samples = telling.length == 0 ? 0 : expected[0].length;
        double[] sum = new double[samples + 1];
        for (int k : telling) {
            double[] late = Rows.product(pair.observed.spans()[k], observed[k]);
            double[] early = Rows.product(pair.observed.spans()[k], expected[k]);
            double[] envelope = Analytic.envelope(correlation(late, early));
            Series.addTimes(
                    1 / (Series.squaredNorm(late) * Series.squaredNorm(early)), Rows.product(envelope, envelope), sum);
        }
        return IntStream.range(0, sum.length)
                        .boxed()
                        .max(Comparator.comparingDouble(n -> sum[n]))
                        .orElseThrow()
                - samples / 2;
    }

    /** For delays of the first trace after the second, from minus half their length to as much the other way. */
    private static double[] correlation(double[] late, double[] early) {
        int samples = early.length;
        int size = Fourier.size(2 * samples);
        double[] reversed = new double[samples];
        Arrays.setAll(reversed, n -> early[samples - 1 - n]);
        double[] all = Series.convolved(
                new double[][] {Fourier.padded(late, size)}, new double[][] {Fourier.padded(reversed, size)}, 0);
        return Arrays.copyOfRange(all, samples - 1 - samples / 2, 2 * samples - samples / 2);
    }

    /** Each trace's gain along the phase that the traces share. Doubling the angles makes a reversed trace agree with the others. */
    private double[] firstGains() {
        double[] real = new double[expected.length];
        double[] imaginary = new double[expected.length];
        double cosines = 0;
        double sines = 0;
        for (int k : telling) {
            double[] moved = Response.delayed(expected[k], lag);
            real[k] = gain(k, moved);
            imaginary[k] = gain(k, Analytic.quadrature(moved));
            double share = energy(k, moved) / energy(k, observed[k]);
            cosines += share * (real[k] * real[k] - imaginary[k] * imaginary[k]);
            sines += share * 2 * real[k] * imaginary[k];
        }
        double phase = Math.atan2(sines, cosines) / 2;
        Series.scale(Math.cos(phase), real);
        return Rows.sum(real, Math.sin(phase), imaginary);
    }

    /** The gain of most traces. Where they are evenly split, it is the one that is nearer to 1. */
    private double usual(IntToDoubleFunction gain) {
        double[] sizes =
                Arrays.stream(telling).mapToDouble(gain).map(Math::abs).sorted().toArray();
        double size = Math.max(sizes[(sizes.length - 1) / 2], Math.min(1, sizes[sizes.length / 2]));
        long reversed =
                Arrays.stream(telling).filter(k -> gain.applyAsDouble(k) < 0).count();
        return (2 * reversed > sizes.length ? -1 : 1) * Math.max(size, Double.MIN_NORMAL);
    }

    private Reach reach(int filter) {
        double[] periods = REACHES[telling.length < MANY ? Math.min(1, filter) : filter];
        return new Reach((int) Math.ceil(periods[0] * samplesAPeriod), (int) Math.ceil(periods[1] * samplesAPeriod));
    }

    /** The expected traces with the wavelet that fits best when every channel has a gain of its own, at the gain of most. */
    private double[][] withWavelet(Reach reach) {
        Channel[] channels = new Channel[expected.length];
        Arrays.fill(channels, Channel.DEAD);
        double[] levels = new double[expected.length];
        for (int k : telling) {
            channels[k] = Channel.SCALED;
            levels[k] = 1 / Math.sqrt(energy(k, observed[k]));
        }
        Response response = new Calibration(lag, reach, List.of(channels), firstGains)
                .fit(
                        expected,
                        observed,
                        (k, trace) -> Rows.sum(new double[trace.length], levels[k], Rows.product(windows[k], trace)));
        Series.scale(usual(k -> response.gains()[k]), response.taps());
        return response.filter().applied(expected);
    }

    /** How many times as strong as the model's the traces are, whatever their shape. It is 1 if there are none. */
    double strength() {
        return telling.length == 0
                ? 1
                : Math.sqrt(median(telling, k -> energy(k, observed[k]) / energy(k, expected[k])));
    }

    /** Whether any trace that can be judged has a path that misses S_rec. */
    boolean hasClearPath() {
        return Arrays.stream(telling).anyMatch(pair.clear);
    }

    /** Whether the shot's gain, timing or wavelet is not the model's. A delay on a path through S_rec may be the target's, so such paths count only if {@code allPaths}. */
    boolean hasAnotherWavelet(boolean allPaths) {
        int[] unaffected = Arrays.stream(telling).filter(pair.unaffected).toArray();
        if (unaffected.length == 0) {
            return false;
        }
        Reach reach = reach(telling.length < MANY ? 0 : 1);
        double[][] filtered = withWavelet(reach);
        double usual = usual(k -> gain(k, expected[k]));
        boolean gross = usual < 0 || Math.abs(Math.log(strength())) > Math.log(WRONG_UNIT);
        if (gross && median(unaffected, k -> coherence(k, filtered[k])) > 0.5) {
            return true;
        }
        int[] witnesses = Arrays.stream(unaffected)
                .filter(k -> pair.clear.test(k) || (allPaths && telling.length >= MANY))
                .toArray();
        // A filter also fits a share of the noise: about its taps over the samples.
        double byChance = 0.1 + 4.0 * reach.taps() / (telling.length * expected[0].length);
        return 2
                        * Arrays.stream(witnesses)
                                .filter(k -> {
                                    double own = gain(k, filtered[k]);
                                    double left = left(k, own, filtered[k]);
                                    double noise = noise(k, own, filtered[k]);
                                    double explained = left(k, own, expected[k]) - left;
                                    return explained > WAVELET_EVIDENCE * beyondNoise(k, left, noise)
                                            && explained > byChance * noise
                                            && explained > LEAST_FAULT * LEAST_FAULT * energy(k, observed[k]);
                                })
                                .count()
                > witnesses.length;
    }

    /** The share of an observed trace's energy that a multiple of another explains. */
    private double coherence(int k, double[] trace) {
        return 1 - left(k, gain(k, trace), trace) / energy(k, observed[k]);
    }

    /** The share of a usual trace that one of the {@link #FILTERS} leaves unexplained. */
    double leftBy(int filter) {
        double[][] filtered = telling.length == 0 ? expected : withWavelet(reach(filter));
        return median(telling, k -> 1 - coherence(k, filtered[k]));
    }

    /** What is unknown in this shot, by its own traces. {@code filter} is the one that is to find its wavelet, if any is. */
    Calibration calibration(OptionalInt filter) {
        boolean filtered = filter.isPresent() && telling.length > 0;
        Reach reach = filtered ? reach(filter.getAsInt()) : Reach.NONE;
        double[][] best = filtered ? withWavelet(reach) : expected;
        // One channel can be judged only while the model suits the others.
        boolean judged = median(telling, k -> coherence(k, best[k])) > 0.6;
        List<Channel> channels = new ArrayList<>();
        double[] gains = Response.none(expected.length).gains();
        for (int k = 0; k < expected.length; k++) {
            Channel channel = pair.observed.empty()[k]
                    ? Channel.DEAD
                    : judged && Arrays.binarySearch(telling, k) >= 0 ? channel(k, best[k]) : Channel.SOUND;
            channels.add(channel);
            gains[k] = channel == Channel.SCALED ? gain(k, best[k]) : 1;
        }
        return new Calibration(filtered ? lag : 0, reach, List.copyOf(channels), gains);
    }

    private Channel channel(int k, double[] predicted) {
        double gain = gain(k, predicted);
        double modelled = energy(k, predicted);
        // The target may delay a wave, which leaves the envelope of its correlation with the model's high.
        double[] envelope = Analytic.envelope(
                correlation(Rows.product(windows[k], observed[k]), Rows.product(windows[k], predicted)));
        int middle = predicted.length / 2;
        int near = Math.min(middle, (int) (samplesAPeriod / 4));
        double match =
                Arrays.stream(envelope, middle - near, middle + near + 1).max().orElseThrow();
        double coherence = match * match / (modelled * energy(k, observed[k]));
        double size = match / modelled;
        double noise = noise(k, gain, predicted);
        if (coherence < 0.3 && (size < 0.3 || noise > 10 * modelled)) {
            return Channel.DEAD;
        }
        double explained = (gain - 1) * (gain - 1) * modelled;
        boolean plain = explained > CHANNEL_EVIDENCE * beyondNoise(k, left(k, gain, predicted), noise)
                && explained > 0.5 * noise
                && Math.abs(gain - 1) > LEAST_FAULT;
        boolean gross = coherence > 0.8 && (gain < -0.5 * size || size > 2 || size < 0.25);
        return plain || gross ? Channel.SCALED : Channel.SOUND;
    }

    /** Whether a trace's channel can be judged in this shot. */
    boolean tells(int k) {
        return Arrays.binarySearch(telling, k) >= 0;
    }
}
