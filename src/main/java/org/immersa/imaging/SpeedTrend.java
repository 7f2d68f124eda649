package org.immersa.imaging;

import java.util.function.DoubleBinaryOperator;
import org.immersa.model.Grid;
import org.immersa.model.Point;

/**
 * How a speed varies within one material, as a factor. It is smoothed over about a wavelength, since finer detail scatters a
 * wave and does not steer it. Beyond the model, the nearest point inside stands in.
 */
final class SpeedTrend {
    private static final int MOST_CELLS_A_SIDE = 300;
    private static final int SAMPLES_A_SIDE = 3;
    /** Each pass adds half a cell squared to the variance of the smoothing. */
    private static final int PASSES = 4;

    private final int columns;
    private final int rows;
    private final double cellX;
    private final double cellZ;
    /** One over the factor. It is slownesses that add up to a time, so those are averaged. */
    private double[] slowness;

    SpeedTrend(Grid grid, double wavelength, DoubleBinaryOperator factor) {
        double cell = Math.max(wavelength / 2, Math.max(grid.width(), grid.depth()) / MOST_CELLS_A_SIDE);
        columns = 1 + (int) Math.max(16, Math.ceil(grid.width() / cell));
        rows = 1 + (int) Math.max(16, Math.ceil(grid.depth() / cell));
        cellX = grid.width() / (columns - 1);
        cellZ = grid.depth() / (rows - 1);
        slowness = new double[columns * rows];
        int samples = SAMPLES_A_SIDE * SAMPLES_A_SIDE;
        for (int node = 0; node < slowness.length; node++) {
            int row = node / columns;
            for (int k = 0; k < samples; k++) {
                int down = k / SAMPLES_A_SIDE;
                double x = node % columns + (k % SAMPLES_A_SIDE + 0.5) / SAMPLES_A_SIDE - 0.5;
                double z = row + (down + 0.5) / SAMPLES_A_SIDE - 0.5;
                slowness[node] +=
                        1 / (samples * factor.applyAsDouble(cellX * within(x, columns), cellZ * within(z, rows)));
            }
        }
        for (int pass = 0; pass < PASSES; pass++) {
            smooth(1, columns);
            smooth(columns, rows);
        }
    }

    /** The nodes at either end stay, so that a steady gradient keeps its values up to the edge. */
    private void smooth(int stride, int count) {
        double[] smoothed = slowness.clone();
        for (int node = 0; node < slowness.length; node++) {
            int place = node / stride % count;
            if (place > 0 && place < count - 1) {
                smoothed[node] = (slowness[node - stride] + 2 * slowness[node] + slowness[node + stride]) / 4;
            }
        }
        slowness = smoothed;
    }

    /** In metres: over this length a ray may be taken as straight. */
    double step() {
        return 2 * Math.min(cellX, cellZ);
    }

    double at(double x, double z) {
        double across = within(x / cellX, columns);
        double down = within(z / cellZ, rows);
        int column = Math.min(columns - 2, (int) across);
        int row = Math.min(rows - 2, (int) down);
        int node = row * columns + column;
        across -= column;
        down -= row;
        return 1
                / ((1 - down) * ((1 - across) * slowness[node] + across * slowness[node + 1])
                        + down * ((1 - across) * slowness[node + columns] + across * slowness[node + columns + 1]));
    }

    /** By differences over a cell, which makes it continuous. */
    Point gradient(double x, double z) {
        return new Point(
                (at(x + cellX / 2, z) - at(x - cellX / 2, z)) / cellX,
                (at(x, z + cellZ / 2) - at(x, z - cellZ / 2)) / cellZ);
    }

    private static double within(double place, int count) {
        return Math.max(0, Math.min(count - 1, place));
    }
}
