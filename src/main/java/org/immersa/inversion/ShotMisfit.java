package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.signal.Analytic;
import org.immersa.signal.Fourier;
import org.immersa.signal.Misfit;
import org.immersa.signal.Series;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/**
 * The misfit of one shot. With d the observed trace, u the modelled one and r that of a reference model, the residual is
 *
 * <pre>
 *   w F (H (u - r) - (d - H r))      or, with a baseline survey b,      w F (H (u - r) - (d - b))
 * </pre>
 *
 * F is the stage's filter, H turns the model's wavelet into the estimated one, and the weight w is one over the error that the sample is likely to have.
 */
final class ShotMisfit {
    /** The share of a strong arrival that a grid is expected to get wrong. */
    private static final double MODEL_ERROR = 0.05;
    /** No trace is trusted beyond this share of a typical trace in its unit. */
    private static final double LEAST_NOISE = 0.05;
    /** Damps the wavelet's estimate at frequencies where the model has less than this share of its peak power. */
    private static final double WATER_LEVEL = 1e-4;

    final TraceReader reader;
    final List<TraceReader.Place> places;
    private final Sampling sampling;
    private final double[][] observed;
    private final double @Nullable [][] baseline;
    final double[][] reference;
    private final double[][] weights;
    private final int size;
    /** The spectrum of H, packed as {@link Fourier#forward} does. Null for the model's own wavelet. */
    private double @Nullable [] wavelet;
    /** The scattered waves that are to be explained. */
    private double[][] target;

    /** All traces are by place and sample. */
    ShotMisfit(
            TraceReader reader,
            List<TraceReader.Place> places,
            Sampling sampling,
            double[][] observed,
            double @Nullable [][] baseline,
            double[][] referenceChannels) {
        this.reader = reader;
        this.places = places;
        this.sampling = sampling;
        this.observed = observed;
        this.baseline = baseline;
        size = Fourier.size(2 * sampling.samples);
        reference = sampled(referenceChannels);
        weights = new double[places.size()][sampling.samples];
        target = minus(observed, baseline != null ? baseline : reference);
    }

    double[][] sampled(double[][] channels) {
        Traces traces = reader.traces(channels);
        return places.stream()
                .map(place -> sampling.modelled(traces.trace(place.station(), place.component())))
                .toArray(double[][]::new);
    }

    /** By unit: the size of the observed traces over that of the reference model's. Units in which the model is silent are left out. */
    Map<String, Double> gains() {
        Map<String, Double> modelled = typical(reference);
        Map<String, Double> gains = typical(observed);
        gains.keySet().removeIf(unit -> modelled.getOrDefault(unit, 0.0) == 0);
        gains.replaceAll((unit, level) -> level / modelled.getOrDefault(unit, 1.0));
        return gains;
    }

    /** By unit: the root mean square that a quarter of the traces exceed. Some components are silent on a free surface. */
    private Map<String, Double> typical(double[][] traces) {
        Map<String, Double> levels = new TreeMap<>();
        IntStream.range(0, traces.length)
                .boxed()
                .collect(Collectors.groupingBy(k -> places.get(k).unit()))
                .forEach((unit, numbers) -> levels.put(
                        unit,
                        numbers.stream()
                                .mapToDouble(k -> Math.sqrt(Series.squaredNorm(traces[k]) / sampling.samples))
                                .sorted()
                                .skip(3L * numbers.size() / 4)
                                .findFirst()
                                .orElseThrow()));
        return levels;
    }

    /** Sets the weights. Each trace's noise is judged by the median of what the reference leaves, which echoes hardly move. {@code mute} gives a place's share at a time. */
    void weigh(ToDoubleBiFunction<TraceReader.Place, Double> mute) {
        double[][] strong = baseline != null ? target : observed;
        Map<String, Double> typical = typical(strong);
        for (int k = 0; k < weights.length; k++) {
            TraceReader.Place place = places.get(k);
            double median = Arrays.stream(target[k])
                    .map(Math::abs)
                    .sorted()
                    .skip(sampling.samples / 2)
                    .findFirst()
                    .orElseThrow();
            double noise = Math.max(median / 0.6745, LEAST_NOISE * typical.getOrDefault(place.unit(), 0.0));
            double[] envelope = Analytic.envelope(strong[k]);
            Arrays.setAll(
                    weights[k],
                    n -> noise == 0
                            ? 0
                            : mute.applyAsDouble(place, n * sampling.interval)
                                    / Math.hypot(noise, MODEL_ERROR * envelope[n]));
        }
    }

    /** Finds the filter that best turns some modelled traces into the observed ones, or the reference into the baseline. */
    void estimateWavelet(double[][] modelled) {
        double[][] from = baseline != null ? reference : modelled;
        double[][] to = baseline != null ? baseline : observed;
        Map<String, Double> typical = typical(from);
        double[] cross = new double[size];
        double[] power = new double[size];
        for (int k = 0; k < from.length; k++) {
            // Each trace counts alike, unless it is faint.
            double level = Math.max(
                    Math.sqrt(Series.squaredNorm(from[k]) / sampling.samples),
                    typical.getOrDefault(places.get(k).unit(), 0.0));
            if (level > 0) {
                double[] own = Fourier.padded(from[k], size);
                double[] conjugate = conjugate(own);
                Series.scale(1 / (level * level), conjugate);
                Fourier.addProduct(conjugate, Fourier.padded(to[k], size), cross);
                Fourier.addProduct(conjugate, own, power);
            }
        }
        double floor = WATER_LEVEL * Misfit.peak(power) + Double.MIN_NORMAL;
        Arrays.setAll(cross, k -> cross[k] / (power[k < 2 ? k : k / 2 * 2] + floor));
        wavelet = cross;
        target = minus(observed, baseline != null ? baseline : filtered(reference, cross));
    }

    /** The traces of {@link #residuals} before they are subtracted, weighed or filtered by a stage. */
    double[][] scattered(double[][] modelled) {
        return filtered(minus(modelled, reference), wavelet);
    }

    double[][] target() {
        return target;
    }

    /** By place and sample, for traces from {@link #sampled}. */
    double[][] residuals(double[][] modelled, Pass pass) {
        double @Nullable [] filter = filter(pass);
        double[][] residuals = pass.envelopes()
                ? minus(envelopes(filtered(scattered(modelled), filter)), envelopes(filtered(target, filter)))
                : filtered(minus(scattered(modelled), target), filter);
        return weighed(residuals);
    }

    /** The derivative of half the sum of the squared residuals by each channel at each step, for a stage that compares waveforms. */
    double[][] derivative(double[][] residuals, Pass pass, int steps) {
        double[][] back =
                filtered(filtered(weighed(residuals), filter(pass)), wavelet == null ? null : conjugate(wavelet));
        double[][] channels = new double[reader.receivers.footprints().size()][steps];
        for (int k = 0; k < back.length; k++) {
            reader.addTransposed(places.get(k), sampling.spread(back[k], reader.samples()), channels);
        }
        return reader.receivers.byStepped(channels);
    }

    double[][] weighed(double[][] traces) {
        double[][] result = new double[traces.length][sampling.samples];
        for (int k = 0; k < result.length; k++) {
            for (int n = 0; n < sampling.samples; n++) {
                result[k][n] = weights[k][n] * traces[k][n];
            }
        }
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

    private double[][] filtered(double[][] traces, double @Nullable [] spectrum) {
        return spectrum == null
                ? traces
                : Arrays.stream(traces)
                        .map(trace -> Arrays.copyOf(
                                Series.convolved(
                                        new double[][] {Fourier.padded(trace, size)}, new double[][] {spectrum}, 0),
                                trace.length))
                        .toArray(double[][]::new);
    }

    private static double[] conjugate(double[] spectrum) {
        return IntStream.range(0, spectrum.length)
                .mapToDouble(k -> k > 1 && k % 2 == 1 ? -spectrum[k] : spectrum[k])
                .toArray();
    }

    private static double[][] envelopes(double[][] traces) {
        return Arrays.stream(traces).map(Analytic::envelope).toArray(double[][]::new);
    }

    private static double[][] minus(double[][] first, double[][] second) {
        double[][] difference = new double[first.length][];
        for (int k = 0; k < first.length; k++) {
            difference[k] = first[k].clone();
            Series.addTimes(-1, second[k], difference[k]);
        }
        return difference;
    }
}
