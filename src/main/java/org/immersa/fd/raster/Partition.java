package org.immersa.fd.raster;

import java.util.Arrays;

/** A unit interval, cut into pieces. */
final class Partition {
    private final int start;
    private double[] bounds = new double[8];
    private int count;

    Partition(int start) {
        this.start = start;
        bounds[count++] = start;
        bounds[count++] = start + 1;
    }

    /** Places outside it are passed over. */
    void cutAt(double... places) {
        for (double place : places) {
            if (place > start && place < start + 1) {
                bounds = count < bounds.length ? bounds : Arrays.copyOf(bounds, 2 * count);
                bounds[count++] = place;
            }
        }
    }

    /** The two ends and the cuts between them, in order. */
    double[] bounds() {
        Arrays.sort(bounds, 0, count);
        return Arrays.copyOf(bounds, count);
    }
}
