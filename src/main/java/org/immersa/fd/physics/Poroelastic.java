package org.immersa.fd.physics;

import static org.immersa.fd.grid.Axis.X;
import static org.immersa.fd.grid.Axis.Z;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
 * stresses, which are total ones. In a free fluid q stays zero and pf is its pressure; a plain solid has neither. {@link PorousCell} gives the coefficients.
 *
 * <p>The drag is integrated exactly over each step, so however stiff it is, it limits no step and gives Darcy's flow.
 */
final class Poroelastic implements Physics {
    private static final Function<Cell, double[][]> MODULI = PorousCell::moduli;

    private final boolean sealed;
    private final Equations equations = new Equations();
    private final Field vx = equations.field("vx", Stage.VELOCITY, Site.HALF_X);
    private final Field vz = equations.field("vz", Stage.VELOCITY, Site.HALF_Z);
    private final Field qx = equations.field("qx", Stage.VELOCITY, Site.HALF_X);
    private final Field qz = equations.field("qz", Stage.VELOCITY, Site.HALF_Z);
    private final Field txx = equations.field("txx", Stage.STRESS, Site.NODE);
    private final Field tzz = equations.field("tzz", Stage.STRESS, Site.NODE);
    private final Field txz = equations.field("txz", Stage.STRESS, Site.CENTRE);
    private final Field pf = equations.field("pf", Stage.STRESS, Site.NODE);

    /** With {@code sealed} pores, the free fluid in a cell that their floor cuts has a flow and a pressure of its own. */
    Poroelastic(boolean sealed) {
        this.sealed = sealed;
        equations.rate(vx, Derivative.of(txx, X), Derivative.of(txz, Z));
        equations.rate(vz, Derivative.of(txz, X), Derivative.of(tzz, Z));
        equations.rate(qx, new Derivative(pf, X, -1));
        equations.rate(qz, new Derivative(pf, Z, -1));
        equations.rate(txx, Derivative.of(vx, X));
        equations.rate(tzz, Derivative.of(vz, Z));
        equations.rate(txz, Derivative.of(vx, Z), Derivative.of(vz, X));
        equations.rate(pf, new Derivative(qx, X, -1), new Derivative(qz, Z, -1));
        List<Field> alongX = new ArrayList<>(List.of(vx, qx));
        List<Field> alongZ = new ArrayList<>(List.of(vz, qz));
        List<Field> normal = new ArrayList<>(List.of(txx, tzz, pf));
        if (sealed) {
            Field wx = equations.field("wx", Stage.VELOCITY, Site.HALF_X);
            Field wz = equations.field("wz", Stage.VELOCITY, Site.HALF_Z);
            Field pw = equations.field("pw", Stage.STRESS, Site.NODE);
            equations.rate(wx, new Derivative(pw, X, -1));
            equations.rate(wz, new Derivative(pw, Z, -1));
            equations.rate(pw, new Derivative(wx, X, -1), new Derivative(wz, Z, -1));
            alongX.add(wx);
            alongZ.add(wz);
            normal.add(pw);
        }
        move(alongX, X);
        move(alongZ, Z);
        couple(normal, cell -> cell.derived(MODULI), row -> Stream.of());
        equations.increment(txz, Term.rate(new Coefficient(PorousCell::shearModulus), txz));
    }

    /** The others gain the momentum that drag takes from the flow through the pores. */
    private void move(List<Field> fields, Axis axis) {
        Function<Cell, PorousCell.Motion> motion = cell -> PorousCell.motion(cell, axis, sealed);
        couple(
                fields,
                cell -> cell.derived(motion).mobility(),
                row -> Stream.of(Term.previous(
                        new Coefficient(cell -> cell.derived(motion).dragged()[row]), fields.get(1))));
    }

    /** The fields of one site grow by a symmetric matrix times their rates, and by some further terms for each row. */
    private void couple(List<Field> fields, Function<Cell, double[][]> matrix, IntFunction<Stream<Term>> further) {
        Coefficient[][] entries = new Coefficient[fields.size()][fields.size()];
        for (int k = 0; k < fields.size(); k++) {
            int row = k;
            for (int l = row; l < fields.size(); l++) {
                int column = l;
                entries[row][column] = new Coefficient(cell -> matrix.apply(cell)[row][column]);
                entries[column][row] = entries[row][column];
            }
            Stream<Term> rates = IntStream.range(0, fields.size())
                    .mapToObj(column -> Term.rate(entries[row][column], fields.get(column)));
            equations.increment(
                    fields.get(row), Stream.concat(rates, further.apply(row)).toArray(Term[]::new));
        }
    }

    @Override
    public String name() {
        return sealed ? "sealed poroelastic" : "poroelastic";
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
    public double shearModulus(Material material) {
        return Biot.of(material).shearModulus();
    }

    @Override
    public double impedance(Material material) {
        return Biot.of(material).density() * givenSpeed(material);
    }
}
