package org.immersa.immersion.surface;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;

/** A sparse matrix that applies footprints to values held in a plain array. */
public final class SparseMap {
    private final int[] rowStarts;
    private final int[] columns;
    private final double[] weights;

    /** Row k is footprint k; {@code nodes} gives the order of the values, and other nodes count as zero. */
    public SparseMap(Footprints rows, List<Node> nodes) {
        Map<Node, Integer> numbers = new HashMap<>();
        nodes.forEach(node -> numbers.put(node, numbers.size()));
        rowStarts = new int[rows.size() + 1];
        List<Map.Entry<Node, Double>> entries = new ArrayList<>();
        for (int row = 0; row < rows.size(); row++) {
            rows.channels().get(row).entrySet().stream()
                    .filter(entry -> numbers.containsKey(entry.getKey()))
                    .forEach(entries::add);
            rowStarts[row + 1] = entries.size();
        }
        columns = entries.stream()
                .mapToInt(entry -> Objects.requireNonNull(numbers.get(entry.getKey())))
                .toArray();
        weights = entries.stream().mapToDouble(Map.Entry::getValue).toArray();
    }

    /** Each row gives its weights by column. */
    public SparseMap(List<Map<Integer, Double>> rows) {
        rowStarts = new int[rows.size() + 1];
        for (int row = 0; row < rows.size(); row++) {
            rowStarts[row + 1] = rowStarts[row] + rows.get(row).size();
        }
        columns = rows.stream()
                .flatMap(row -> row.keySet().stream())
                .mapToInt(k -> k)
                .toArray();
        weights = rows.stream()
                .flatMap(row -> row.values().stream())
                .mapToDouble(w -> w)
                .toArray();
    }

    public int rows() {
        return rowStarts.length - 1;
    }

    /** Overwrites {@code result}. */
    public void multiply(double[] values, double[] result) {
        for (int row = 0; row < rowStarts.length - 1; row++) {
            double sum = 0;
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                sum += weights[k] * values[columns[k]];
            }
            result[row] = sum;
        }
    }

    /** Overwrites {@code result} with the transpose's product. */
    public void multiplyTransposed(double[] values, double[] result) {
        Arrays.fill(result, 0);
        for (int row = 0; row < rowStarts.length - 1; row++) {
            for (int k = rowStarts[row]; k < rowStarts[row + 1]; k++) {
                result[columns[k]] += weights[k] * values[row];
            }
        }
    }

    /** The product with each of some vectors. */
    public double[][] multiply(double[][] vectors) {
        double[][] products = new double[vectors.length][rowStarts.length - 1];
        for (int k = 0; k < vectors.length; k++) {
            multiply(vectors[k], products[k]);
        }
        return products;
    }
}
