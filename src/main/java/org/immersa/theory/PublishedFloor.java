package org.immersa.theory;

import org.immersa.model.Material;
import org.immersa.model.Schema;

/** The sea floors of Sidler and Carcione (2007), each under its own water. */
public enum PublishedFloor {
    CRUST("Oceanic crust", 1500, 1000, solid(4850, 2800, 2600, 0, 0), 1000, 10),
    STEEL("Anisotropic steel", 1490, 1000, solid(5740, 3142, 7932, 0, 0.5), 140, 80),
    ISOTROPIC_STEEL("Isotropic steel", 1490, 1000, solid(5740, 3142, 7932, 0, 0), 140, 80),
    STIFF("Stiff floor", 1470.87, 1040, solid(4000, 1920, 2460, 0.1, 0), 60, 30),
    SLOW_SHEAR("Shear slower than water", 1470.87, 1040, solid(4323, 1449, 2760, 0, 0.1), 40, 100),
    SOFT("Soft floor", 1470.87, 1040, solid(1800, 450, 1600, 0, 0), 4, 4);

    private static final double WATER_Q = 1e4;

    private final String title;
    private final double waterSpeed;
    private final double waterDensity;

    @SuppressWarnings("ImmutableEnumChecker") // A record of immutable values.
    private final Moduli moduli;

    PublishedFloor(String title, double waterSpeed, double waterDensity, Material solid, double q1, double q2) {
        this.title = title;
        this.waterSpeed = waterSpeed;
        this.waterDensity = waterDensity;
        moduli = Moduli.unrelaxed(solid, q1, q2);
    }

    /** The paper's P speed is the horizontal one. */
    private static Material solid(double vp, double vs, double density, double epsilon, double delta) {
        Material isotropic = Material.elastic(vp / Math.sqrt(1 + 2 * epsilon), vs, density);
        return Schema.with(Schema.with(isotropic, "epsilon", epsilon), "delta", delta);
    }

    public String title() {
        return title;
    }

    public Material water() {
        return Schema.with(Material.elastic(waterSpeed, 0, waterDensity), "qp", WATER_Q);
    }

    /** In the model file's terms, which are phase speeds and the Q of each wave. */
    public Material bottom() {
        return moduli.material();
    }

    /** With the paper's own law of loss. */
    public Reflection reflection() {
        return new Reflection(Moduli.unrelaxed(water(), WATER_Q, WATER_Q), moduli);
    }
}
