package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.ELASTIC;
import static org.immersa.model.Equation.ELECTROMAGNETIC;
import static org.immersa.model.Equation.POROELASTIC;
import static org.immersa.model.Equation.SH;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A solid, a fluid where {@code vs} is 0, a vacuum or a dielectric. Each physics reads only its own keys. */
public record Material(
        @Key(
                unit = "m/s",
                absent = "0",
                atLeast = 0,
                notIn = {SH, ELECTROMAGNETIC},
                help = "Speed of P waves; the vertical one if anisotropic.")
        double vp,

        @Key(
                unit = "m/s",
                absent = "0",
                atLeast = 0,
                notIn = {ACOUSTIC, ELECTROMAGNETIC},
                help = "Speed of S waves; 0 in a fluid.")
        double vs,

        @Key(unit = "kg/m³", absent = "0", notIn = ELECTROMAGNETIC)
        double density,

        @Key(
                atLeast = 2,
                notIn = {SH, ELECTROMAGNETIC, POROELASTIC},
                help = "Quality factor of P waves. Left empty, no loss.")
        @Nullable
        Double qp,

        @Key(
                atLeast = 2,
                notIn = {ACOUSTIC, ELECTROMAGNETIC, POROELASTIC},
                help = "Quality factor of S waves. Left empty, no loss.")
        @Nullable
        Double qs,

        @Key(
                unit = "Hz",
                above = 0,
                notIn = {ELECTROMAGNETIC, POROELASTIC},
                help = "Where the speeds and Q hold. Left empty, the first source's peak frequency.")
        @Nullable
        Double frequency,

        @Key(
                absent = "0",
                above = -0.5,
                atMost = 2,
                onlyIn = ELASTIC,
                help = "Thomsen's epsilon: horizontal P waves travel at vp √(1 + 2 epsilon).")
        double epsilon,

        @Key(
                absent = "0",
                above = -0.5,
                atMost = 2,
                onlyIn = ELASTIC,
                help = "Thomsen's delta: shapes the P wavefront near the vertical.")
        double delta,

        @Key(
                absent = "0",
                above = -0.5,
                atMost = 2,
                onlyIn = SH,
                help = "Thomsen's gamma: horizontal SH waves travel at vs √(1 + 2 gamma).")
        double gamma,

        @Key(above = 0, onlyIn = ELECTROMAGNETIC, help = "Relative permittivity. Left empty, 1.") @Nullable
        Double permittivity,

        @Key(above = 0, onlyIn = ELECTROMAGNETIC, help = "Relative permeability. Left empty, 1.") @Nullable
        Double permeability,

        @Key(unit = "S/m", absent = "0", atLeast = 0, onlyIn = ELECTROMAGNETIC, help = "Electric conductivity.")
        double conductivity,

        @Key(
                absent = "false",
                notIn = ELECTROMAGNETIC,
                help = "Empty space with a free surface: a void, or the air over topography.")
        boolean vacuum,

        @Key(onlyIn = POROELASTIC, help = "Grains, frame and pore fluid, in place of vp, vs and density.") @Nullable
        Porous porous,

        @Key(help = "A steady change from one point to another.") @Nullable
        Gradient gradient,

        @Key(help = "Variation from place to place.") @Nullable
        Heterogeneity heterogeneity) {

    public static final Material VACUUM = Schema.create(Material.class, Map.of("vacuum", true));

    /** In m/s. */
    public static final double SPEED_OF_LIGHT = 299_792_458;

    private static final double MAGNETIC_CONSTANT = 4e-7 * Math.PI;

    public static Material elastic(double vp, double vs, double density) {
        return Schema.create(Material.class, Map.of("vp", vp, "vs", vs, "density", density));
    }

    public static Material dielectric(double permittivity, double conductivity) {
        return Schema.create(Material.class, Map.of("permittivity", permittivity, "conductivity", conductivity));
    }

    /** A uniform material with these values, and this one's other keys. Quick enough to call for every cell. */
    public Material uniform(double newVp, double newVs, double newDensity) {
        return uniform(newVp, newVs, newDensity, permittivity);
    }

    Material uniform(double newVp, double newVs, double newDensity, @Nullable Double newPermittivity) {
        return new Material(
                newVp,
                newVs,
                newDensity,
                qp,
                qs,
                frequency,
                epsilon,
                delta,
                gamma,
                newPermittivity,
                permeability,
                conductivity,
                vacuum,
                porous,
                null,
                null);
    }

    /** A material with only these pores. Quick enough to call for every cell. */
    public static Material of(Porous porous) {
        return new Material(0, 0, 0, null, null, null, 0, 0, 0, null, null, 0, false, porous, null, null);
    }

    /** Whether it has pores that are closed to a free fluid. */
    public boolean isSealed() {
        return porous != null && porous.sealed();
    }

    public boolean varies() {
        return !vacuum && (gradient != null || heterogeneity != null);
    }

    /** Whether an imported grid takes the place of the key of this name, whose own value then counts for nothing. */
    public boolean isGridded(String key) {
        return heterogeneity instanceof Heterogeneity.Gridded gridded
                && gridded.values().has(key);
    }

    public boolean isLossy() {
        return qp != null || qs != null;
    }

    /** For P-SV waves. */
    public boolean isAnisotropic() {
        return epsilon != 0 || delta != 0;
    }

    /** In m/s, of the fastest wave of a physics as the keys give it; 0 if it carries none. */
    public double speed(Equation physics) {
        if (physics == Equation.ELECTROMAGNETIC) {
            return 1 / Math.sqrt(absolutePermittivity() * absolutePermeability());
        }
        if (physics == POROELASTIC && porous != null && !vacuum) {
            return Biot.of(this).fastSpeed();
        }
        return vacuum ? 0 : physics == SH ? vs : vp;
    }

    public double relativePermittivity() {
        return permittivity == null ? 1 : permittivity;
    }

    /** In F/m. */
    public double absolutePermittivity() {
        return relativePermittivity() / (MAGNETIC_CONSTANT * SPEED_OF_LIGHT * SPEED_OF_LIGHT);
    }

    /** In H/m. */
    public double absolutePermeability() {
        return (permeability == null ? 1 : permeability) * MAGNETIC_CONSTANT;
    }

    /** The uniform material at each point of a model with this grid. */
    public MaterialField over(Grid grid) {
        if (!varies()) {
            return (x, z) -> this;
        }
        Material plain = uniform(vp, vs, density);
        MaterialField trend = gradient == null ? (x, z) -> plain : gradient.over(plain);
        return heterogeneity == null ? trend : heterogeneity.over(trend, grid);
    }

    /** Uniform materials whose speeds, densities and stiffnesses bracket all that this one has anywhere. */
    public List<Material> extremes() {
        if (!varies()) {
            return List.of(this);
        }
        Material plain = uniform(vp, vs, density);
        List<Material> trend = gradient == null ? List.of(plain) : gradient.stages(plain);
        Heterogeneity variation = heterogeneity;
        return variation == null
                ? trend
                : trend.stream()
                        .flatMap(stage -> variation.extremes(stage).stream())
                        .toList();
    }
}
