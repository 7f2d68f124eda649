package org.immersa.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;

/**
 * A matrix of impulse responses, cut up for convolution with no latency.
 *
 * <p>The first lags are applied directly. Each later stretch of lags is held as spectra, and applied to a block of
 * inputs at once; a block may be as long as the stretch's first lag allows, so blocks grow about fourfold from one
 * stretch to the next. The result is exact, and the spectra take under twice the room of the raw responses.
 */
public final class PartitionedKernel {
    private static final int DIRECT_LAGS = 3;
    private static final int MOST_BATCH = 8;

    /** The lags from {@code first} on, applied every {@code block} steps through transforms of {@code size}. */
    record Stretch(int first, int lags, int block, int size) {}

    final int inputs;
    final int outputs;
    final int firstLag;
    final int directLags;
    private final int batch;
    /** To each output at each direct lag. */
    final PackedMatrix direct;

    final List<Stretch> stretches;
    /** By stretch and bin: to the outputs' real parts, then their imaginary parts. */
    final PackedMatrix[][] spectra;

    /** The shape of a kernel that is zero outside the lags from {@code firstLag} up to but not including {@code lags}. */
    public record Size(int inputs, int outputs, int firstLag, int lags, boolean single) {
        /** The memory that it takes once partitioned. */
        public long bytes() {
            long values =
                    directLags() + stretches().stream().mapToLong(Stretch::size).sum();
            return values * inputs * outputs * RealArray.bytes(single);
        }

        /** Every block is a multiple of this. */
        private int batch() {
            return firstLag < DIRECT_LAGS ? 1 : Math.min(MOST_BATCH, Integer.highestOneBit(firstLag + 1));
        }

        private int directLags() {
            return Math.max(0, Math.min(lags, DIRECT_LAGS) - firstLag);
        }

        private List<Stretch> stretches() {
            List<Stretch> stretches = new ArrayList<>();
            for (int first = firstLag + directLags(); first < lags; ) {
                int left = lags - first;
                int block = Math.max(1, Math.min(first + 1, left) / batch()) * batch();
                int size = Fourier.size(left <= 4.5 * block ? left + block - 1 : 4 * block);
                int count = Math.min(left, size - block + 1);
                stretches.add(new Stretch(first, count, block, size));
                first += count;
            }
            return stretches;
        }
    }

    /** {@code responses} gives one input's responses by output and lag, and is called from several threads. */
    public PartitionedKernel(Size size, IntFunction<double[][]> responses, int threads, Monitor monitor) {
        inputs = size.inputs;
        outputs = size.outputs;
        firstLag = size.firstLag;
        directLags = size.directLags();
        batch = size.batch();
        stretches = size.stretches();
        Slabs room = new Slabs(size.bytes());
        direct = new PackedMatrix(size.single, inputs, directLags * outputs, room);
        spectra = new PackedMatrix[stretches.size()][];
        Arrays.setAll(
                spectra,
                k -> IntStream.range(0, stretches.get(k).size / 2)
                        .mapToObj(bin -> {
                            monitor.checkpoint();
                            return new PackedMatrix(size.single, inputs, 2 * outputs, room);
                        })
                        .toArray(PackedMatrix[]::new));
        monitor.forEach("Loading library", inputs, threads, input -> setInput(input, responses.apply(input)));
    }

    /** After any multiple of this plus one steps, so many later outputs are complete already; see {@link Convolution#ahead}. */
    public int lookAhead() {
        return batch - 1;
    }

    private void setInput(int input, double[][] responses) {
        double[] head = new double[directLags * outputs];
        Arrays.setAll(head, k -> responses[k % outputs][firstLag + k / outputs]);
        direct.setRow(input, head);
        for (int k = 0; k < stretches.size(); k++) {
            Stretch stretch = stretches.get(k);
            double[][] transforms = new double[outputs][stretch.size];
            for (int output = 0; output < outputs; output++) {
                System.arraycopy(responses[output], stretch.first, transforms[output], 0, stretch.lags);
                Fourier.forward(transforms[output]);
            }
            double[] row = new double[2 * outputs];
            for (int bin = 0; bin < stretch.size / 2; bin++) {
                for (int output = 0; output < outputs; output++) {
                    row[output] = transforms[output][2 * bin];
                    row[outputs + output] = transforms[output][2 * bin + 1];
                }
                spectra[k][bin].setRow(input, row);
            }
        }
    }
}
