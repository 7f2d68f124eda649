package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.inversion.Calibration.Channel;
import org.immersa.signal.Analytic;
import org.immersa.signal.Fourier;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * The misfit of one shot. With d the observed trace, u the modelled one and r that of a reference model, the residual is
 *
 * <pre>
 *   w F M (H u - d)      or, with a baseline survey b,      w F M (H (b + B (u - r)) - d)
 * </pre>
 *
 * H is the {@link Response} of the instruments, and B the one that turns r into b. The window M leaves out what was not recorded or is muted. It comes after H, which would
 * otherwise move it. F is the stage's filter, and the weight w is one over the error that the sample is likely to have. All traces are by place and sample.
 */
final class ShotMisfit {
    /** The share of a strong arrival that a grid is expected to get wrong. */
    private static final double MODEL_ERROR = 0.05;
    /** No trace is trusted beyond this share of a typical trace in its unit. */
    private static final double LEAST_NOISE = 0.05;
    /** This share of the data counts as noise, since a compressed library is no more exact. */
    private static final double LIBRARY_ERROR = 1e-3;

    /** The waves that the reference model lacks: those in the data, and those of a trial. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    record Scattered(double[][] observed, double[][] modelled) {}

    /** In the model's series, from 0. */
    final int index;

    final TraceReader reader;
    final List<TraceReader.Place> places;
    final double[][] reference;
    private final Sampling sampling;
    private final Gather observed;
    private final @Nullable Gather baseline;
    private final IntPredicate clear;
    private final int size;

    private Calibration calibration;
    /** H as the last check found it, with the strong arrivals counting most. */
    private Response checked;

    private Response ofBaseline;
    /** M as far as the baseline decides it, and the whole of M. */
    private double[][] shared;

    private double[][] windows;
    private double[][] weights;

    /** {@code clear} are the traces whose straight path misses S_rec. It has no weights until it is calibrated. */
    ShotMisfit(
            int index,
            TraceReader reader,
            List<TraceReader.Place> places,
            Sampling sampling,
            Gather observed,
            @Nullable Gather baseline,
            IntPredicate clear,
            double[][] referenceChannels) {
        this.index = index;
        this.reader = reader;
        this.places = places;
        this.sampling = sampling;
        this.observed = observed;
        this.baseline = baseline;
        this.clear = clear;
        size = Fourier.size(2 * sampling.samples);
        reference = sampled(referenceChannels);
        calibration = Calibration.none(places.size());
        ofBaseline = Response.none(places.size());
        checked = ofBaseline;
        shared = observed.windows();
        windows = shared;
        weights = new double[places.size()][sampling.samples];
    }

    double[][] sampled(double[][] channels) {
        Traces traces = reader.traces(channels);
        return places.stream()
                .map(place -> sampling.modelled(traces.trace(place.station(), place.component())))
                .toArray(double[][]::new);
    }

    /** For each trace, the size that a quarter of those in its unit exceed. Some components are silent on a free surface. */
    static IntToDoubleFunction typical(List<TraceReader.Place> places, IntToDoubleFunction size) {
        Map<String, Double> levels = IntStream.range(0, places.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        k -> places.get(k).unit(),
                        Collectors.collectingAndThen(
                                Collectors.toList(),
                                numbers -> Rows.quantile(
                                        numbers.stream()
                                                .mapToDouble(size::applyAsDouble)
                                                .filter(each -> each > 0),
                                        0.75))));
        return k -> levels.getOrDefault(places.get(k).unit(), 0.0);
    }

    /** The baseline survey beside the reference model, which stands for it. */
    ShotCheck.Pair baselinePair() {
        return new ShotCheck.Pair(reference, Objects.requireNonNull(baseline), places, k -> true, clear);
    }

    /** Fixes B. No unknown changes it, so it is fitted once, with each trace counting alike. */
    Response calibrateBaseline(Calibration found) {
        Gather earlier = Objects.requireNonNull(baseline);
        double[][] own = opened(earlier.windows(), found);
        ofBaseline = evenly(found, reference, earlier.traces(), own);
        shared = IntStream.range(0, own.length)
                .mapToObj(k -> IntStream.range(0, sampling.samples)
                        .mapToDouble(n -> Math.min(own[k][n], observed.windows()[k][n]))
                        .toArray())
                .toArray(double[][]::new);
        return ofBaseline;
    }

    private double[][] opened(double[][] recorded, Calibration found) {
        double[] known = sampling.afterDelay(found.lag());
        return IntStream.range(0, recorded.length)
                .mapToObj(k -> found.channels().get(k) == Channel.DEAD
                        ? new double[sampling.samples]
                        : Rows.product(recorded[k], known))
                .toArray(double[][]::new);
    }

    /** The response for which each trace counts alike, unless it is faint. */
    private Response evenly(Calibration found, double[][] from, double[][] to, double[][] open) {
        IntToDoubleFunction level = k -> rms(open[k], to[k]) / Math.abs(found.gains()[k]);
        IntToDoubleFunction typical = typical(places, level);
        return found.fit(from, to, (k, trace) -> {
            double[] weighed = Rows.product(open[k], trace);
            double scale = Math.abs(found.gains()[k]) * Math.max(level.applyAsDouble(k), typical.applyAsDouble(k));
            Series.scale(scale > 0 ? 1 / scale : 0, weighed);
            return weighed;
        });
    }

    private static double rms(double[] window, double[] trace) {
        return Math.sqrt(Series.squaredNorm(Rows.product(window, trace)) / trace.length);
    }

    /** What faultless instruments would have recorded of a model. */
    private double[][] expected(double[][] modelled) {
        return baseline == null
                ? modelled
                : Rows.sum(baseline.traces(), 1, ofBaseline.applied(Rows.sum(modelled, -1, reference)));
    }

    /** The observed survey beside a trial model. */
    ShotCheck.Pair pair(double[][] modelled) {
        return new ShotCheck.Pair(
                expected(modelled),
                new Gather(observed.traces(), observed.spans(), shared, observed.empty(), observed.clipped()),
                places,
                k -> rms(shared[k], Rows.sum(modelled[k], -1, reference[k])) < 0.5 * rms(shared[k], modelled[k]),
                clear);
    }

    Calibration calibration() {
        return calibration;
    }

    /** Sets what is unknown of H, and the weights. Each trace's noise is judged by the median of what the reference leaves, which echoes hardly move. */
    void calibrate(Calibration found, double[][] modelled) {
        calibration = found;
        windows = opened(shared, found);
        checked = evenly(found, expected(modelled), observed.traces(), windows);
        double[][] target = Rows.sum(observed.traces(), -1, checked.applied(expected(reference)));
        double[][] strong = baseline != null ? target : observed.traces();
        IntToDoubleFunction gain = k -> Math.abs(checked.gains()[k] * ofBaseline.gains()[k]);
        IntToDoubleFunction typical = typical(places, k -> rms(windows[k], strong[k]) / gain.applyAsDouble(k));
        weights = new double[places.size()][sampling.samples];
        for (int k = 0; k < weights.length; k++) {
            double[] window = windows[k];
            double[] own = target[k];
            double median = Rows.median(
                    IntStream.range(0, own.length).filter(n -> window[n] > 0.5).mapToDouble(n -> Math.abs(own[n])));
            double noise = Math.max(
                    median / Noise.MEDIAN_SIZE, LEAST_NOISE * gain.applyAsDouble(k) * typical.applyAsDouble(k));
            double[] envelope = Analytic.envelope(strong[k]);
            Arrays.setAll(
                    weights[k],
                    n -> noise == 0 || window[n] == 0 ? 0 : 1 / Math.hypot(noise, MODEL_ERROR * envelope[n]));
        }
    }

    /** Whether any sample counts. */
    boolean hasData() {
        return Series.norm(windows) > 0;
    }

    /** The H that suits a trial best. */
    Response response(double[][] modelled, Pass pass) {
        double @Nullable [] filter = filter(pass);
        return calibration.fit(expected(modelled), observed.traces(), (k, trace) -> weighed(k, trace, filter));
    }

    private double[] weighed(int k, double[] trace, double @Nullable [] filter) {
        return Rows.product(weights[k], filtered(Rows.product(windows[k], trace), filter));
    }

    /** Within the windows, and not yet weighed or filtered by a stage. */
    Scattered scattered(double[][] modelled) {
        return scattered(modelled, response(modelled, Pass.ALL));
    }

    private Scattered scattered(double[][] modelled, Response response) {
        double[][] plain = response.applied(expected(reference));
        return new Scattered(
                times(windows, Rows.sum(observed.traces(), -1, plain)),
                times(windows, Rows.sum(response.applied(expected(modelled)), -1, plain)));
    }

    /** For traces from {@link #sampled}. */
    double[][] residuals(double[][] modelled, Pass pass) {
        if (pass.envelopes()) {
            // While the echoes are out of step, the weights would have H shrink them away.
            Scattered waves = scattered(modelled, checked);
            return weighed(Rows.sum(envelopes(waves.modelled), -1, envelopes(waves.observed)));
        }
        double[][] residuals = Rows.sum(response(modelled, pass).applied(expected(modelled)), -1, observed.traces());
        double @Nullable [] filter = filter(pass);
        Arrays.setAll(residuals, k -> weighed(k, residuals[k], filter));
        return residuals;
    }

    /** The derivative of half the sum of the squared residuals by each channel at each step, for a stage that compares waveforms. */
    double[][] derivative(double[][] modelled, double[][] residuals, Pass pass, int steps) {
        double @Nullable [] filter = filter(pass);
        double[][] filtered = weighed(residuals);
        Arrays.setAll(filtered, k -> filtered(filtered[k], filter));
        double[][] back = ofBaseline.transposed(response(modelled, pass).transposed(times(windows, filtered)));
        double[][] channels = new double[reader.receivers.footprints().size()][steps];
        for (int k = 0; k < back.length; k++) {
            reader.addTransposed(places.get(k), sampling.spread(back[k], reader.samples()), channels);
        }
        return reader.receivers.byStepped(channels);
    }

    Explanation explanation(double[][] modelled, boolean ofShapes) {
        double[][] predicted = response(modelled, Pass.ALL).applied(expected(modelled));
        double noise = 0;
        double doubt = 0;
        for (int k = 0; k < predicted.length; k++) {
            Noise own = Noise.of(observed.traces()[k], predicted[k], windows[k]);
            double energy = own.variance() * Series.squaredNorm(Rows.product(weights[k], windows[k]));
            noise += energy
                    + (baseline != null
                            ? 0
                            : Math.pow(LIBRARY_ERROR, 2) * Series.squaredNorm(weighed(k, observed.traces()[k], null)));
            // A sum of n squares varies by √(2/n) of itself, and noise in the wavelet's band has half as many free
            // samples.
            doubt += 4 * energy * energy / Math.max(1, own.count());
        }
        return new Explanation(
                Math.pow(Series.norm(residuals(reference, Pass.ALL)), 2),
                Math.pow(Series.norm(residuals(modelled, Pass.ALL)), 2),
                noise,
                Math.sqrt(doubt),
                ofShapes);
    }

    double[][] weighed(double[][] traces) {
        return times(weights, traces);
    }

    private static double[][] times(double[][] factors, double[][] traces) {
        double[][] result = new double[traces.length][];
        Arrays.setAll(result, k -> Rows.product(factors[k], traces[k]));
        return result;
    }

    private double @Nullable [] filter(Pass pass) {
        return Double.isInfinite(pass.top())
                ? null
                : IntStream.range(0, size)
                        .mapToDouble(k -> k > 1 && k % 2 == 1
                                ? 0
                                : pass.gain((k == 1 ? size : k) / 2.0 / (size * sampling.interval)))
                        .toArray();
    }

    private double[] filtered(double[] trace, double @Nullable [] spectrum) {
        return spectrum == null
                ? trace
                : Arrays.copyOf(
                        Series.convolved(new double[][] {Fourier.padded(trace, size)}, new double[][] {spectrum}, 0),
                        trace.length);
    }

    private static double[][] envelopes(double[][] traces) {
        return Arrays.stream(traces).map(Analytic::envelope).toArray(double[][]::new);
    }
}
