package org.immersa.fd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The elastic scheme with a C-PML, written out by hand with nothing generated or fused: the oracle of the kernels. */
final class PlainElastic {
    private static final int HALO = 4;

    private final Medium medium;
    private final Box box;
    private final double[] weights;
    private final Absorber absorber;
    private final List<Field> fields;
    private final double[][][] values;
    private final Map<String, double[][]> memories = new HashMap<>();

    PlainElastic(Medium medium) {
        this.medium = medium;
        box = medium.patch().box();
        absorber = new Absorber(medium);
        fields = medium.discretisation().equations().waveFields();
        values = new double[5][box.columns() + 2 * HALO][box.rows() + 2 * HALO];
        weights = switch (medium.discretisation().grid().order()) {
            case 2 -> new double[] {1};
            case 4 -> new double[] {9.0 / 8, -1.0 / 24};
            case 6 -> new double[] {75.0 / 64, -25.0 / 384, 3.0 / 640};
            default -> new double[] {1225.0 / 1024, -245.0 / 3072, 49.0 / 5120, -5.0 / 7168};
        };
    }

    double value(Node node) {
        return values[node.field().index()][node.i() - box.left() + HALO][node.j() - box.top() + HALO];
    }

    /** One step, with extra rates at some nodes. */
    void step(Map<Node, Double> drive) {
        for (int i = box.left(); i <= box.right(); i++) {
            for (int j = box.top(); j <= box.bottom(); j++) {
                add(0, 0, i, j, slope(2, Axis.X, i, j, 1) + slope(4, Axis.Z, i, j, 0) + driven(drive, 0, i, j));
                add(1, 1, i, j, slope(4, Axis.X, i, j, 0) + slope(3, Axis.Z, i, j, 1) + driven(drive, 1, i, j));
            }
        }
        for (int i = box.left(); i <= box.right(); i++) {
            for (int j = box.top(); j <= box.bottom(); j++) {
                double exx = slope(0, Axis.X, i, j, 0) + driven(drive, 2, i, j);
                double ezz = slope(1, Axis.Z, i, j, 0) + driven(drive, 3, i, j);
                add(2, 2, i, j, exx);
                add(2, 3, i, j, ezz);
                add(3, 2, i, j, exx);
                add(3, 3, i, j, ezz);
                add(4, 4, i, j, slope(0, Axis.Z, i, j, 1) + slope(1, Axis.X, i, j, 1) + driven(drive, 4, i, j));
            }
        }
    }

    private double driven(Map<Node, Double> drive, int field, int i, int j) {
        Node node = new Node(fields.get(field), i, j);
        return drive.getOrDefault(node, 0.0)
                + medium.breaks().getOrDefault(node, Map.of()).entrySet().stream()
                        .mapToDouble(entry -> entry.getValue() * value(entry.getKey()))
                        .sum();
    }

    private void add(int field, int rateField, int i, int j, double rate) {
        int slot = medium.discretisation().equations().rateSlot(fields.get(field), fields.get(rateField));
        values[field][i - box.left() + HALO][j - box.top() + HALO] +=
                medium.coefficient(fields.get(field).stage(), slot, i, j) * rate;
    }

    /** {@code forward} is 1 where the result lies half a cell past the index, and 0 where it lies on it. */
    private double slope(int field, Axis axis, int i, int j, int forward) {
        int x = i - box.left() + HALO;
        int z = j - box.top() + HALO;
        double[][] f = values[field];
        double sum = 0;
        for (int l = 0; l < weights.length; l++) {
            sum += weights[l]
                    * (axis == Axis.X
                            ? f[x + forward + l][z] - f[x + forward - 1 - l][z]
                            : f[x][z + forward + l] - f[x][z + forward - 1 - l]);
        }
        double[] factors = absorber.factors(axis, axis == Axis.X ? i : j);
        double[][] memory = memories.computeIfAbsent(field + axis.name(), key -> new double[f.length][f[0].length]);
        memory[x][z] = factors[2 * forward] * memory[x][z] + factors[2 * forward + 1] * sum;
        return sum + memory[x][z];
    }
}
