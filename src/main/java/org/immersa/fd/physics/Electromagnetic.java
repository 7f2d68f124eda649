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
import org.immersa.model.Equation;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;

/**
 * Maxwell's equations with the electric field along y, for right-handed x, y, z. It takes the place of a stress, so a
 * free edge is a perfect conductor. Conduction acts on the mean of the old and new field, which is stable for any metal.
 */
final class Electromagnetic implements Physics {
    private final Equations equations = new Equations();
    private final Field hx = equations.field("hx", Stage.VELOCITY, Site.HALF_Z);
    private final Field hz = equations.field("hz", Stage.VELOCITY, Site.HALF_X);
    private final Field ey = equations.field("ey", Stage.STRESS, Site.NODE);

    Electromagnetic() {
        equations.rate(hx, Derivative.of(ey, Z));
        equations.rate(hz, new Derivative(ey, X, -1));
        equations.rate(ey, new Derivative(hz, X, -1), Derivative.of(hx, Z));

        equations.increment(hx, Term.rate(new Coefficient(cell -> 1 / cell.mean(Material::absolutePermeability)), hx));
        equations.increment(hz, Term.rate(new Coefficient(cell -> 1 / cell.mean(Material::absolutePermeability)), hz));
        equations.increment(
                ey,
                Term.rate(new Coefficient(Electromagnetic::response), ey),
                Term.previous(
                        new Coefficient(cell -> -cell.step() * cell.mean(Material::conductivity) * response(cell)),
                        ey));
    }

    private static double response(Cell cell) {
        return 1 / (cell.mean(Material::absolutePermittivity) + cell.mean(Material::conductivity) * cell.step() / 2);
    }

    @Override
    public String name() {
        return "electromagnetic";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
        return List.of(Component.of(hx, "A/m"), Component.of(hz, "A/m"), Component.of(ey, "V/m"));
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        return Physics.poles(mechanism, -1, ey);
    }

    @Override
    public double givenSpeed(Material material) {
        return material.speed(Equation.ELECTROMAGNETIC);
    }

    @Override
    public boolean hasExactImages() {
        return true;
    }

    /** The electric field over the magnetic. */
    @Override
    public double impedance(Material material) {
        return material.absolutePermeability() * givenSpeed(material);
    }
}
