package org.immersa.signal;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.PackedMatrix;
import org.immersa.compute.RealArray;
import org.immersa.compute.Slabs;

/**
 * A matrix of impulse responses, cut up for convolution with no latency.
 *
 * <p>The first lags are applied directly. Each later stretch of lags is held as spectra, and applied to a block of
 * inputs at once; a block may be as long as the stretch's first lag allows, so blocks grow two- to fourfold from one
 * stretch to the next. The result is exact, and the spectra take about twice the room of the raw responses at most.
 */
public final class PartitionedKernel {
    private static final int DIRECT_LAGS = 3;
    private static final int MOST_BATCH = 64;

    /** The lags from {@code first} on, applied every {@code block} steps through transforms of {@code size}. */
    record Stretch(int first, int lags, int block, int size) {}

    /** How the responses are held. */
    public enum Form {
        /** Any matrix. */
        DENSE(8),
        /** A kernel that equals its transpose, in half the room. An input's responses are needed only up to its own output. */
        SYMMETRIC(1),
        /** A symmetric kernel in single precision and half the room again, right to about 3e-5. */
        COMPACT(1);

        /** To hold a value counts as much as to read it so many times. Dense kernels are the ones that outgrow the memory. */
        private final int readsForRoom;

        Form(int readsForRoom) {
            this.readsForRoom = readsForRoom;
        }
    }

    final int inputs;
    final int outputs;
    final int firstLag;
    final int directLags;
    private final int batch;
    private final boolean single;
    /** To each output at each direct lag. */
    final PackedMatrix direct;

    final List<Stretch> stretches;
    final List<StretchSpectra> spectra;

    /** The shape of a kernel that is zero outside the lags from {@code firstLag} up to but not including {@code lags}. */
    public record Size(int inputs, int outputs, int firstLag, int lags, boolean single) {
        /** The memory that it takes once partitioned. */
        public long bytes() {
            return bytes(Form.DENSE);
        }

        /** The memory that the kernel takes in a given form. */
        public long bytes(Form form) {
            long matrix = (long) inputs * outputs * RealArray.bytes(single);
            long values = stretches(form).stream().mapToLong(Stretch::size).sum();
            return directLags() * matrix
                    + (form == Form.DENSE
                            ? values * matrix
                            : values
                                    / (2 * SymmetricMatrices.COUNT)
                                    * SymmetricMatrices.bytes(inputs, single, form == Form.COMPACT));
        }

        /** Every block is a multiple of this. */
        private int batch() {
            // The first block is then nearly as long as the first lag allows. Products take their vectors in pairs.
            int batches = firstLag / MOST_BATCH + 1;
            return firstLag < DIRECT_LAGS ? 1 : (firstLag + 1) / batches / 2 * 2;
        }

        private int directLags() {
            return Math.max(0, Math.min(lags, DIRECT_LAGS) - firstLag);
        }

        private List<Stretch> stretches(Form form) {
            return cheapest(firstLag + directLags(), form, new HashMap<>());
        }

        /** The cheapest way to cut the lags from {@code first} on. {@code known} has those that were found for later lags. */
        private List<Stretch> cheapest(int first, Form form, Map<Integer, List<Stretch>> known) {
            int left = lags - first;
            if (left <= 0 || known.containsKey(first)) {
                return known.getOrDefault(first, List.of());
            }
            int block = Math.max(1, Math.min(first + 1, left) / batch()) * batch();
            // Symmetric spectra come in whole groups of bins.
            int group = form == Form.DENSE ? 1 : SymmetricMatrices.COUNT;
            List<Stretch> best = IntStream.of(2 * block, 3 * block, 4 * block, Math.min(left - 1, 5 * block) + block)
                    .map(least -> group * Fourier.size((least + group - 1) / group))
                    .distinct()
                    .mapToObj(size -> new Stretch(first, Math.min(left, size - block + 1), block, size))
                    .map(stretch -> Stream.concat(
                                    Stream.of(stretch), cheapest(first + stretch.lags(), form, known).stream())
                            .toList())
                    .min(Comparator.comparingLong(stretches -> cost(stretches, form)))
                    .orElseThrow();
            known.put(first, best);
            return best;
        }

        /** The values that a run as long as the kernel reads, and those that it takes to hold them. */
        private long cost(List<Stretch> stretches, Form form) {
            return stretches.stream()
                    .mapToLong(stretch -> (long) stretch.size()
                            * (form.readsForRoom + (lags - stretch.first() - 1) / stretch.block() + 1))
                    .sum();
        }
    }

    /** {@code responses} gives one input's responses by output and lag, and is called from several threads. */
    public PartitionedKernel(Size size, IntFunction<double[][]> responses, int threads, Monitor monitor) {
        this(size, Form.DENSE, responses, threads, monitor);
    }

    /** Transforms and stores the responses in a given form. */
    public PartitionedKernel(Size size, Form form, IntFunction<double[][]> responses, int threads, Monitor monitor) {
        if ((form != Form.DENSE && size.inputs != size.outputs) || (form == Form.COMPACT && !size.single)) {
            throw new IllegalArgumentException(size + " cannot be " + form);
        }
        single = size.single;
        inputs = size.inputs;
        outputs = size.outputs;
        firstLag = size.firstLag;
        directLags = size.directLags();
        batch = size.batch();
        stretches = size.stretches(form);
        Slabs room = new Slabs(form == Form.DENSE ? size.bytes() : 0);
        spectra = stretches.stream()
                .<StretchSpectra>map(stretch -> form == Form.DENSE
                        ? new DenseSpectra(size, stretch, room, monitor::checkpoint)
                        : new SymmetricSpectra(size, form == Form.COMPACT, stretch, monitor::checkpoint))
                .toList();
        double[][] heads = new double[inputs][directLags * outputs];
        monitor.forEach(
                "Loading library", inputs, threads, input -> setInput(input, responses.apply(input), form, heads));
        direct = new PackedMatrix(single, inputs, directLags * outputs, room);
        for (int input = 0; input < inputs; input++) {
            direct.setRow(input, heads[input]);
        }
    }

    /** After any multiple of this plus one steps, so many later outputs are complete already; see {@link Convolution#ahead}. */
    public int lookAhead() {
        return batch - 1;
    }

    RealArray newWorkspace() {
        long length =
                spectra.stream().mapToLong(StretchSpectra::workLength).max().orElse(0);
        return length == 0 ? new RealArray(single, 0) : RealArray.aligned(single, length);
    }

    private void setInput(int input, double[][] responses, Form form, double[][] heads) {
        for (int lag = 0; lag < directLags; lag++) {
            for (int output = 0; output < (form == Form.DENSE ? outputs : input + 1); output++) {
                heads[input][lag * outputs + output] = responses[output][firstLag + lag];
                if (form != Form.DENSE) {
                    heads[output][lag * outputs + input] = responses[output][firstLag + lag];
                }
            }
        }
        spectra.forEach(stretch -> stretch.setInput(input, responses));
    }
}
