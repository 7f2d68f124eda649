package org.immersa.fd.physics;

import static org.immersa.fd.grid.Axis.X;
import static org.immersa.fd.grid.Axis.Z;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations.Coefficient;
import org.immersa.fd.physics.Equations.Term;
import org.immersa.fd.physics.Moduli.Modulus;
import org.immersa.fd.physics.Moduli.Part;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Stiffness;

/**
 * P-SV waves in fluids and in solids with a vertical axis of symmetry, on Virieux's staggered grid. Tension is positive.
 *
 * <pre>
 *   density dvx/dt = dtxx/dx + dtxz/dz        dtxx/dt = c11 dvx/dx + c13 dvz/dz              i      i+1/2
 *   density dvz/dt = dtxz/dx + dtzz/dz        dtzz/dt = c13 dvx/dx + c33 dvz/dz    j      txx,tzz    vx
 *                                             dtxz/dt = c55 (dvx/dz + dvz/dx)      j+1/2    vz       txz
 * </pre>
 *
 * Each field lies midway between those that it is a difference of, so every difference is centred. Stresses are known at whole steps and
 * velocities half a step later. The "rate" of txx is dvx/dx alone, and that of tzz is dvz/dz: the stiffnesses then mix them.
 */
final class Elastic implements Physics {
    private static final int DIRECTIONS = 90;

    private final boolean lossy;
    private final Equations equations = new Equations();
    private final Field vx = equations.field("vx", Stage.VELOCITY, Site.HALF_X);
    private final Field vz = equations.field("vz", Stage.VELOCITY, Site.HALF_Z);
    private final Field txx = equations.field("txx", Stage.STRESS, Site.NODE);
    private final Field tzz = equations.field("tzz", Stage.STRESS, Site.NODE);
    private final Field txz = equations.field("txz", Stage.STRESS, Site.CENTRE);

    Elastic(boolean lossy) {
        this.lossy = lossy;
        equations.rate(vx, Derivative.of(txx, X), Derivative.of(txz, Z));
        equations.rate(vz, Derivative.of(txz, X), Derivative.of(tzz, Z));
        equations.rate(txx, Derivative.of(vx, X));
        equations.rate(tzz, Derivative.of(vz, Z));
        equations.rate(txz, Derivative.of(vx, Z), Derivative.of(vz, X));

        equations.increment(vx, Term.rate(new Coefficient(Cell::buoyancy), vx));
        equations.increment(vz, Term.rate(new Coefficient(Cell::buoyancy), vz));
        Modulus c13 = (cell, relaxed) -> cell.stiffness(relaxed).c13();
        Moduli moduli = new Moduli(equations, lossy);
        moduli.increment(txx, new Part((cell, relaxed) -> normalModulus(cell, relaxed, Z), txx), new Part(c13, tzz));
        moduli.increment(tzz, new Part(c13, txx), new Part((cell, relaxed) -> normalModulus(cell, relaxed, X), tzz));
        moduli.increment(
                txz, new Part((cell, relaxed) -> cell.stiffness(relaxed).c55(), txz));
    }

    /** Along one axis. It is lower on a free edge, where the medium gives way across it. */
    private static double normalModulus(Cell cell, boolean relaxed, Axis across) {
        Stiffness c = cell.stiffness(relaxed);
        double own = across == Z ? c.c11() : c.c33();
        double other = across == Z ? c.c33() : c.c11();
        return cell.isFree(across) && other > 0 ? own - c.c13() * (c.c13() / other) : own;
    }

    @Override
    public String name() {
        return lossy ? "viscoelastic" : "elastic";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
        return recorded(vx, vz, txx, tzz, txz);
    }

    /** For any physics with these five fields. */
    static List<Component> recorded(Field vx, Field vz, Field txx, Field tzz, Field txz) {
        return List.of(
                Component.of(vx, "m/s"),
                Component.of(vz, "m/s"),
                Component.of(txx, "Pa"),
                Component.of(tzz, "Pa"),
                Component.of(txz, "Pa"),
                Component.sum("p", "Pa", new Quantity(txx, null), -0.5, new Quantity(tzz, null), -0.5));
    }

    @Override
    public List<Component> derived() {
        return potentials(vx, vz);
    }

    static List<Component> potentials(Field vx, Field vz) {
        return List.of(
                Component.sum("div", "1/s", new Quantity(vx, X), 1, new Quantity(vz, Z), 1),
                Component.sum("curl", "1/s", new Quantity(vx, Z), 1, new Quantity(vz, X), -1));
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        return drive(mechanism, vx, vz, txx, tzz);
    }

    /** For any physics with these four fields. */
    static Map<Quantity, Double> drive(Mechanism mechanism, Field vx, Field vz, Field txx, Field tzz) {
        if (mechanism instanceof Mechanism.Force force) {
            return Physics.along(force.direction(), new Quantity(vx, null), new Quantity(vz, null));
        }
        if (mechanism instanceof Mechanism.Couples couples) {
            // The equivalent forces, -M . grad(delta), need no knowledge of the medium.
            Mechanism.Moments m = couples.moments();
            return Map.of(
                    new Quantity(vx, X),
                    m.xx(),
                    new Quantity(vx, Z),
                    m.xz(),
                    new Quantity(vz, X),
                    m.zx(),
                    new Quantity(vz, Z),
                    m.zz());
        }
        return Physics.poles(mechanism, -0.5, txx, tzz);
    }

    @Override
    public double givenSpeed(Material material) {
        return material.vp();
    }

    @Override
    public double fastestSpeed(Material material) {
        if (!material.isAnisotropic()) {
            return material.vp() * Moduli.speedUp(material.qp());
        }
        return speeds(material, 1).max().orElseThrow();
    }

    @Override
    public double slowestSpeed(Material material) {
        if (material.isAnisotropic()) {
            return speeds(material, -1).min().orElseThrow();
        }
        return material.vs() > 0 ? material.vs() : material.vp();
    }

    private static DoubleStream speeds(Material material, int wave) {
        Stiffness stiffness = Stiffness.of(material, false);
        return angles().map(angle -> Math.sqrt(stiffness.modulus(angle, wave) / material.density()));
    }

    private static DoubleStream angles() {
        return IntStream.rangeClosed(0, DIRECTIONS).mapToDouble(k -> Math.PI / 2 * k / DIRECTIONS);
    }

    @Override
    public double impedance(Material material) {
        return material.density() * fastestSpeed(material);
    }

    /**
     * A PML is stable where delta does not exceed epsilon (Bécache, Fauqueux and Joly 2003). Elsewhere it may amplify waves,
     * static fields, or something between the two. The last grows little, and its term is a bound from the roots of the dispersion relation.
     */
    @Override
    public double layerGrowth(Material material, Axis axis) {
        if (!material.isAnisotropic()) {
            return 0;
        }
        Stiffness c = Stiffness.of(material, false);
        double root = Math.sqrt(c.c11() * c.c33());
        double excess =
                (Math.pow(c.c13() + c.c55(), 2) - (c.c11() - c.c55()) * (c.c33() - c.c55())) / (4 * root * c.c55());
        if (excess < 1e-9 && c.c55() < root) {
            return 0;
        }
        // A static field may oscillate as it decays. This is the sine of its wavenumber's angle from the real axis.
        double sine = Math.sqrt((root - c.c13()) * (root + c.c13() + 2 * c.c55()) / (4 * root * c.c55()));
        return Math.max(waveGrowth(c, axis), (1 / sine - 1) / 2) + Math.max(0, Math.min(0.02, excess / 3));
    }

    /** A layer across x damps a wave at its own rate times kx gx / w, for group velocity g. */
    private static double waveGrowth(Stiffness stiffness, Axis axis) {
        double turn = 1e-4;
        return angles().map(angle -> {
                    double veer = (stiffness.modulus(angle + turn, -1) - stiffness.modulus(angle - turn, -1))
                            / (4 * turn * stiffness.modulus(angle, -1));
                    double sin = StrictMath.sin(angle);
                    double shareOfX = sin * (sin + veer * StrictMath.cos(angle));
                    return axis == X ? -shareOfX : shareOfX - 1;
                })
                .reduce(0, Math::max);
    }

    @Override
    public Map<Quantity, Double> traction(Quantity slope, Material material) {
        if (slope.field().stage() != Stage.VELOCITY || material.vs() == 0) {
            return Map.of();
        }
        boolean acrossX = slope.derivative() == X;
        Stiffness c = Stiffness.of(material);
        Map<Quantity, Double> sum = new LinkedHashMap<>(Map.of(slope, 1.0));
        sum.put(
                new Quantity(slope.field().equals(vx) ? vz : vx, acrossX ? Z : X),
                slope.field().equals(acrossX ? vx : vz) ? c.c13() / (acrossX ? c.c11() : c.c33()) : 1);
        return sum;
    }

    @Override
    public double inertiaShare(Site velocity, Axis axis, Material material) {
        Stiffness c = Stiffness.of(material, false);
        double normal = ((velocity.half(X) ? c.c11() : c.c33()) + Math.abs(c.c13())) / 2;
        return (velocity.half(axis) ? normal : c.c55()) / (normal + c.c55());
    }

    @Override
    public double shearModulus(Material material) {
        return material.density() * material.vs() * material.vs();
    }
}
