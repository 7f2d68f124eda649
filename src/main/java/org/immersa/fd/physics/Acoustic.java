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

/** Pressure waves: density dv/dt = -grad p + f, and dp/dt = K (q - div v). */
final class Acoustic implements Physics {
    private final boolean lossy;
    private final Equations equations = new Equations();
    private final Field vx = equations.field("vx", Stage.VELOCITY, Site.HALF_X);
    private final Field vz = equations.field("vz", Stage.VELOCITY, Site.HALF_Z);
    private final Field p = equations.field("p", Stage.STRESS, Site.NODE);

    Acoustic(boolean lossy) {
        this.lossy = lossy;
        equations.rate(vx, new Derivative(p, X, -1));
        equations.rate(vz, new Derivative(p, Z, -1));
        equations.rate(p, new Derivative(vx, X, -1), new Derivative(vz, Z, -1));

        equations.increment(vx, Term.rate(new Coefficient(cell -> cell.meanAlong(X, m -> 1 / m.density())), vx));
        equations.increment(vz, Term.rate(new Coefficient(cell -> cell.meanAlong(Z, m -> 1 / m.density())), vz));
        new Moduli(equations, lossy).increment(p, new Moduli.Part(Acoustic::bulkModulus, p));
    }

    private static double bulkModulus(Cell cell, boolean relaxed) {
        return cell.harmonicMean(
                m -> m.density() * m.vp() * m.vp() * Zener.of(m.qp()).factor(relaxed));
    }

    @Override
    public String name() {
        return lossy ? "viscoacoustic" : "acoustic";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
        return List.of(Component.of(vx, "m/s"), Component.of(vz, "m/s"), Component.of(p, "Pa"));
    }

    @Override
    public List<Component> derived() {
        return List.of(Component.sum("div", "1/s", new Quantity(vx, X), 1, new Quantity(vz, Z), 1));
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        return mechanism instanceof Mechanism.Force force
                ? Physics.along(force.direction(), new Quantity(vx, null), new Quantity(vz, null))
                : Physics.poles(mechanism, 1, p);
    }

    @Override
    public double givenSpeed(Material material) {
        return material.vp();
    }

    @Override
    public double fastestSpeed(Material material) {
        return material.vp() * Moduli.speedUp(material.qp());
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
