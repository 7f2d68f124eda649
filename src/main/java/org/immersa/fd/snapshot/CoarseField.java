package org.immersa.fd.snapshot;

import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Component;

/** One component of a wavefield at every few nodes, in 16 bits. It is all that a picture needs, in a small share of a snapshot's memory. */
final class CoarseField {
    private final Box box;
    private final int stride;
    private final int columns;
    private final short[] values;
    private final float unit;

    CoarseField(Snapshot snapshot, Component component, int stride) {
        this.stride = stride;
        box = snapshot.box();
        columns = (box.columns() - 1) / stride + 2;
        float[] kept = new float[columns * ((box.rows() - 1) / stride + 2)];
        float[] line = new float[box.columns()];
        float peak = 0;
        for (int row = 0; row < kept.length / columns; row++) {
            // The rim of a snapshot has no values, so its neighbours stand in.
            int j = Math.max(box.top() + 1, Math.min(box.bottom() - 1, box.top() + row * stride));
            snapshot.sample(component, new Box(box.left(), j, box.right(), j), line);
            for (int k = 0; k < columns; k++) {
                float value = line[Math.max(1, Math.min(line.length - 2, k * stride))];
                kept[row * columns + k] = value;
                peak = Math.abs(value) > peak ? Math.abs(value) : peak;
            }
        }
        unit = Math.max(Float.MIN_NORMAL, peak / Short.MAX_VALUE);
        values = new short[kept.length];
        for (int k = 0; k < kept.length; k++) {
            values[k] = (short) Math.round(kept[k] / unit);
        }
    }

    /** Interpolated at a position in cells; zero outside the box. */
    float at(double i, double j) {
        if (i < box.left() || i > box.right() || j < box.top() || j > box.bottom()) {
            return 0;
        }
        float x = (float) (i - box.left()) / stride;
        float z = (float) (j - box.top()) / stride;
        int k = ((int) z) * columns + (int) x;
        float across = x - (int) x;
        float upper = values[k] + across * (values[k + 1] - values[k]);
        float lower = values[k + columns] + across * (values[k + columns + 1] - values[k + columns]);
        return unit * (upper + (z - (int) z) * (lower - upper));
    }

    /** Fills the nodes of an area, row by row. */
    void sample(Box area, float[] result) {
        for (int j = area.top(), k = 0; j <= area.bottom(); j++) {
            for (int i = area.left(); i <= area.right(); i++) {
                result[k++] = at(i, j);
            }
        }
    }
}
