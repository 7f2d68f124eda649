package org.immersa.model;

/** The model's size and sampling. Normal-stress nodes lie at whole multiples of the spacing. */
public record Grid(
        @Key(unit = "m", above = 0, help = "Size along x.") double width,
        @Key(unit = "m", above = 0, help = "Size along z.") double depth,

        @Key(unit = "m", above = 0, help = "Distance between nodes.")
        double spacing,

        @Key(absent = "4", help = "Order of the spatial differences: 2, 4, 6 or 8.")
        int order,

        @Key(absent = "double", help = "Single is about twice as fast; double shows round-off agreement.")
        Precision precision) {

    public enum Precision {
        SINGLE,
        DOUBLE
    }

    /** Nodes along x, without absorbing layers. */
    public int columns() {
        return nodes(width);
    }

    /** Nodes along z, without absorbing layers. */
    public int rows() {
        return nodes(depth);
    }

    private int nodes(double length) {
        return (int) Math.min(Integer.MAX_VALUE - 1, Math.round(length / spacing)) + 1;
    }
}
