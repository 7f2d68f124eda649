package org.immersa.model;

import static org.immersa.model.Equation.ACOUSTIC;
import static org.immersa.model.Equation.ELASTIC;
import static org.immersa.model.Equation.ELECTROMAGNETIC;
import static org.immersa.model.Equation.POROELASTIC;
import static org.immersa.model.Equation.SH;

import java.util.List;
import java.util.Map;
import java.util.Objects;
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
                onlyIn = ELASTIC,
                help = "Thomsen's epsilon: horizontal P waves travel at vp √(1 + 2 epsilon).")
        double epsilon,

        @Key(
                absent = "0",
                above = -0.5,
                onlyIn = ELASTIC,
                help = "Thomsen's delta: shapes the P wavefront near the vertical.")
        double delta,

        @Key(
                absent = "0",
                above = -0.5,
                onlyIn = SH,
                help = "Thomsen's gamma: horizontal SH waves travel at vs √(1 + 2 gamma).")
        double gamma,

        @Key(notIn = ELECTROMAGNETIC, help = "Elastic constants, in place of the speeds and Thomsen's parameters.")
        @Nullable
        ElasticConstants stiffness,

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

    /** The keys that a {@code stiffness} stands in for. */
    public static final List<String> SPEED_KEYS = List.of("vp", "vs", "epsilon", "delta", "gamma");

    /** An isotropic solid has a positive bulk modulus while its shear modulus is under this share of its P modulus. */
    static final double MOST_SHEAR = 0.75;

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
                stiffness,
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
        return new Material(0, 0, 0, null, null, null, 0, 0, 0, null, null, null, 0, false, porous, null, null);
    }

    /**
     * The same material with the speeds and Thomsen's parameters of its {@code stiffness}, as all that computes takes it. It keeps
     * the stiffness only where no delta can stand for its c13.
     */
    public Material inSpeeds() {
        if (stiffness == null || vp > 0 || vs > 0 || !(density > 0)) {
            return this;
        }
        double c33 = Objects.requireNonNullElse(stiffness.c33(), 0.0);
        double c55 = Objects.requireNonNullElse(stiffness.c55(), 0.0);
        double c11 = Objects.requireNonNullElse(stiffness.c11(), c33);
        double c66 = Objects.requireNonNullElse(stiffness.c66(), c55);
        Double c13 = stiffness.c13();
        boolean coupled = c13 != null && c33 > 0;
        boolean hasDelta = c13 != null && c13 + c55 > 0 && c55 < MOST_SHEAR * c33;
        return new Material(
                Math.sqrt(c33 / density),
                Math.sqrt(c55 / density),
                density,
                qp,
                qs,
                frequency,
                c33 > 0 ? withoutRoundOff((c11 / c33 - 1) / 2) : 0,
                c13 != null && hasDelta
                        ? withoutRoundOff((c13 + c33) * (c13 + 2 * c55 - c33) / (2 * c33 * (c33 - c55)))
                        : 0,
                c55 > 0 ? withoutRoundOff((c66 / c55 - 1) / 2) : 0,
                coupled && !hasDelta ? stiffness : null,
                permittivity,
                permeability,
                conductivity,
                vacuum,
                porous,
                gradient,
                heterogeneity);
    }

    /** So that the constants of an isotropic solid give an isotropic material. */
    private static double withoutRoundOff(double thomsen) {
        return Math.abs(thomsen) < 1e-12 ? 0 : thomsen;
    }

    /** The same material with a {@code stiffness} in place of its speeds and Thomsen's parameters. */
    public Material inStiffness() {
        Material given = inSpeeds();
        Stiffness c = Stiffness.of(given);
        return Schema.with(
                withoutSpeeds(),
                "stiffness",
                new ElasticConstants(c.c11(), c.c13(), c.c33(), c.c55(), c.c55() * (1 + 2 * given.gamma)));
    }

    Material withoutSpeeds() {
        Material bare = this;
        for (String key : SPEED_KEYS) {
            bare = Schema.with(bare, key, 0.0);
        }
        return bare;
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
        Material given = inSpeeds();
        return given.epsilon != 0 || given.delta != 0 || given.stiffness != null;
    }

    /** In m/s, of the fastest wave of a physics as the keys give it; 0 if it carries none. */
    public double speed(Equation physics) {
        if (physics == Equation.ELECTROMAGNETIC) {
            return 1 / Math.sqrt(absolutePermittivity() * absolutePermeability());
        }
        if (physics == POROELASTIC && porous != null && !vacuum) {
            return Biot.of(this).fastSpeed();
        }
        return vacuum ? 0 : physics == SH ? inSpeeds().vs : inSpeeds().vp;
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
        Material given = inSpeeds();
        if (!varies()) {
            return (x, z) -> given;
        }
        Material plain = given.uniform(given.vp, given.vs, density);
        MaterialField trend = gradient == null ? (x, z) -> plain : gradient.over(plain);
        return heterogeneity == null ? trend : heterogeneity.over(trend, grid);
    }

    /** Uniform materials whose speeds, densities and stiffnesses bracket all that this one has anywhere. */
    public List<Material> extremes() {
        Material given = inSpeeds();
        if (!varies()) {
            return List.of(given);
        }
        Material plain = given.uniform(given.vp, given.vs, density);
        List<Material> trend = gradient == null ? List.of(plain) : gradient.stages(plain);
        Heterogeneity variation = heterogeneity;
        return variation == null
                ? trend
                : trend.stream()
                        .flatMap(stage -> variation.extremes(stage).stream())
                        .toList();
    }
}
