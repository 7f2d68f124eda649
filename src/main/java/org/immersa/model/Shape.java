package org.immersa.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A body of one material, or a change of what lies under it. Shapes are painted in order, so a later one covers an earlier one. */
public record Shape(
        @Key(inline = true) Geometry geometry,
        @Key(optional = true) String material,

        @Key(help = "In place of a material: scales what lies under the shape, and keeps its layering.") @Nullable
        Change change,

        @Key(optional = true) String name,

        @Key(absent = "false", help = "A hidden shape stays in the file and is left out of every run.")
        boolean hidden,

        @Key(
                absent = "both",
                help = "Inside S_rec: a real body is cloaked, and a virtual one is conjured as a hologram.")
        World world) {

    public static Shape of(Geometry geometry, String material) {
        return Schema.create(Shape.class, Map.of("geometry", geometry, "material", material));
    }

    public static Shape changing(Geometry geometry, Change change) {
        return Schema.create(Shape.class, Map.of("geometry", geometry, "change", change));
    }

    public Shape withGeometry(Geometry replacement) {
        return Schema.with(this, "geometry", replacement);
    }
}
