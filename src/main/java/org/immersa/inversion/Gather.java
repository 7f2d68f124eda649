package org.immersa.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.immersa.signal.Clipping;
import org.immersa.signal.Misfit;

/**
 * One shot of a survey, brought to the times of the comparison. All is by place and sample.
 *
 * @param spans from 0 to 1: how far each sample is recorded and wanted. They close at the ends of a trace, in a mute, and throughout a trace that holds nothing
 * @param windows how far each sample counts: the spans, closed too round clipped samples that cannot be restored
 * @param empty the traces that are constant, or not numbers
 * @param clipped the traces that reach the recorder's limit
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
record Gather(double[][] traces, double[][] spans, double[][] windows, boolean[] empty, boolean[] clipped) {
    /** A recorder's limit is not quite the same either way. */
    private static final double NEAR_LIMIT = 0.98;

    /** A trace that is clipped for longer than this in all is not restored. */
    private static final double MOST_CLIPPED_PERIODS = 2;

    /**
     * @param limits from {@link #limits}
     * @param correction is made to each trace's restored samples, before they are brought to the common times
     * @param mute how far a trace, given by its number, counts at a time
     */
    static Gather of(
            List<Observations.Trace> recorded,
            Map<String, Double> limits,
            BiFunction<double[], Observations.Trace, double[]> correction,
            Sampling sampling,
            ToDoubleBiFunction<Integer, Double> mute) {
        int count = recorded.size();
        Gather gather = new Gather(
                new double[count][sampling.samples],
                new double[count][sampling.samples],
                new double[count][sampling.samples],
                new boolean[count],
                new boolean[count]);
        for (int k = 0; k < count; k++) {
            Observations.Trace trace = recorded.get(k);
            gather.empty[k] = isEmpty(trace.samples());
            if (gather.empty[k]) {
                continue;
            }
            double limit = NEAR_LIMIT * limits.getOrDefault(trace.component(), Double.POSITIVE_INFINITY);
            int[] cut = IntStream.range(0, trace.samples().length)
                    .filter(n -> Math.abs(trace.samples()[n]) >= limit)
                    .toArray();
            gather.clipped[k] = cut.length > 0;
            double samplesAPeriod = sampling.period / trace.interval();
            boolean saturated = cut.length > MOST_CLIPPED_PERIODS * samplesAPeriod;
            double[] samples = saturated ? trace.samples() : Clipping.restored(trace.samples(), cut, samplesAPeriod);
            gather.traces[k] = sampling.observed(correction.apply(samples, trace), trace.start(), trace.interval());
            double[] clips = Arrays.stream(cut)
                    .filter(n -> saturated)
                    .mapToDouble(n -> trace.start() + n * trace.interval())
                    .toArray();
            double[] window = sampling.window(trace.start(), trace.end());
            for (int n = 0; n < window.length; n++) {
                double time = n * sampling.interval;
                double clear = Arrays.stream(clips)
                        .map(clip -> Math.abs(clip - time))
                        .min()
                        .orElse(Double.POSITIVE_INFINITY);
                gather.spans[k][n] = window[n] * mute.applyAsDouble(k, time);
                gather.windows[k][n] = gather.spans[k][n] * Sampling.ramp((clear / sampling.interval - 1) / 2);
            }
        }
        return gather;
    }

    private static boolean isEmpty(double[] samples) {
        return Arrays.stream(samples).allMatch(value -> value == samples[0])
                || !Arrays.stream(samples).allMatch(Double::isFinite);
    }

    /** By component: the level at which a survey is clipped, if it is. That is its largest value, where a trace steps onto it steeply and stays there. */
    static Map<String, Double> limits(Observations survey) {
        List<Observations.Trace> live =
                survey.all().filter(trace -> !isEmpty(trace.samples())).toList();
        Map<String, Double> peaks = live.stream()
                .collect(Collectors.toMap(
                        Observations.Trace::component, trace -> Misfit.peak(trace.samples()), Math::max));
        return live.stream()
                .filter(trace -> hasFlatTop(trace.samples(), peaks.getOrDefault(trace.component(), 0.0)))
                .map(Observations.Trace::component)
                .distinct()
                .collect(Collectors.toMap(component -> component, component -> peaks.getOrDefault(component, 0.0)));
    }

    /** A smooth peak may have two equal samples, and more if it is rounded. But it does not have them twice, or three after a steep rise. */
    private static boolean hasFlatTop(double[] samples, double peak) {
        long flats = 0;
        for (int n = 1; n + 2 < samples.length; n++) {
            if (Math.abs(samples[n]) >= NEAR_LIMIT * peak
                    && samples[n + 1] == samples[n]
                    && Math.abs(samples[n - 1]) < NEAR_LIMIT * Math.abs(samples[n])) {
                flats += samples[n + 2] == samples[n] ? 2 : 1;
            }
        }
        return flats >= 2;
    }
}
