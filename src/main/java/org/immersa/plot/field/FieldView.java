package org.immersa.plot.field;

import org.immersa.fd.grid.Box;
import org.immersa.plot.ColourScale;

/** One component of a wavefield at the whole nodes of a box. NaN marks where a local run has no field. */
public final class FieldView {
    public enum Kind {
        FULL,
        LOCAL,
        /** The run of a second solver. */
        COMPARED,
        DIFFERENCE
    }

    private final Kind kind;
    private final Box box;
    private final float[] values;

    /** Takes over the values, which go row by row. */
    public FieldView(Kind kind, Box box, float[] values) {
        this.kind = kind;
        this.box = box;
        this.values = values;
    }

    public Kind kind() {
        return kind;
    }

    public Box box() {
        return box;
    }

    /** NaN outside the box. */
    public float at(int i, int j) {
        return box.contains(i, j) ? values[(j - box.top()) * box.columns() + i - box.left()] : Float.NaN;
    }

    double level(boolean even) {
        return ColourScale.level(values, even);
    }

    double peak() {
        double peak = 0;
        for (float value : values) {
            peak = Math.abs(value) > peak ? Math.abs(value) : peak;
        }
        return peak;
    }
}
