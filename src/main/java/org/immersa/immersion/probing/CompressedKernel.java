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

/** The echo in a small basis, ready to run. */
public final class CompressedKernel {
    /** The vectors of the basis. The echo itself may use only the first of them. */
    public final int rank;

    public final int echoRank;
    /** From a scaled source on the ring to its coefficients. */
    public final PackedMatrix project;
    /** From an echo's coefficients to the rates that let it in. */
    public final PackedMatrix emit;
    /** From an echo's coefficients to those that the ring records of the echo itself. */
    public final PackedMatrix feedThrough;
    /** From the source's coefficients at a decimated sample to the echo's, one interpolator's reach later. */
    public final PartitionedKernel convolution;

    private final Supplier<PackedMatrix> feedThroughOnRing;
    private final Supplier<PackedMatrix> onRing;

    /** {@code columns} gives each basis vector's echo, by basis vector up to its own, and lag. */
    CompressedKernel(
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
        Slabs room = Slabs.aligned(3L * rank * (ring.size() + rank) * RealArray.bytes(single));
        project = PackedMatrix.ofColumns(single, basis, ring.size(), room);
        emit = PackedMatrix.ofRows(single, ring.emit.multiply(carrying), ring.size(), room);
        double[][] recorded = ring.outgoingOfIncoming.multiply(carrying);
        feedThrough = PackedMatrix.ofRows(single, project.multiply(recorded), rank, room);
        feedThroughOnRing = Lazy.of(() -> PackedMatrix.ofRows(single, recorded, ring.size()));
        onRing = Lazy.of(project::transposed);
        convolution = new PartitionedKernel(size, ring.form(), columns, threads, monitor);
    }

    /** What the ring records of an echo: as {@link #feedThrough}, but node by node. */
    public PackedMatrix feedThroughOnRing() {
        return feedThroughOnRing.get();
    }

    /** The transpose of {@link #project}. */
    public PackedMatrix onRing() {
        return onRing.get();
    }
}
