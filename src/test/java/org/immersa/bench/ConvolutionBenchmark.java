package org.immersa.bench;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.signal.Convolution;
import org.immersa.signal.DirectConvolution;
import org.immersa.signal.PartitionedKernel;
import org.openjdk.jmh.annotations.*;

/** Both convolutions on a kernel of 64 x 64 channels, as the record grows. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(
        value = 1,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"})
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class ConvolutionBenchmark {
    private static final int CHANNELS = 64;

    @Param({"170", "1700"})
    public int steps;

    private double[][][] responses;
    private double[] input;
    private PartitionedKernel kernel;

    @Setup
    public void start() {
        SplittableRandom random = new SplittableRandom(1);
        responses = new double[CHANNELS][CHANNELS][];
        Arrays.stream(responses)
                .forEach(row -> Arrays.setAll(
                        row, output -> random.doubles(steps, -1, 1).toArray()));
        input = random.doubles(CHANNELS, -1, 1).toArray();
        kernel = new PartitionedKernel(
                new PartitionedKernel.Size(CHANNELS, CHANNELS, 0, steps, false),
                channel -> responses[channel],
                1,
                Monitor.NONE);
    }

    @Benchmark
    public double partitioned() {
        Convolution convolution = new Convolution(kernel, steps, 1, () -> {});
        return IntStream.range(0, steps)
                .mapToDouble(step -> convolution.step(input)[0])
                .sum();
    }

    @Benchmark
    public double direct() {
        DirectConvolution convolution = new DirectConvolution(responses, steps);
        return IntStream.range(0, steps)
                .mapToDouble(step -> convolution.step(input, 1)[0])
                .sum();
    }
}
