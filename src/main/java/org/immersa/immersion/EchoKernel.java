package org.immersa.immersion;

import java.util.function.IntFunction;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;
import org.immersa.signal.PartitionedKernel;

/**
 * The echo in a small basis, ready to run.
 *
 * @param project from a scaled source on the ring to its coefficients
 * @param expand from coefficients to the scaled field on the ring
 * @param convolution from the source's coefficients at a kept sample to the echo's, one interpolator's reach later
 */
record EchoKernel(int rank, PackedMatrix project, PackedMatrix expand, PartitionedKernel convolution) {
    /** {@code columns} gives each basis vector's echo, by basis vector up to its own, and lag. */
    static EchoKernel of(
            double[][] basis,
            IntFunction<double[][]> columns,
            PartitionedKernel.Size size,
            PartitionedKernel.Form form,
            int threads,
            Monitor monitor) {
        int length = basis[0].length;
        // Panels are padded, by up to a third in a library of any size that matters.
        Slabs room = Slabs.aligned(3L * basis.length * length * RealArray.bytes(size.single()));
        return new EchoKernel(
                basis.length,
                PackedMatrix.ofColumns(size.single(), basis, length, room),
                PackedMatrix.ofRows(size.single(), basis, length, room),
                new PartitionedKernel(size, form, columns, threads, monitor));
    }
}
