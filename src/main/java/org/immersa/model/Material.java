package org.immersa.model;

import java.util.Map;

/** An isotropic elastic solid, or a fluid where {@code vs} is 0. */
public record Material(
        @Key(unit = "m/s", above = 0, help = "Speed of P waves.")
        double vp,

        @Key(unit = "m/s", atLeast = 0, help = "Speed of S waves; 0 in a fluid.")
        double vs,

        @Key(unit = "kg/m³", above = 0) double density) {

    public static Material elastic(double vp, double vs, double density) {
        return Schema.create(Material.class, Map.of("vp", vp, "vs", vs, "density", density));
    }
}
