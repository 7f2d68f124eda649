package org.immersa.fd.physics;

import static org.immersa.fd.grid.Axis.X;
import static org.immersa.fd.grid.Axis.Z;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Component;
import org.immersa.fd.grid.Component.Quantity;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Site;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Equations.Coefficient;
import org.immersa.fd.physics.Equations.Term;
import org.immersa.model.Biot;
import org.immersa.model.Material;
import org.immersa.model.Mechanism;

/**
 * Biot's waves. The flow q through the frame lies with the frame's velocity, and the pore pressure pf with the normal
 * stresses, which are total ones. In a free fluid q stays zero and pf is its pressure; a plain solid has neither.
 *
 * <p>The drag is integrated exactly over each step, so however stiff it is, it limits no step and gives Darcy's flow.
 */
final class Poroelastic implements Physics {
    private final Equations equations = new Equations();
    private final Field vx = equations.field("vx", Stage.VELOCITY, Site.HALF_X);
    private final Field vz = equations.field("vz", Stage.VELOCITY, Site.HALF_Z);
    private final Field qx = equations.field("qx", Stage.VELOCITY, Site.HALF_X);
    private final Field qz = equations.field("qz", Stage.VELOCITY, Site.HALF_Z);
    private final Field txx = equations.field("txx", Stage.STRESS, Site.NODE);
    private final Field tzz = equations.field("tzz", Stage.STRESS, Site.NODE);
    private final Field txz = equations.field("txz", Stage.STRESS, Site.CENTRE);
    private final Field pf = equations.field("pf", Stage.STRESS, Site.NODE);

    Poroelastic() {
        equations.rate(vx, Derivative.of(txx, X), Derivative.of(txz, Z));
        equations.rate(vz, Derivative.of(txz, X), Derivative.of(tzz, Z));
        equations.rate(qx, new Derivative(pf, X, -1));
        equations.rate(qz, new Derivative(pf, Z, -1));
        equations.rate(txx, Derivative.of(vx, X));
        equations.rate(tzz, Derivative.of(vz, Z));
        equations.rate(txz, Derivative.of(vx, Z), Derivative.of(vz, X));
        equations.rate(pf, new Derivative(qx, X, -1), new Derivative(qz, Z, -1));
        move(vx, qx);
        move(vz, qz);
        Coefficient lambda = ofStress(biot -> biot.undrainedModulus() - 2 * biot.shearModulus());
        Coefficient coupling = ofStress(biot -> -biot.alpha() * biot.poreModulus());
        equations.increment(
                txx,
                Term.rate(new Coefficient(cell -> normalModulus(cell, Z)), txx),
                Term.rate(lambda, tzz),
                Term.rate(coupling, pf));
        equations.increment(
                tzz,
                Term.rate(lambda, txx),
                Term.rate(new Coefficient(cell -> normalModulus(cell, X)), tzz),
                Term.rate(coupling, pf));
        equations.increment(
                pf, Term.rate(coupling, txx), Term.rate(coupling, tzz), Term.rate(ofStress(Biot::poreModulus), pf));
        equations.increment(txz, Term.rate(ofStress(Biot::shearModulus), txz));
    }

    /** The frame gains the momentum that drag takes from the flow. */
    private void move(Field velocity, Field flow) {
        Coefficient cross = ofMotion((biot, stopped) -> biot.crossBuoyancy());
        equations.increment(
                velocity,
                Term.rate(ofMotion((biot, stopped) -> biot.frameBuoyancy()), velocity),
                Term.rate(cross, flow),
                Term.previous(ofMotion((biot, stopped) -> stopped * biot.fluidDensity() / biot.density()), flow));
        equations.increment(
                flow,
                Term.rate(cross, velocity),
                Term.rate(ofMotion((biot, stopped) -> biot.mobility()), flow),
                Term.previous(ofMotion((biot, stopped) -> -stopped), flow));
    }

    /** From a cell's constants, with the drag of a step in their mobility, and the share of the flow that it stops. */
    private static Coefficient ofMotion(java.util.function.ToDoubleBiFunction<Biot, Double> value) {
        return new Coefficient(cell -> {
            if (!cell.isHalfFilledBy(material -> !material.vacuum())) {
                return 0;
            }
            Biot biot = mixed(cell);
            // A sliver of frame in a free fluid would let the flow race past any stability limit.
            double porous = share(cell, Poroelastic::isPorous);
            double most = porous == 0
                    ? 0
                    : 2 * cell.mean(material -> Biot.of(material).mobility()) / porous;
            double mobility = Math.min(biot.mobility(), most);
            double drag = mobility * biot.resistance() * cell.step();
            double stopped = -StrictMath.expm1(-drag);
            return value.applyAsDouble(biot.withMobility(drag == 0 ? mobility : mobility * stopped / drag), stopped);
        });
    }

    private static Coefficient ofStress(ToDoubleFunction<Biot> value) {
        return new Coefficient(cell -> value.applyAsDouble(stiffness(cell)));
    }

    /** No flow reaches a cell that is mostly impermeable, and its few pores would be stiff beyond any stability limit. */
    private static Biot stiffness(Cell cell) {
        Biot biot = mixed(cell);
        if (biot.drainedModulus() == 0 || cell.isHalfFilledBy(Poroelastic::isPorous)) {
            return biot;
        }
        double modulus =
                cell.link() * cell.harmonicMean(material -> Biot.of(material).undrainedModulus());
        return new Biot(biot.density(), 0, Double.POSITIVE_INFINITY, modulus, biot.shearModulus(), 0, 0, 0);
    }

    /** Along one axis. On a free edge the pores drain, and the frame gives way across it. */
    private static double normalModulus(Cell cell, Axis across) {
        Biot biot = stiffness(cell);
        if (!cell.isFree(across)) {
            return biot.undrainedModulus();
        }
        return biot.shearModulus() == 0
                ? 0
                : 4 * biot.shearModulus() * (1 - biot.shearModulus() / biot.drainedModulus());
    }

    private static Biot mixed(Cell cell) {
        boolean sealed = share(cell, Material::isSealed) > 0;
        Function<Material, Biot> constants =
                material -> sealed && !isPorous(material) ? Biot.impermeable(material) : Biot.of(material);
        return Biot.averaged(property -> cell.mean(material -> property.applyAsDouble(constants.apply(material))));
    }

    private static double share(Cell cell, Predicate<Material> kind) {
        return cell.mean(material -> kind.test(material) ? 1 : 0);
    }

    private static boolean isPorous(Material material) {
        return material.porous() != null;
    }

    @Override
    public String name() {
        return "poroelastic";
    }

    @Override
    public Equations equations() {
        return equations;
    }

    @Override
    public List<Component> recorded() {
        return Stream.concat(
                        Elastic.recorded(vx, vz, txx, tzz, txz).stream(),
                        Stream.of(Component.of(qx, "m/s"), Component.of(qz, "m/s"), Component.of(pf, "Pa")))
                .toList();
    }

    @Override
    public List<Component> derived() {
        return Elastic.potentials(vx, vz);
    }

    @Override
    public Map<Quantity, Double> drive(Mechanism mechanism) {
        return Elastic.drive(mechanism, vx, vz, txx, tzz);
    }

    @Override
    public double givenSpeed(Material material) {
        return material.vacuum() ? 0 : Biot.of(material).fastSpeed();
    }

    @Override
    public double slowestSpeed(Material material) {
        return material.vacuum() ? 0 : Biot.of(material).slowestSpeed();
    }

    @Override
    public double impedance(Material material) {
        return Biot.of(material).density() * givenSpeed(material);
    }
}
