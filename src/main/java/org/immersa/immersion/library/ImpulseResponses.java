package org.immersa.immersion.library;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Footprints;
import org.immersa.immersion.store.PartStore;
import org.immersa.immersion.surface.Responses;
import org.immersa.signal.PartitionedKernel;
import org.immersa.signal.Series;

/**
 * A whole Green's matrix in a library's folder: the response of every output channel to an impulse in each input
 * channel, at every step. Each input takes one run, and is stored as a part of its own.
 */
public final class ImpulseResponses {
    /**
     * The matrix in memory.
     *
     * @param immediate its lag 0
     * @param later its lags from 1 on
     */
    public record Kernel(PackedMatrix immediate, PartitionedKernel later) {}

    private final PartStore store;
    private final Footprints inputs;
    private final Footprints outputs;
    private final int steps;
    private final PartitionedKernel.Size size;

    public ImpulseResponses(PartStore store, Footprints inputs, Footprints outputs, int steps, boolean single) {
        this.store = store;
        this.inputs = inputs;
        this.outputs = outputs;
        this.steps = steps;
        size = new PartitionedKernel.Size(inputs.size(), outputs.size(), 0, steps - 1, single);
    }

    public static double impulse(int step) {
        return step == 0 ? 1 : 0;
    }

    public PartitionedKernel.Size size() {
        return size;
    }

    /** The cost of a library that holds this matrix, and whose local grids have so many nodes. */
    public Library.Cost cost(long localNodes) {
        long disk = (long) size.inputs() * size.outputs() * steps * RealArray.bytes(size.single());
        return new Library.Cost(disk, size.bytes(), size.inputs(), localNodes);
    }

    /** Runs those of the chosen inputs that have no part yet. */
    public void make(IntPredicate chosen, Supplier<Responses> runs, int threads, Monitor monitor) {
        int[] missing = IntStream.range(0, size.inputs())
                .filter(chosen)
                .filter(input -> !store.has(name(input)))
                .toArray();
        monitor.forEach(
                "Building library",
                missing.length,
                threads,
                k -> store.make(name(missing[k]), size.single(), () -> column(missing[k], runs.get())));
    }

    /** Reads the matrix, and runs again any input whose part is missing or damaged. */
    public Kernel load(Supplier<Responses> runs, int threads, Monitor monitor) {
        PackedMatrix immediate = new PackedMatrix(size.single(), size.inputs(), size.outputs());
        PartitionedKernel later = new PartitionedKernel(
                size,
                input -> {
                    double[][] column = store.get(name(input), size.single(), () -> column(input, runs.get()));
                    immediate.setRow(
                            input,
                            Arrays.stream(column)
                                    .mapToDouble(response -> response[0])
                                    .toArray());
                    return Arrays.stream(column)
                            .map(response -> Arrays.copyOfRange(response, 1, steps))
                            .toArray(double[][]::new);
                },
                threads,
                monitor);
        return new Kernel(immediate, later);
    }

    private static String name(int input) {
        return "green-" + input;
    }

    /** By output and lag. */
    private double[][] column(int input, Responses runs) {
        return Series.transposed(
                runs.run(inputs.channels().get(input), ImpulseResponses::impulse, outputs, 1, steps), size.outputs());
    }
}
