package org.immersa.fd.physics;

import static org.immersa.fd.grid.Axis.X;
import static org.immersa.fd.grid.Axis.Z;

import java.util.List;
import java.util.Map;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations.Coefficient;
import org.immersa.fd.physics.Equations.Term;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Zener;

/** SH waves: motion along y. A fluid slides past without loading the solid, and so acts as a vacuum. */
final class ShearHorizontal implements Physics {
    private final boolean lossy;
    private final Equations equations = new Equations();
    private final Field vy = equations.field("vy", Stage.VELOCITY, Site.NODE);
    private final Field txy = equations.field("txy", Stage.STRESS, Site.HALF_X);
    private final Field tyz = equations.field("tyz", Stage.STRESS, Site.HALF_Z);

    ShearHorizontal(boolean lossy) {
        this.lossy = lossy;
        equations.rate(vy, Derivative.of(txy, X), Derivative.of(tyz, Z));
        equations.rate(txy, Derivative.of(vy, X));
        equations.rate(tyz, Derivative.of(vy, Z));

        equations.increment(vy, Term.rate(new Coefficient(Cell::buoyancy), vy));
        Moduli moduli = new Moduli(equations, lossy);
        moduli.increment(
                txy,
                new Moduli.Part(
                        (cell, relaxed) -> cell.meanAlong(X, m -> modulus(m, relaxed) * (1 + 2 * m.gamma())), txy));
        moduli.increment(tyz, new Moduli.Part((cell, relaxed) -> cell.meanAlong(Z, m -> modulus(m, relaxed)), tyz));
    }

    private static double modulus(Material m, boolean relaxed) {
        return m.density() * m.vs() * m.vs() * Zener.of(m.qs()).factor(relaxed);
    }

    @Override
    public String name() {
        return lossy ? "viscoelastic sh" : "sh";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
        return List.of(Component.of(vy, "m/s"), Component.of(txy, "Pa"), Component.of(tyz, "Pa"));
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        return Physics.poles(mechanism, 1, vy);
    }

    @Override
    public double givenSpeed(Material material) {
        return material.vs();
    }

    @Override
    public double fastestSpeed(Material material) {
        return material.vs() * Moduli.speedUp(material.qs()) * Math.sqrt(1 + 2 * Math.max(0, material.gamma()));
    }

    @Override
    public double slowestSpeed(Material material) {
        return material.vs() * Math.sqrt(1 + 2 * Math.min(0, material.gamma()));
    }

    @Override
    public boolean hasExactImages() {
        return true;
    }

    @Override
    public double impedance(Material material) {
        return material.density() * fastestSpeed(material);
    }
}
