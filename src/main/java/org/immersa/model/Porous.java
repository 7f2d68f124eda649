package org.immersa.model;

import java.util.Optional;

/** Grains, a frame and a pore fluid, as Biot's theory describes them. It stands in for vp, vs and density. */
public record Porous(
        @Key(above = 0, atMost = 0.95, help = "Share of the volume that is pores.")
        double porosity,

        @Key(unit = "Pa", above = 0, help = "Bulk modulus of the grains.")
        double grainModulus,

        @Key(unit = "kg/m³", above = 0) double grainDensity,

        @Key(unit = "Pa", above = 0, help = "Bulk modulus of the dry frame.")
        double frameModulus,

        @Key(unit = "Pa", atLeast = 0, help = "Shear modulus of the frame.")
        double shearModulus,

        @Key(unit = "m²", above = 0, help = "One darcy is 9.869e-13 m².")
        double permeability,

        @Key(atLeast = 1, help = "How much the winding of the pores adds to the fluid's inertia.")
        double tortuosity,

        @Key(unit = "Pa", absent = "2.25e9", above = 0, help = "Bulk modulus of the pore fluid.")
        double fluidModulus,

        @Key(unit = "kg/m³", absent = "1000", above = 0) double fluidDensity,

        @Key(
                unit = "Pa s",
                absent = "0",
                atLeast = 0,
                help = "Of the pore fluid; water has 0.001. With 0 nothing is lost.")
        double viscosity,

        @Key(absent = "false", help = "No pore fluid flows to or from a free fluid or a vacuum beside it.")
        boolean sealed) {

    /**
     * The same grains packed to another porosity. The frame's moduli scale as in Krief's law, the permeability as in
     * Kozeny and Carman's, and the tortuosity's excess over 1 as in Berryman's.
     */
    Porous packedTo(double other) {
        double stiffening = krief(other) / krief(porosity);
        return new Porous(
                other,
                grainModulus,
                grainDensity,
                frameModulus * stiffening,
                shearModulus * stiffening,
                permeability * kozenyCarman(other) / kozenyCarman(porosity),
                1 + (tortuosity - 1) * (1 / other - 1) / (1 / porosity - 1),
                fluidModulus,
                fluidDensity,
                viscosity,
                sealed);
    }

    private static double krief(double porosity) {
        return StrictMath.pow(1 - porosity, 4 / (1 - porosity));
    }

    private static double kozenyCarman(double porosity) {
        return porosity * porosity * porosity / ((1 - porosity) * (1 - porosity));
    }

    Optional<String> fault() {
        double most = (1 - porosity) * grainModulus;
        return frameModulus <= most * (1 + 1e-12)
                ? Optional.empty()
                : Optional.of("porous.frameModulus is " + Units.plain(frameModulus) + " Pa, but grains of "
                        + Units.plain(grainModulus) + " Pa at a porosity of " + Units.plain(porosity, 3)
                        + " make a frame of at most " + Units.plain(most, 4) + " Pa. Lower it, or raise grainModulus.");
    }
}
