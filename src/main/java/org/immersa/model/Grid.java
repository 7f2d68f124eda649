package org.immersa.model;

import org.jspecify.annotations.Nullable;

/** The model's size and sampling. Normal-stress nodes lie at whole multiples of the spacing. */
public record Grid(
        @Key(unit = "m", above = 0, help = "Size along x.") double width,
        @Key(unit = "m", above = 0, help = "Size along z.") double depth,

        @Key(unit = "m", above = 0, help = "Distance between nodes.")
        double spacing,

        @Key(absent = "4", help = "Order of the spatial differences: 2, 4, 6 or 8.")
        int order,

        @Key(absent = "double", help = "Single is about twice as fast; double shows round-off agreement.")
        Precision precision,

        @Key(
                unit = "m",
                help =
                        "Where the top left corner lies in your own coordinates. Imports subtract it, and exports add it.")
        @Nullable
        Point origin,

        @Key(
                above = 0,
                atMost = 0.5,
                help =
                        "The error to aim at where a file leaves out the spacing, or has refine at \"auto\". Left empty, 0.03.")
        @Nullable
        Double tolerance) {

    public static final double USUAL_TOLERANCE = 0.03;

    /** A grid whose top left corner is the user's origin too. */
    public Grid(double width, double depth, double spacing, int order, Precision precision) {
        this(width, depth, spacing, order, precision, null, null);
    }

    /** A point of the model in the user's own coordinates. */
    public Point toWorld(Point point) {
        return origin == null ? point : point.plus(origin.x(), origin.z());
    }

    /** The point of the model that has these coordinates of the user's. */
    public Point fromWorld(Point point) {
        return origin == null ? point : point.plus(-origin.x(), -origin.z());
    }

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
