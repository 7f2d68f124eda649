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

    private static final int VECTORS_AT_ONCE = 16;

    private static final Map<Boolean, PanelProduct> PRODUCTS = new ConcurrentHashMap<>();

    /** The work array holds the two input vectors, and takes the two panels of sums. */
    interface PanelProduct {
        void run(Object matrix, int panelAt, int inputs, Object work, int firstAt, int secondAt, int sumsAt);
    }

    private final boolean single;
    private final int inputs;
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
        this.outputs = outputs;
        width = PANEL_VECTORS * Vectors.lanes(single);
        panels = new Slabs.Piece[(outputs + width - 1) / width];
        Arrays.setAll(panels, panel -> room.take(single, (long) inputs * width));
        product = WarmUp.once(PRODUCTS, single, PackedMatrix::compile);
    }

    /** The matrix whose row k holds what input k adds to each output. */
    public static PackedMatrix ofRows(boolean single, double[][] rows, int outputs) {
        PackedMatrix matrix = new PackedMatrix(single, rows.length, outputs);
        for (int input = 0; input < rows.length; input++) {
            matrix.setRow(input, rows[input]);
        }
        return matrix;
    }

    /** The matrix whose output k is the dot product of the inputs with column k. */
    public static PackedMatrix ofColumns(boolean single, double[][] columns, int inputs) {
        PackedMatrix matrix = new PackedMatrix(single, inputs, columns.length);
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

    /** Room for one thread's products of two vectors, with any matrix that has as many inputs. */
    public RealArray newWorkspace() {
        return newWorkspace(2);
    }

    /** The same for more vectors at once. */
    public RealArray newWorkspace(int vectors) {
        return new RealArray(single, (vectors + 1L) / 2 * 2 * inputs + 2L * width);
    }

    /** Overwrites {@code ya} and {@code yb} with the products of {@code xa} and {@code xb}. */
    public void multiply(double[] xa, double[] xb, double[] ya, double[] yb, RealArray work) {
        multiply(new double[][] {xa, xb}, new double[][] {ya, yb}, work);
    }

    /** Overwrites each of {@code products} with its vector's. Each panel serves all vectors while it is in the cache. */
    public void multiply(double[][] vectors, double[][] products, RealArray work) {
        int padded = (vectors.length + 1) / 2 * 2;
        int sums = padded * inputs;
        work.set(sums + 2 * width - 1, 0); // The generated loop checks no index, so check the workspace's size here.
        for (int vector = 0; vector < vectors.length; vector++) {
            work.set(vector * inputs, vectors[vector], 0, inputs);
        }
        for (int first = 0; first < outputs; first += width) {
            int count = Math.min(width, outputs - first);
            Slabs.Piece panel = panels[first / width];
            for (int a = 0; a < vectors.length; a += 2) {
                product.run(panel.array().raw(), panel.start(), inputs, work.raw(), a * inputs, (a + 1) * inputs, sums);
                work.get(sums, products[a], first, count);
                if (a + 1 < vectors.length) {
                    work.get(sums + width, products[a + 1], first, count);
                }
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
        var result = code.cursor(3, 6);
        var sums = IntStream.range(0, 2 * PANEL_VECTORS)
                .mapToObj(k -> code.let(code.constant(0)))
                .toList();
        code.repeat(2, () -> {
            var row = panel.stepping(PANEL_VECTORS * lanes);
            var factors = inputs.stream()
                    .map(input -> code.let(input.stepping(1).broadcast(0)))
                    .toList();
            for (int v = 0; v < PANEL_VECTORS; v++) {
                var entry = code.let(row.load(v * lanes));
                for (int side = 0; side < 2; side++) {
                    var sum = sums.get(side * PANEL_VECTORS + v);
                    code.assign(sum, entry.times(factors.get(side)).plus(sum));
                }
            }
        });
        for (int k = 0; k < sums.size(); k++) {
            result.store(k * lanes, sums.get(k));
        }
        PanelProduct product = code.compile();
        Object zeros = new RealArray(single, 4L * PANEL_VECTORS * lanes).raw();
        WarmUp.all(List.of(count -> product.run(zeros, 0, count, zeros, 0, 0, 0)));
        return product;
    }
}
