package org.immersa.immersion;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.signal.PartitionedKernel;

/**
 * The echo in a small basis, ready to run.
 *
 * @param project from a scaled source on the ring to its coefficients
 * @param expand from coefficients to the scaled field on the ring
 * @param convolution from the source's coefficients at a kept sample to the echo's, one interpolator's reach later
 */
record EchoKernel(int rank, PackedMatrix project, PackedMatrix expand, PartitionedKernel convolution) {
    /**
     * Drops the first and last lags, as far as they stay under {@code negligible} in norm.
     *
     * @param columns for each basis vector, its echo by basis vector and lag
     *
     */
    static EchoKernel of(
            double[][] basis,
            IntFunction<double[][]> columns,
            int lags,
            boolean single,
            double negligible,
            int threads,
            Monitor monitor) {
        int rank = basis.length;
        double[][] energies = new double[rank][lags];
        monitor.quiet().forEach("", rank, threads, input -> {
            double[][] column = columns.apply(input);
            for (int output = 0; output < rank; output++) {
                for (int lag = 0; lag < lags; lag++) {
                    energies[input][lag] += column[output][lag] * column[output][lag];
                }
            }
        });
        double[] byLag = Arrays.stream(Series.transposed(energies, lags))
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        double allowed = negligible * negligible * Arrays.stream(byLag).sum();
        int first = 0;
        for (double dropped = byLag[0]; first < lags - 1 && dropped <= allowed; dropped += byLag[first]) {
            first++;
        }
        int end = lags;
        for (double dropped = byLag[lags - 1]; end > first + 1 && dropped <= allowed; dropped += byLag[end - 1]) {
            end--;
        }
        int length = basis[0].length;
        return new EchoKernel(
                rank,
                PackedMatrix.ofColumns(single, basis, length),
                PackedMatrix.ofRows(single, basis, length),
                new PartitionedKernel(
                        new PartitionedKernel.Size(rank, rank, first, end, single), columns, threads, monitor));
    }
}
