package org.immersa.spectral;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A matrix that multiplies a field's columns, four at a time: a derivative along z, or an interpolation. */
final class ColumnMatrix {
    static final int COLUMNS = 4;

    /** With four columns this makes eight running sums, which fit the registers of any processor. */
    private static final int PANEL_VECTORS = 2;

    private final int inputs;
    private final int outputStride;
    private final List<Panel> panels = new ArrayList<>();

    private record Panel(Loop loop, int position, int firstOutput) {}

    /** Each row of {@code matrix} makes one output. */
    ColumnMatrix(Memory memory, double[][] matrix) {
        inputs = matrix[0].length;
        outputStride = memory.padded(matrix.length);
        for (int first = 0; first < outputStride; first += PANEL_VECTORS * memory.lanes) {
            int width = Math.min(PANEL_VECTORS * memory.lanes, outputStride - first);
            double[] entries = new double[inputs * width];
            for (int row = first; row < Math.min(matrix.length, first + width); row++) {
                for (int input = 0; input < inputs; input++) {
                    entries[input * width + row - first] = matrix[row][input];
                }
            }
            panels.add(new Panel(product(memory.single, width / memory.lanes), memory.constant(entries), first));
        }
    }

    /** The distance between the columns of a product. */
    int outputStride() {
        return outputStride;
    }

    /** Multiplies the four columns that start at each of {@code from}, into those that start at each of {@code to}. */
    void addTo(Program program, int[] from, int inputStride, int[] to) {
        for (Panel panel : panels) {
            for (int k = 0; k < from.length; k++) {
                int[] operands = new int[2 * COLUMNS + 1];
                for (int column = 0; column < COLUMNS; column++) {
                    operands[column] = from[k] + column * inputStride;
                    operands[COLUMNS + column] = to[k] + column * outputStride + panel.firstOutput;
                }
                operands[2 * COLUMNS] = panel.position;
                program.add(panel.loop, inputs, operands);
            }
        }
    }

    private static Loop product(boolean single, int vectors) {
        return LoopCode.loop("product " + vectors, single, body -> {
            var code = body.code;
            var sums = IntStream.range(0, COLUMNS * vectors)
                    .mapToObj(k -> code.let(code.constant(0)))
                    .toList();
            body.repeat(() -> {
                var panel = body.fixed(2 * COLUMNS).stepping(vectors * body.lanes);
                var entries = IntStream.range(0, vectors)
                        .mapToObj(v -> code.let(panel.load(v * body.lanes)))
                        .toList();
                for (int column = 0; column < COLUMNS; column++) {
                    var input = code.let(body.fixed(column).stepping(1).broadcast(0));
                    for (int v = 0; v < vectors; v++) {
                        var sum = sums.get(column * vectors + v);
                        code.assign(sum, entries.get(v).times(input).plus(sum));
                    }
                }
            });
            for (int k = 0; k < sums.size(); k++) {
                body.fixed(COLUMNS + k / vectors).store(k % vectors * body.lanes, sums.get(k));
            }
        });
    }
}
