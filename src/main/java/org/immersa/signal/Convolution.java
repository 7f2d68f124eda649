package org.immersa.signal;

import java.util.Arrays;
import org.immersa.compute.RealArray;
import org.immersa.signal.PartitionedKernel.Stretch;

/** One run through a {@link PartitionedKernel}: each step's outputs follow at once from its inputs. */
public final class Convolution {
    /** Entries of a stretch above which a second thread pays. */
    private static final long WORTH_THREADS = 1_000_000;

    private final PartitionedKernel kernel;
    private final int threads;
    private final Runnable checkpoint;
    /** By step. */
    private final double[][] history;
    /** By step: the sums so far. */
    private final double[][] future;

    private final double[] directSums;
    private final RealArray directWork;
    /** By stretch: a block of each input, and what it gives at each output. */
    private final double[][][] blocks;

    private final double[][][] responses;
    private final RealArray stretchWork;

    private int now;

    /** Starts from silence. The checkpoint runs between long products, and may throw to stop. */
    public Convolution(PartitionedKernel kernel, int steps, int threads, Runnable checkpoint) {
        this.kernel = kernel;
        this.threads = threads;
        this.checkpoint = checkpoint;
        history = new double[steps][];
        future = new double[steps][kernel.outputs];
        directSums = new double[kernel.directLags * kernel.outputs];
        directWork = kernel.direct.newWorkspace();
        blocks = series(kernel.inputs);
        responses = series(kernel.outputs);
        stretchWork = kernel.newWorkspace();
    }

    private double[][][] series(int channels) {
        return kernel.stretches.stream()
                .map(stretch -> new double[channels][stretch.size()])
                .toArray(double[][][]::new);
    }

    /** Takes the next step's inputs and returns that step's outputs. */
    public double[] step(double[] inputs) {
        history[now] = inputs.clone();
        if (kernel.directLags > 0) {
            kernel.direct.multiply(inputs, inputs, directSums, directSums, directWork);
            for (int lag = 0; lag < kernel.directLags && now + kernel.firstLag + lag < future.length; lag++) {
                double[] sums = future[now + kernel.firstLag + lag];
                for (int output = 0; output < sums.length; output++) {
                    sums[output] += directSums[lag * sums.length + output];
                }
            }
        }
        for (int k = 0; k < kernel.stretches.size(); k++) {
            if ((now + 1) % kernel.stretches.get(k).block() == 0) {
                applyStretch(k);
            }
        }
        return future[now++];
    }

    /** The outputs a number of steps after the last one taken, as far as {@link PartitionedKernel#lookAhead} allows. */
    public double[] ahead(int steps) {
        return future[now - 1 + steps];
    }

    private void applyStretch(int number) {
        Stretch stretch = kernel.stretches.get(number);
        int start = now + 1 - stretch.block();
        int arrival = start + stretch.first();
        int count = Math.min(stretch.block() + stretch.lags() - 1, future.length - arrival);
        if (count <= 0) {
            return;
        }

        for (int input = 0; input < kernel.inputs; input++) {
            double[] block = blocks[number][input];
            for (int n = 0; n < stretch.block(); n++) {
                block[n] = history[start + n][input];
            }
            Arrays.fill(block, stretch.block(), block.length, 0);
        }
        boolean shared = (long) stretch.size() * kernel.inputs * kernel.outputs > WORTH_THREADS;
        kernel.spectra
                .get(number)
                .apply(blocks[number], responses[number], stretchWork, shared ? threads : 1, checkpoint);
        for (int output = 0; output < kernel.outputs; output++) {
            double[] response = responses[number][output];
            for (int n = 0; n < count; n++) {
                future[arrival + n][output] += response[n];
            }
        }
    }
}
