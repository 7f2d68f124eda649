package org.immersa.fd;

import static org.immersa.fd.Axis.X;
import static org.immersa.fd.Axis.Z;

import java.util.List;
import java.util.Map;
import org.immersa.fd.Component.Quantity;
import org.immersa.fd.Equations.Coefficient;
import org.immersa.fd.Equations.Term;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;
import org.immersa.model.Point;

/**
 * Isotropic P-SV waves, with tension positive.
 *
 * <p>A cut cell takes the arithmetic mean of density and the harmonic means of the P and shear moduli, which is exact
 * for a wave that meets an interface head on.
 */
final class Elastic implements Physics {
    private final Equations equations = new Equations();
    private final Field vx = equations.field("vx", Stage.VELOCITY, Site.HALF_X);
    private final Field vz = equations.field("vz", Stage.VELOCITY, Site.HALF_Z);
    private final Field txx = equations.field("txx", Stage.STRESS, Site.NODE);
    private final Field tzz = equations.field("tzz", Stage.STRESS, Site.NODE);
    private final Field txz = equations.field("txz", Stage.STRESS, Site.CENTRE);

    Elastic() {
        equations.rate(vx, Derivative.of(txx, X), Derivative.of(txz, Z));
        equations.rate(vz, Derivative.of(txz, X), Derivative.of(tzz, Z));
        equations.rate(txx, Derivative.of(vx, X));
        equations.rate(tzz, Derivative.of(vz, Z));
        equations.rate(txz, Derivative.of(vx, Z), Derivative.of(vz, X));

        Coefficient lambda = new Coefficient(Elastic::lambda);
        equations.increment(vx, Term.rate(new Coefficient(Elastic::buoyancy), vx));
        equations.increment(vz, Term.rate(new Coefficient(Elastic::buoyancy), vz));
        equations.increment(txx, Term.rate(new Coefficient(cell -> stiffness(cell, Z)), txx), Term.rate(lambda, tzz));
        equations.increment(tzz, Term.rate(lambda, txx), Term.rate(new Coefficient(cell -> stiffness(cell, X)), tzz));
        equations.increment(txz, Term.rate(new Coefficient(Elastic::shearModulus), txz));
    }

    private static double buoyancy(Cell cell) {
        return 1 / cell.mean(Material::density);
    }

    private static double pModulus(Cell cell) {
        return cell.harmonicMean(material -> material.density() * material.vp() * material.vp());
    }

    private static double shearModulus(Cell cell) {
        return cell.harmonicMean(material -> material.density() * material.vs() * material.vs());
    }

    private static double lambda(Cell cell) {
        return pModulus(cell) - 2 * shearModulus(cell);
    }

    /** Along one axis. It is lower on a free edge, where the medium gives way across it. */
    private static double stiffness(Cell cell, Axis across) {
        double modulus = pModulus(cell);
        return cell.isFree(across) ? modulus - lambda(cell) * (lambda(cell) / modulus) : modulus;
    }

    @Override
    public String name() {
        return "elastic";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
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
        return List.of(
                Component.sum("div", "1/s", new Quantity(vx, X), 1, new Quantity(vz, Z), 1),
                Component.sum("curl", "1/s", new Quantity(vx, Z), 1, new Quantity(vz, X), -1));
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        if (mechanism instanceof Mechanism.Force force) {
            Point direction = force.direction();
            double length = Math.hypot(direction.x(), direction.z());
            return Map.of(
                    new Quantity(vx, null), direction.x() / length, new Quantity(vz, null), direction.z() / length);
        }
        return Map.of(new Quantity(txx, null), -0.5, new Quantity(tzz, null), -0.5);
    }

    @Override
    public double fastestSpeed(Material material) {
        return material.vp();
    }

    @Override
    public double slowestSpeed(Material material) {
        return material.vs() > 0 ? material.vs() : material.vp();
    }

    @Override
    public double impedance(Material material) {
        return material.density() * material.vp();
    }
}
