package org.immersa.model;

import java.util.Map;

/** A body of one material. Shapes are painted in order, so a later one covers an earlier one. */
public record Shape(
        @Key(inline = true) Geometry geometry,
        @Key String material,
        @Key(optional = true) String name,

        @Key(absent = "false", help = "A hidden shape stays in the file and is left out of every run.")
        boolean hidden,

        @Key(
                absent = "both",
                help = "Inside S_rec: a real body is cloaked, and a virtual one is conjured as a hologram.")
        World world) {
    /** An ordinary body. */
    public Shape(Geometry geometry, String material, String name, boolean hidden) {
        this(geometry, material, name, hidden, World.BOTH);
    }

    public static Shape of(Geometry geometry, String material) {
        return Schema.create(Shape.class, Map.of("geometry", geometry, "material", material));
    }

    public Shape withGeometry(Geometry replacement) {
        return Schema.with(this, "geometry", replacement);
    }
}
