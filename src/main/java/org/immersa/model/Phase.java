package org.immersa.model;

/**
 * The kinds of matter between which a wavefield jumps or has a sharp kink, from the lightest to the heaviest. Two
 * materials of one phase can be averaged in a cell; two of different phases meet in a <em>contact</em>, and cannot.
 *
 * <p>In radar the electric field obeys the equation of a liquid's pressure, so a dielectric counts as a liquid and a
 * metal, in which that field vanishes, as a void.
 */
public enum Phase {
    /** It carries no waves. */
    VOID,
    GAS,
    LIQUID,
    SOLID,
    POROUS;

    /** In kg/m³: a lighter fluid is a gas. A denser one is near enough to water to be averaged with it. */
    private static final double DENSEST_GAS = 150;

    /** In S/m. Graphite conducts this well, and no brine does. */
    private static final double POOREST_METAL = 1e3;

    /** In siemens: with this much conductance in a cell's thickness, the skin is far thinner than the cell. */
    private static final double OPAQUE_CELL = 8;

    /** The phase of a uniform material, on a grid whose spacing is given in metres. */
    public static Phase of(Material material, Equation physics, double spacing) {
        if (physics == Equation.ELECTROMAGNETIC) {
            return material.conductivity() >= POOREST_METAL && material.conductivity() * spacing >= OPAQUE_CELL
                    ? VOID
                    : LIQUID;
        }
        if (material.speed(physics) == 0) {
            return VOID;
        }
        if (physics == Equation.POROELASTIC && material.porous() != null) {
            return POROUS;
        }
        if (physics != Equation.ACOUSTIC && material.vs() > 0) {
            return SOLID;
        }
        return material.density() < DENSEST_GAS ? GAS : LIQUID;
    }

    /** The phase as finite differences take it. They average a poroelastic model's cells, which a gas is too light for, and leave it out. */
    public static Phase onGrid(Material material, Equation physics, double spacing) {
        Phase phase = of(material, physics, spacing);
        return physics == Equation.POROELASTIC && phase == GAS ? VOID : phase;
    }

    public boolean isFluid() {
        return this == GAS || this == LIQUID;
    }

    public boolean isLighterThan(Phase other) {
        return compareTo(other) < 0;
    }
}
