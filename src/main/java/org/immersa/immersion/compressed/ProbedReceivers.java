package org.immersa.immersion.compressed;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.immersa.compute.Parallel;
import org.immersa.immersion.probing.LibraryPlan;
import org.immersa.immersion.probing.LoadedKernels;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.Interpolator;
import org.immersa.signal.Series;

/** The outside channels of a survey that its library's probes recorded. The kernel R gives their traces. */
final class ProbedReceivers implements OutsideReceivers {
    /**
     * A fit errs nearly alike at all channels, each in its own scale, even at one that lies in a null of the wave. On a plate such a
     * channel erred as if it had this share of the root mean square of all.
     */
    private static final double CROSSTALK = 0.55;

    private final LibraryPlan plan;
    private final LoadedKernels kernels;
    /** By the survey's channel: its number in the library, or -1. */
    private final int[] numbers;

    ProbedReceivers(LibraryPlan plan, LoadedKernels kernels, int[] numbers) {
        this.plan = plan;
        this.kernels = kernels;
        this.numbers = numbers;
    }

    @Override
    public int overrun() {
        Ring ring = plan.ring;
        return (ring.interpolator.reach() - kernels.fit.firstReceiverLag()) * ring.interpolator.factor();
    }

    @Override
    public void allowForCrosstalk(double[] energies) {
        int[] channels = IntStream.range(0, numbers.length)
                .filter(channel -> numbers[channel] >= 0)
                .toArray();
        IntToDoubleFunction square = channel -> Math.pow(kernels.scale(numbers[channel]), 2);
        double mean = Arrays.stream(channels)
                .mapToDouble(channel -> energies[channel] / square.applyAsDouble(channel))
                .average()
                .orElse(0);
        for (int channel : channels) {
            energies[channel] =
                    Math.max(energies[channel], CROSSTALK * CROSSTALK * mean * square.applyAsDouble(channel));
        }
    }

    @Override
    public boolean needsRing() {
        return false;
    }

    @Override
    public void computeTraces(Outgoing outgoing, int threads, ObjIntConsumer<double[]> sink) {
        double[][] traces = kernels.traces(outgoing.coefficients(), threads);
        Parallel.forEach(numbers.length, threads, channel -> {
            int number = numbers[channel];
            if (number >= 0) {
                double[] series = traces[number].clone();
                // The fit leaves a faint noise at all lags, so the samples before the first possible arrival are
                // zeroed.
                Arrays.fill(series, 0, Math.min(series.length, plan.silentSamples(number)), 0);
                sink.accept(series, channel);
            }
        });
    }

    @Override
    public void playBack(IntFunction<double[]> signals, double[][] field) {
        Interpolator interpolator = plan.ring.interpolator;
        double[][] played = new double[plan.channels.size()][field.length];
        for (int channel = 0; channel < numbers.length; channel++) {
            int number = numbers[channel];
            if (number >= 0) {
                double[] signal = signals.apply(channel);
                // Backward in time, the samples before the first possible arrival come last.
                int silent = Math.max(0, plan.silentSamples(number) - interpolator.reach()) * interpolator.factor();
                Arrays.fill(signal, Math.max(0, signal.length - silent), signal.length, 0);
                Series.addTimes(1, interpolator.gathered(signal, field.length), played[number]);
            }
        }
        Series.add(kernels.echo.onRing().multiply(kernels.playedBack(played)), field);
    }
}
