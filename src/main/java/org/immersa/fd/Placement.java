package org.immersa.fd;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.immersa.model.MaterialMap;
import org.immersa.model.Model;
import org.immersa.model.Point;
import org.jspecify.annotations.Nullable;

/**
 * The weights of sources and receivers in a model. Fields jump at a void and between fluid and solid, so where a stencil
 * reaches across such a contact, the values on the far side are replaced by a quadratic fitted to those on the near one.
 */
final class Placement {
    /** In cells: the width of the Gaussian that weighs the nodes in the fit. */
    private static final double FIT_WIDTH = 1.2;

    /** Keeps the fit solvable in a body too thin to fix a slope or a curvature. */
    private static final double RIDGE = 1e-5;

    private static final int TERMS = 6;

    /** What is needed only if the model has such contacts. */
    private record Contacts(MaterialMap map, Cells cells) {}

    private final Discretisation discretisation;
    private final EdgeSlopes slopes;
    private final @Nullable Contacts contacts;

    Placement(Discretisation discretisation, Model model, List<Point> points) {
        this.discretisation = discretisation;
        slopes = new EdgeSlopes(discretisation, model);
        long phases = model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .map(discretisation.physics()::phase)
                .distinct()
                .count();
        contacts = phases < 2 || points.isEmpty()
                ? null
                : new Contacts(
                        new MaterialMap(model),
                        new Cells(
                                model,
                                points.stream()
                                        .map(this::around)
                                        .reduce(Box::union)
                                        .orElseThrow()));
    }

    private Box around(Point point) {
        int i = (int) (point.x() / discretisation.grid().spacing());
        int j = (int) (point.z() / discretisation.grid().spacing());
        return new Box(i, j, i, j).grown(Stencils.SINC_REACH + 2);
    }

    /** The weights that give a quantity at one of the points. */
    Map<Node, Double> weights(Component.Quantity quantity, Point point) {
        Map<Node, Double> weights = slopes.weights(quantity, point);
        if (contacts == null) {
            return weights;
        }
        Cells cells = contacts.cells;
        fitAcrossContacts(weights, quantity.field(), point, phaseAt(contacts.map, point), cells);
        if (quantity.field().stage() == Stage.VELOCITY) {
            weights.replaceAll((node, weight) -> {
                Contact contact = cells.contact(node.field().site(), node.i(), node.j());
                return contact == null ? weight : weight / contact.flow(direction(node));
            });
        }
        return weights;
    }

    private static Axis direction(Node velocity) {
        return velocity.field().site().half(Axis.X) ? Axis.X : Axis.Z;
    }

    private void fitAcrossContacts(Map<Node, Double> weights, Field field, Point point, int phase, Cells cells) {
        List<Node> foreign = weights.keySet().stream()
                .filter(node -> node.field().equals(field) && !isOwn(cells, node, phase))
                .toList();
        if (phase == 0 || foreign.isEmpty()) {
            return;
        }
        List<Node> own = neighbours(field, point)
                .filter(node -> isOwn(cells, node, phase))
                .toList();
        if (own.isEmpty()) {
            return;
        }
        DMatrixRMaj moments = new DMatrixRMaj(TERMS, 1);
        for (Node node : foreign) {
            CommonOps_DDRM.addEquals(moments, Objects.requireNonNull(weights.remove(node)), powers(node, point));
        }
        DMatrixRMaj normal = CommonOps_DDRM.diag(0, RIDGE, RIDGE, RIDGE, RIDGE, RIDGE);
        for (Node node : own) {
            DMatrixRMaj powers = powers(node, point);
            CommonOps_DDRM.multAddTransB(nearness(powers), powers, powers, normal);
        }
        DMatrixRMaj fit = new DMatrixRMaj(TERMS, 1);
        CommonOps_DDRM.solve(normal, moments, fit);
        for (Node node : own) {
            DMatrixRMaj powers = powers(node, point);
            weights.merge(node, nearness(powers) * CommonOps_DDRM.dot(powers, fit), Double::sum);
        }
    }

    private int phaseAt(MaterialMap map, Point point) {
        double hair = 1e-4 * discretisation.grid().spacing();
        return Stream.of(
                        point.plus(hair, hair),
                        point.plus(-hair, hair),
                        point.plus(hair, -hair),
                        point.plus(-hair, -hair))
                .mapToInt(near -> discretisation.physics().phase(map.at(near.x(), near.z())))
                .max()
                .orElseThrow();
    }

    /** A velocity on the contact moves with the higher phase. A stress is true only if its whole cell is of one phase. */
    private boolean isOwn(Cells cells, Node node, int phase) {
        Physics physics = discretisation.physics();
        Cell cell = cells.cell(node.field().site(), node.i(), node.j(), Set.of(), discretisation.step());
        Contact contact = cells.contact(node.field().site(), node.i(), node.j());
        if (node.field().stage() == Stage.STRESS) {
            return cell.isFilledBy(material -> physics.phase(material) == phase)
                    && !(contact != null && node.field().site() == Site.NODE && contact.isStretched());
        }
        boolean movesWithPhase = (contact != null && contact.density(direction(node)) != null)
                ? (contact.solidEnds(direction(node)) == 0) == (phase == 1)
                : cell.isHalfFilledBy(material -> physics.phase(material) == phase)
                        && !cell.isHalfFilledBy(material -> physics.phase(material) > phase);
        return movesWithPhase && !feelsVoid(cells, node);
    }

    /** Above order 2 and with no {@link Breaks}, a difference beside a void takes in a node that is at rest, and the last velocity lags by some 4 %. */
    private boolean feelsVoid(Cells cells, Node node) {
        return discretisation.reach() > 1
                && !cells.hasContacts()
                && Arrays.stream(Axis.values())
                        .flatMap(axis ->
                                Stream.of(node.with(axis, node.index(axis) - 1), node.with(axis, node.index(axis) + 1)))
                        .anyMatch(next -> cells.cell(
                                        node.field().site(), next.i(), next.j(), Set.of(), discretisation.step())
                                .isEmpty());
    }

    /** No farther from the point than a plain stencil reaches. */
    private Stream<Node> neighbours(Field field, Point point) {
        Box box = around(point);
        double reach = (Stencils.SINC_REACH - 0.25) * discretisation.grid().spacing();
        return IntStream.range(0, (int) box.size())
                .mapToObj(k -> new Node(field, box.left() + k % box.columns(), box.top() + k / box.columns()))
                .filter(node -> discretisation.position(node).distance(point) < reach
                        && discretisation.whole().holds(node)
                        && !discretisation.isPinned(node));
    }

    private DMatrixRMaj powers(Node node, Point point) {
        double x = node.position(Axis.X) - point.x() / discretisation.grid().spacing();
        double z = node.position(Axis.Z) - point.z() / discretisation.grid().spacing();
        return new DMatrixRMaj(new double[] {1, x, z, x * x, x * z, z * z});
    }

    private static double nearness(DMatrixRMaj powers) {
        return StrictMath.exp(-(powers.get(3) + powers.get(5)) / (2 * FIT_WIDTH * FIT_WIDTH));
    }
}
