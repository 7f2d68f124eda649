package org.immersa.fd.stepping;

import java.util.Arrays;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;

/** Reads channels from a solver. Nodes outside the solver's patch count as zero. */
public final class Outlet {
    /** Takes the channels' values at a step: stresses at its start, velocities half a step later. The array is reused. */
    public interface Sink {
        void accept(int step, double[] values);

        /** Adds each value to {@code series[channel][step]}. */
        static Sink addingTo(double[][] series) {
            return (step, values) -> {
                for (int channel = 0; channel < values.length; channel++) {
                    series[channel][step] += values[channel];
                }
            };
        }
    }

    private final RealArray data;
    /** The distinct nodes' places in the arena, in order of row. */
    private final int[] indices;

    private final int[] rowStarts;
    private final int[] channelStarts;
    private final int[] nodeNumbers;
    private final double[] weights;
    private final double[][] captured;
    private final double[] values;

    Outlet(Patch patch, Arena arena, double gain, Footprints footprints, int slots) {
        data = arena.data;
        // Each held entry of the footprints as its place in the arena, followed by its number, so that sorting finds
        // the distinct nodes.
        long[] held = new long[footprints.nodes.length];
        int[] rows = new int[held.length];
        double[] scaled = new double[held.length];
        int count = 0;
        channelStarts = new int[footprints.size() + 1];
        for (int channel = 0; channel < footprints.size(); channel++) {
            for (int k = footprints.starts[channel]; k < footprints.starts[channel + 1]; k++) {
                Node node = footprints.nodes[k];
                if (patch.holds(node)) {
                    held[count] = (long) arena.index(node) << Integer.SIZE | count;
                    rows[count] = node.j() - patch.z().first();
                    scaled[count++] = footprints.weights[k] / gain;
                }
            }
            channelStarts[channel + 1] = count;
        }
        Arrays.sort(held, 0, count);
        weights = Arrays.copyOf(scaled, count);
        nodeNumbers = new int[count];
        int[] places = new int[count];
        int[] placeRows = new int[count];
        int distinct = 0;
        for (int k = 0; k < count; k++) {
            int place = (int) (held[k] >> Integer.SIZE);
            if (distinct == 0 || places[distinct - 1] != place) {
                places[distinct] = place;
                placeRows[distinct++] = rows[(int) held[k]];
            }
            nodeNumbers[(int) held[k]] = distinct - 1;
        }
        rowStarts = rowStarts(Arrays.copyOf(placeRows, distinct), patch.box().rows());
        // The further copies at a contact lie after all rows in the arena, and must be read with their own.
        int[] next = rowStarts.clone();
        int[] inRowOrder = new int[distinct];
        indices = new int[distinct];
        for (int k = 0; k < distinct; k++) {
            inRowOrder[k] = next[placeRows[k]]++;
            indices[inRowOrder[k]] = places[k];
        }
        Arrays.setAll(nodeNumbers, k -> inRowOrder[nodeNumbers[k]]);
        captured = new double[slots][indices.length];
        values = new double[footprints.size()];
    }

    /** For sorted row numbers, where each row begins, and where the last one ends. */
    public static int[] rowStarts(int[] sortedRows, int rows) {
        int[] starts = new int[rows + 1];
        for (int row : sortedRows) {
            starts[row + 1]++;
        }
        for (int row = 0; row < rows; row++) {
            starts[row + 1] += starts[row];
        }
        return starts;
    }

    /** The channels as the fields stand now. The array is reused. */
    public double[] read() {
        capture(0, rowStarts.length - 1, 0);
        return gather(0);
    }

    void capture(int fromRow, int toRow, int slot) {
        double[] now = captured[slot];
        for (int k = rowStarts[fromRow], end = rowStarts[toRow]; k < end; k++) {
            now[k] = data.get(indices[k]);
        }
    }

    double[] gather(int slot) {
        double[] now = captured[slot];
        for (int channel = 0; channel < values.length; channel++) {
            double sum = 0;
            for (int k = channelStarts[channel]; k < channelStarts[channel + 1]; k++) {
                sum += weights[k] * now[nodeNumbers[k]];
            }
            values[channel] = sum;
        }
        return values;
    }
}
