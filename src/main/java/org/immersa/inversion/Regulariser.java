package org.immersa.inversion;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Box;
import org.immersa.signal.Series;

/** What an image is assumed to be like: updates that are smooth, and a result with few edges. */
final class Regulariser {
    /** A change from node to node below this counts as flat. It rounds off the corner of |x| for the optimiser. */
    private static final double FLAT = 1e-3;

    private final int columns;
    private final int rows;
    private final double[] kernel;

    /** {@code cells} is the standard deviation of the smoothing. */
    Regulariser(Box box, double cells) {
        columns = box.columns();
        rows = box.rows();
        // It is applied twice, which keeps the operator positive.
        double width = Math.max(1e-3, cells / Math.sqrt(2));
        int reach = (int) Math.min(Math.max(columns, rows), Math.ceil(3 * width));
        kernel = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k -> Math.exp(-0.5 * k * k / (width * width)))
                .toArray();
        Series.scale(1 / Arrays.stream(kernel).sum(), kernel);
    }

    /** A symmetric, positive operator. A little of the unsmoothed values stays, so that edges can still form. */
    double[] smoothed(double[] values) {
        double[] result = along(along(along(along(values, true), false), false), true);
        Series.addTimes(0.02, values, result);
        return result;
    }

    private double[] along(double[] values, boolean x) {
        double[] result = new double[values.length];
        int reach = kernel.length / 2;
        for (int k = 0; k < values.length; k++) {
            int index = x ? k % columns : k / columns % rows;
            for (int d = Math.max(-reach, -index); d <= Math.min(reach, (x ? columns : rows) - 1 - index); d++) {
                result[k] += kernel[reach + d] * values[k + d * (x ? 1 : columns)];
            }
        }
        return result;
    }

    /** The sum of the sizes of the steps from node to node, times a weight. Its derivative is added to {@code gradient}. */
    double totalVariation(double[] values, double weight, double[] gradient) {
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            int right = k % columns + 1 < columns ? k + 1 : k;
            int below = k / columns % rows + 1 < rows ? k + columns : k;
            double dx = values[right] - values[k];
            double dz = values[below] - values[k];
            double size = Math.sqrt(dx * dx + dz * dz + FLAT * FLAT);
            sum += size - FLAT;
            gradient[right] += weight * dx / size;
            gradient[below] += weight * dz / size;
            gradient[k] -= weight * (dx + dz) / size;
        }
        return weight * sum;
    }
}
