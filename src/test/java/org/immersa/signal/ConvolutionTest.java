package org.immersa.signal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.immersa.compute.Monitor;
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
        double[][] series = Stream.generate(() -> random.doubles(inputs, -1, 1).toArray())
                .limit(steps)
                .toArray(double[][]::new);
        DirectConvolution direct = new DirectConvolution(responses, steps);
        double[][] expected =
                Arrays.stream(series).map(input -> direct.step(input, 1)).toArray(double[][]::new);

        PartitionedKernel kernel = new PartitionedKernel(
                new PartitionedKernel.Size(inputs, outputs, firstLag, lags, single),
                input -> responses[input],
                2,
                Monitor.NONE);
        Convolution fast = new Convolution(kernel, steps, 2, () -> {});
        Misfit misfit = new Misfit();
        int ahead = kernel.lookAhead();
        for (int step = 0; step < steps; step++) {
            misfit.add(fast.step(series[step]), expected[step]);
            if ((step + 1) % (ahead + 1) == 0 && step + ahead < steps) {
                misfit.add(fast.ahead(ahead), expected[step + ahead]);
            }
        }
        assertThat(misfit.value()).isLessThan(single ? 1e-6 : 1e-14);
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
