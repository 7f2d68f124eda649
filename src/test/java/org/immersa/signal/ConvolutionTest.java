package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.immersa.compute.Monitor;
import org.immersa.signal.PartitionedKernel.Form;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
    @Property(seed = "11", tries = 60)
    void partitionedEqualsDirectAtEveryStepAndAsFarAheadAsPromised(
            @ForAll @IntRange(min = 1, max = 5) int inputs,
            @ForAll @IntRange(min = 1, max = 37) int outputs,
            @ForAll @IntRange(min = 0, max = 40) int firstLag,
            @ForAll @IntRange(min = 1, max = 400) int length,
            @ForAll boolean single) {
        SplittableRandom random = new SplittableRandom(length);
        int lags = firstLag + length;
        int steps = lags + random.nextInt(1 - length / 2, 60);
        double[][][] responses = new double[inputs][outputs][lags];
        Arrays.stream(responses)
                .flatMap(Arrays::stream)
                .forEach(response -> Arrays.setAll(response, lag -> lag < firstLag ? 0 : random.nextDouble(-1, 1)));
        var size = new PartitionedKernel.Size(inputs, outputs, firstLag, lags, single);
        assertThat(misfit(responses, new PartitionedKernel(size, input -> responses[input], 2, Monitor.NONE), steps))
                .isLessThan(single ? 1e-6 : 1e-14);
    }

    @Property(seed = "12", tries = 60)
    void theLowerTriangleOfASymmetricKernelGivesTheDirectConvolutionOfAllOfIt(
            @ForAll @IntRange(min = 1, max = 21) int channels,
            @ForAll @IntRange(min = 0, max = 140) int firstLag,
            @ForAll @IntRange(min = 1, max = 300) int length,
            @ForAll @IntRange(min = 0, max = 2) int coarseness) {
        SplittableRandom random = new SplittableRandom(length);
        int lags = firstLag + length;
        double[][][] responses = new double[channels][channels][];
        for (int input = 0; input < channels; input++) {
            for (int output = 0; output <= input; output++) {
                double[] response = random.doubles(lags, -1, 1).toArray();
                Arrays.fill(response, 0, firstLag, 0);
                responses[input][output] = response;
                responses[output][input] = response;
            }
        }
        var size = new PartitionedKernel.Size(channels, channels, firstLag, lags, coarseness > 0);
        var kernel = new PartitionedKernel(
                size,
                coarseness == 2 ? Form.COMPACT : Form.SYMMETRIC,
                input -> Arrays.copyOf(responses[input], input + 1),
                2,
                Monitor.NONE);
        assertThat(misfit(responses, kernel, lags + random.nextInt(1 - length / 2, 60)))
                .isLessThan(new double[] {1e-14, 1e-6, 3e-5}[coarseness]);
    }

    private static double misfit(double[][][] responses, PartitionedKernel kernel, int steps) {
        SplittableRandom random = new SplittableRandom(steps);
        double[][] series = Stream.generate(
                        () -> random.doubles(responses.length, -1, 1).toArray())
                .limit(steps)
                .toArray(double[][]::new);
        DirectConvolution direct = new DirectConvolution(responses, steps);
        double[][] expected =
                Arrays.stream(series).map(input -> direct.step(input, 1)).toArray(double[][]::new);
        Convolution fast = new Convolution(kernel, steps, 2, () -> {});
        Misfit misfit = new Misfit();
        int ahead = kernel.lookAhead();
        for (int step = 0; step < steps; step++) {
            misfit.add(fast.step(series[step]), expected[step]);
            if ((step + 1) % (ahead + 1) == 0 && step + ahead < steps) {
                misfit.add(fast.ahead(ahead), expected[step + ahead]);
            }
        }
        return misfit.value();
    }

    @Test
    void theSpectraTakeAtMostTwoAndAHalfTimesTheRawKernel() {
        for (int lags = 1; lags < 30_000; lags++) {
            assertThat(new PartitionedKernel.Size(1, 1, 0, lags, false).bytes())
                    .as("%d lags", lags)
                    .isLessThanOrEqualTo(20L * lags);
        }
    }
}
