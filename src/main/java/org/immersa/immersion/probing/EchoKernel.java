package org.immersa.immersion.probing;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;
import org.immersa.immersion.ring.Ring;
import org.immersa.signal.PartitionedKernel;

/**
 * The echo's kernel E in the ring's basis, with the matrices that lead into and out of that basis. A wave's
 * <em>coefficients</em> are its components in the basis.
 */
public final class EchoKernel {
    /** The number of basis vectors. */
    public final int rank;

    /** The number of those, from the first, that carry the echo. */
    public final int echoRank;
    /** From a scaled source on the ring to its coefficients. */
    public final PackedMatrix project;
    /** From an echo's coefficients to the source terms on the ring that let it in. */
    public final PackedMatrix emit;
    /** From the source's coefficients at a decimated sample to the echo's, one interpolator's reach later. */
    public final PartitionedKernel convolution;

    private final Supplier<PackedMatrix> onRing;

    /** {@code columns} gives each basis vector's echo, by basis vector up to its own, and lag. */
    EchoKernel(
            Ring ring,
            double[][] basis,
            IntFunction<double[][]> columns,
            PartitionedKernel.Size size,
            int threads,
            Monitor monitor) {
        rank = basis.length;
        echoRank = size.inputs();
        double[][] carrying = Arrays.copyOf(basis, echoRank);
        boolean single = size.single();
        // Panels are padded, by up to a third in a library of any size that matters.
        Slabs room = Slabs.aligned(3L * rank * ring.size() * RealArray.bytes(single));
        project = PackedMatrix.ofColumns(single, basis, ring.size(), room);
        emit = PackedMatrix.ofRows(single, ring.emit.multiply(carrying), ring.size(), room);
        onRing = Lazy.of(project::transposed);
        convolution = new PartitionedKernel(size, ring.form(), columns, threads, monitor);
    }

    /** The transpose of {@link #project}. */
    public PackedMatrix onRing() {
        return onRing.get();
    }
}
