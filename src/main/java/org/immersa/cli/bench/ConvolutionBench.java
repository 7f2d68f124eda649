package org.immersa.cli.bench;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.model.Units;
import org.immersa.signal.Convolution;
import org.immersa.signal.DirectConvolution;
import org.immersa.signal.Misfit;
import org.immersa.signal.PartitionedKernel;

/** The partitioned convolution against the direct recursion, at the size of the paper's sample. */
final class ConvolutionBench {
    /** The channels and steps of the sample paper-order2-mps. Neither method's time depends on the values. */
    private static final PartitionedKernel.Size SIZE = new PartitionedKernel.Size(328, 392, 0, 1704, false);

    private ConvolutionBench() {}

    static void run(PrintWriter out, int threads) {
        SplittableRandom random = new SplittableRandom(1);
        double[][][] responses = new double[SIZE.inputs()][][];
        Arrays.setAll(
                responses,
                input -> Stream.generate(
                                () -> random.doubles(SIZE.lags(), -1, 1).toArray())
                        .limit(SIZE.outputs())
                        .toArray(double[][]::new));
        double[][] inputs = Stream.generate(
                        () -> random.doubles(SIZE.inputs(), -1, 1).toArray())
                .limit(SIZE.lags())
                .toArray(double[][]::new);
        PartitionedKernel kernel = new PartitionedKernel(SIZE, input -> responses[input], threads, Monitor.NONE);
        double[][] last = new double[2][];
        double fast = Stopwatch.median(3, repeat -> {
            Convolution convolution = new Convolution(kernel, SIZE.lags(), threads, () -> {});
            Arrays.stream(inputs).forEach(input -> last[0] = convolution.step(input));
        });
        double direct = Stopwatch.time(() -> {
            DirectConvolution convolution = new DirectConvolution(responses, SIZE.lags());
            Arrays.stream(inputs).forEach(input -> last[1] = convolution.step(input, threads));
        });
        double raw = (double) SIZE.inputs() * SIZE.outputs() * SIZE.lags() * Double.BYTES;
        out.println("Convolution of " + SIZE.inputs() + " x " + SIZE.outputs() + " channels over " + SIZE.lags()
                + " steps, " + threads + " threads");
        out.println("  direct recursion      " + Units.duration(direct) + ", " + Units.si(raw, "B"));
        out.println("  partitioned FFT       " + Units.duration(fast) + ", " + Units.si((double) SIZE.bytes(), "B")
                + ": " + Units.plain(direct / fast, 3) + " times faster in "
                + Units.plain((double) SIZE.bytes() / raw, 3) + " times the memory; they differ by "
                + Units.plain(Misfit.of(last[0], last[1]), 1));
    }
}
