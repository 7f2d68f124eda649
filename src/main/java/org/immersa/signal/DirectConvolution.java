package org.immersa.signal;

import org.immersa.compute.Parallel;

/**
 * The recursion of Li et al. (2022): every step adds its inputs' responses to all later outputs. It costs steps squared,
 * and is kept as the oracle and yardstick of {@link Convolution}.
 */
public final class DirectConvolution {
    private final double[][][] responses;
    /** By output, from the present step on. */
    private final double[][] future;

    private int stepsLeft;

    /** {@code responses} is by input, output and lag. */
    public DirectConvolution(double[][][] responses, int steps) {
        this.responses = responses;
        future = new double[responses[0].length][steps];
        stepsLeft = steps;
    }

    /** Takes the next step's inputs and returns that step's outputs. */
    public double[] step(double[] inputs, int threads) {
        double[] outputs = new double[future.length];
        Parallel.forEach(future.length, threads, output -> {
            double[] sums = future[output];
            for (int input = 0; input < inputs.length; input++) {
                double[] response = responses[input][output];
                double factor = inputs[input];
                for (int lag = 0, end = Math.min(stepsLeft, response.length); lag < end; lag++) {
                    sums[lag] += factor * response[lag];
                }
            }
            outputs[output] = sums[0];
            System.arraycopy(sums, 1, sums, 0, stepsLeft - 1);
        });
        stepsLeft--;
        return outputs;
    }
}
