package org.immersa.signal;

import java.util.Arrays;
import org.immersa.compute.Parallel;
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
    /** By stretch, the transforms of a block of the inputs, then those of the outputs. */
    private final double[][][] transforms;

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
        transforms = kernel.stretches.stream()
                .map(stretch -> new double[kernel.inputs + kernel.outputs][stretch.size()])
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
        double[][] series = transforms[number];
        int parts = (long) stretch.size() * kernel.inputs * kernel.outputs > WORTH_THREADS ? threads : 1;
        for (int input = 0; input < kernel.inputs; input++) {
            double[] block = series[input];
            for (int n = 0; n < stretch.block(); n++) {
                block[n] = history[start + n][input];
            }
            Arrays.fill(block, stretch.block(), block.length, 0);
            Fourier.forward(block);
        }
        int bins = stretch.size() / 2;
        Parallel.forEach(parts, parts, part -> multiply(number, bins * part / parts, bins * (part + 1) / parts));
        for (int output = 0; output < kernel.outputs; output++) {
            double[] response = series[kernel.inputs + output];
            Fourier.inverse(response);
            for (int n = 0; n < count; n++) {
                future[arrival + n][output] += response[n];
            }
        }
    }

    private void multiply(int number, int fromBin, int toBin) {
        int inputs = kernel.inputs;
        int outputs = kernel.outputs;
        double[][] series = transforms[number];
        double[] real = new double[inputs];
        double[] imaginary = new double[inputs];
        double[] ofReal = new double[2 * outputs];
        double[] ofImaginary = new double[2 * outputs];
        RealArray work = kernel.direct.newWorkspace();
        for (int bin = fromBin; bin < toBin; bin++) {
            checkpoint.run();
            for (int input = 0; input < inputs; input++) {
                real[input] = series[input][2 * bin];
                imaginary[input] = series[input][2 * bin + 1];
            }
            kernel.spectra[number][bin].multiply(real, imaginary, ofReal, ofImaginary, work);
            for (int output = 0; output < outputs; output++) {
                double[] spectrum = series[inputs + output];
                // Bin 0 holds two real bins, which do not mix.
                spectrum[2 * bin] = ofReal[output] - (bin == 0 ? 0 : ofImaginary[outputs + output]);
                spectrum[2 * bin + 1] =
                        bin == 0 ? ofImaginary[outputs + output] : ofReal[outputs + output] + ofImaginary[output];
            }
        }
    }
}
