package org.immersa.fd.grid;

/** Where in a cell a field lives. */
public enum Site {
    NODE(false, false),
    HALF_X(true, false),
    HALF_Z(false, true),
    CENTRE(true, true);

    private final boolean halfX;
    private final boolean halfZ;

    Site(boolean halfX, boolean halfZ) {
        this.halfX = halfX;
        this.halfZ = halfZ;
    }

    /** Whether it lies half a cell past the node of the same index. */
    public boolean half(Axis axis) {
        return axis == Axis.X ? halfX : halfZ;
    }

    /** In cells. */
    public double offset(Axis axis) {
        return half(axis) ? 0.5 : 0;
    }
}
