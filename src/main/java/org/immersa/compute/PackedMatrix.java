package org.immersa.compute;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * A dense matrix laid out so that a product reads it once, from start to end. Such products are bound by memory, so
 * two vectors cost no more than one.
 */
public final class PackedMatrix {
    /** Vectors across a panel: the outputs whose sums stay in registers while all inputs pass. */
    private static final int PANEL_VECTORS = 4;

    /** Inputs that one pass of the loop takes, to spread its overhead. Zeros fill the last pass. */
    private static final int INPUTS_A_PASS = 4;

    private static final int VECTORS_AT_ONCE = 16;

    /** The inputs of one part of a panel, which serves all vectors from the nearest cache: 32 kB with 512-bit vectors. */
    private static final int CHUNK = 128;

    private static final Map<Boolean, PanelProduct> PRODUCTS = new ConcurrentHashMap<>();

    /** The work array holds the two input vectors and the two panels of sums so far, and takes the new sums. */
    interface PanelProduct {
        void run(
                Object matrix,
                int panelAt,
                int passes,
                Object work,
                int firstAt,
                int secondAt,
                int earlierAt,
                int sumsAt);
    }

    private final boolean single;
    private final int inputs;
    private final int paddedInputs;
    private final int outputs;
    private final int width;
    private final Slabs.Piece[] panels;
    private final PanelProduct product;

    public PackedMatrix(boolean single, int inputs, int outputs) {
        this(single, inputs, outputs, new Slabs(0));
    }

    /** One of many that are kept together. */
    public PackedMatrix(boolean single, int inputs, int outputs, Slabs room) {
        this.single = single;
        this.inputs = inputs;
        paddedInputs = (inputs + INPUTS_A_PASS - 1) / INPUTS_A_PASS * INPUTS_A_PASS;
        this.outputs = outputs;
        width = PANEL_VECTORS * Vectors.lanes(single);
        panels = new Slabs.Piece[(outputs + width - 1) / width];
        Arrays.setAll(panels, panel -> room.take(single, (long) paddedInputs * width));
        product = WarmUp.once(PRODUCTS, single, PackedMatrix::compile);
    }

    /** The matrix whose row k holds what input k adds to each output. */
    public static PackedMatrix ofRows(boolean single, double[][] rows, int outputs) {
        return ofRows(single, rows, outputs, new Slabs(0));
    }

    /** A matrix of these rows, in room that is shared with others. */
    public static PackedMatrix ofRows(boolean single, double[][] rows, int outputs, Slabs room) {
        PackedMatrix matrix = new PackedMatrix(single, rows.length, outputs, room);
        for (int input = 0; input < rows.length; input++) {
            matrix.setRow(input, rows[input]);
        }
        return matrix;
    }

    /** The matrix whose output k is the dot product of the inputs with column k. */
    public static PackedMatrix ofColumns(boolean single, double[][] columns, int inputs) {
        return ofColumns(single, columns, inputs, new Slabs(0));
    }

    /** A matrix of these columns, in room that is shared with others. */
    public static PackedMatrix ofColumns(boolean single, double[][] columns, int inputs, Slabs room) {
        PackedMatrix matrix = new PackedMatrix(single, inputs, columns.length, room);
        double[] row = new double[columns.length];
        for (int input = 0; input < inputs; input++) {
            for (int output = 0; output < row.length; output++) {
                row[output] = columns[output][input];
            }
            matrix.setRow(input, row);
        }
        return matrix;
    }

    /** Different rows may be set from different threads. */
    public void setRow(int input, double[] values) {
        for (int first = 0; first < outputs; first += width) {
            Slabs.Piece panel = panels[first / width];
            panel.array().set(panel.start() + input * width, values, first, Math.min(width, outputs - first));
        }
    }

    /** A new matrix, from this one's outputs to its inputs. */
    public PackedMatrix transposed() {
        double[][] rows = new double[inputs][outputs];
        for (int input = 0; input < inputs; input++) {
            getRow(input, rows[input]);
        }
        return ofColumns(single, rows, outputs);
    }

    void getRow(int input, double[] values) {
        for (int first = 0; first < outputs; first += width) {
            Slabs.Piece panel = panels[first / width];
            panel.array().get(panel.start() + input * width, values, first, Math.min(width, outputs - first));
        }
    }

    /** Room for one thread's products of two vectors, with any matrix that has as many inputs. */
    public RealArray newWorkspace() {
        return newWorkspace(2);
    }

    /** Working room for more vectors at once. */
    public RealArray newWorkspace(int vectors) {
        return new RealArray(single, 2L * width + (vectors + 1L) / 2 * 2 * (paddedInputs + width));
    }

    /** Overwrites {@code ya} and {@code yb} with the products of {@code xa} and {@code xb}. */
    public void multiply(double[] xa, double[] xb, double[] ya, double[] yb, RealArray work) {
        multiply(new double[][] {xa, xb}, new double[][] {ya, yb}, work);
    }

    /** Overwrites each of {@code products} with its vector's. Each part of a panel serves all vectors while it is in the cache. */
    public void multiply(double[][] vectors, double[][] products, RealArray work) {
        int padded = (vectors.length + 1) / 2 * 2;
        // The workspace holds two panels of zeros, then the vectors, then a panel of sums for each.
        int start = 2 * width;
        int sums = start + padded * paddedInputs;
        work.get(sums + padded * width - 1); // The generated loop checks no index, so check the workspace's size here.
        for (int vector = 0; vector < vectors.length; vector++) {
            work.set(start + vector * paddedInputs, vectors[vector], 0, inputs);
        }
        int chunk = padded == 2 ? Math.max(1, paddedInputs) : CHUNK;
        for (int first = 0; first < outputs; first += width) {
            Slabs.Piece panel = panels[first / width];
            for (int from = 0; from == 0 || from < paddedInputs; from += chunk) {
                for (int a = 0; a < padded; a += 2) {
                    int at = start + a * paddedInputs + from;
                    product.run(
                            panel.array().raw(),
                            panel.start() + from * width,
                            Math.min(chunk, paddedInputs - from) / INPUTS_A_PASS,
                            work.raw(),
                            at,
                            at + paddedInputs,
                            from == 0 ? 0 : sums + a * width,
                            sums + a * width);
                }
            }
            for (int vector = 0; vector < vectors.length; vector++) {
                work.get(sums + vector * width, products[vector], first, Math.min(width, outputs - first));
            }
        }
    }

    /** The product of each vector. */
    public double[][] multiply(double[][] vectors) {
        double[][] products = new double[vectors.length][outputs];
        RealArray work = newWorkspace(Math.min(VECTORS_AT_ONCE, vectors.length));
        for (int from = 0; from < vectors.length; from += VECTORS_AT_ONCE) {
            int to = Math.min(from + VECTORS_AT_ONCE, vectors.length);
            multiply(Arrays.copyOfRange(vectors, from, to), Arrays.copyOfRange(products, from, to), work);
        }
        return products;
    }

    private static PanelProduct compile(boolean single) {
        int lanes = Vectors.lanes(single);
        var code = new VectorCode<>(MethodHandles.lookup(), PanelProduct.class, single);
        var panel = code.cursor(0, 1);
        var inputs = List.of(code.cursor(3, 4), code.cursor(3, 5));
        var earlier = code.cursor(3, 6);
        var result = code.cursor(3, 7);
        var sums = IntStream.range(0, 2 * PANEL_VECTORS)
                .mapToObj(k -> code.let(earlier.load(k * lanes)))
                .toList();
        code.repeat(2, () -> {
            var rows = panel.stepping(INPUTS_A_PASS * PANEL_VECTORS * lanes);
            var sides =
                    inputs.stream().map(input -> input.stepping(INPUTS_A_PASS)).toList();
            for (int row = 0; row < INPUTS_A_PASS; row++) {
                var factors = List.of(
                        code.let(sides.get(0).broadcast(row)),
                        code.let(sides.get(1).broadcast(row)));
                for (int v = 0; v < PANEL_VECTORS; v++) {
                    var entry = code.let(rows.load((row * PANEL_VECTORS + v) * lanes));
                    for (int side = 0; side < 2; side++) {
                        var sum = sums.get(side * PANEL_VECTORS + v);
                        code.assign(sum, entry.times(factors.get(side)).plus(sum));
                    }
                }
            }
        });
        for (int k = 0; k < sums.size(); k++) {
            result.store(k * lanes, sums.get(k));
        }
        PanelProduct product = code.compile();
        Object zeros = new RealArray(single, 4L * INPUTS_A_PASS * PANEL_VECTORS * lanes).raw();
        WarmUp.all(List.of(count -> product.run(zeros, 0, count, zeros, 0, 0, 0, 0)));
        return product;
    }
}
