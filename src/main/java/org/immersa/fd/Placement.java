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
    private record Contacts(MaterialMap map, Coverage coverage) {}

    private final Discretisation discretisation;
    private final @Nullable Contacts contacts;

    Placement(Discretisation discretisation, Model model, List<Point> points) {
        this.discretisation = discretisation;
        long phases = model.materialsInUse().stream()
                .flatMap(material -> material.extremes().stream())
                .map(discretisation.physics()::phase)
                .distinct()
                .count();
        contacts = phases < 2 || points.isEmpty()
                ? null
                : new Contacts(
                        new MaterialMap(model),
                        new Coverage(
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
        Map<Node, Double> weights = discretisation.interpolation(quantity, point);
        if (contacts == null) {
            return weights;
        }
        int phase = phaseAt(contacts.map, point);
        Coverage coverage = contacts.coverage;
        List<Node> foreign = weights.keySet().stream()
                .filter(node -> !isOwn(coverage, node, phase))
                .toList();
        if (phase == 0 || foreign.isEmpty()) {
            return weights;
        }
        List<Node> own = neighbours(quantity.field(), point)
                .filter(node -> isOwn(coverage, node, phase))
                .toList();
        if (own.isEmpty()) {
            return weights;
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
        return weights;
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
    private boolean isOwn(Coverage coverage, Node node, int phase) {
        Physics physics = discretisation.physics();
        Cell cell = coverage.cell(node.field().site(), node.i(), node.j(), Set.of(), discretisation.step());
        return node.field().stage() == Stage.STRESS
                ? cell.isFilledBy(material -> physics.phase(material) == phase)
                : cell.isHalfFilledBy(material -> physics.phase(material) == phase)
                        && !cell.isHalfFilledBy(material -> physics.phase(material) > phase)
                        && !feelsVoid(coverage, node);
    }

    /** Above order 2, a difference beside a void takes in a node that is at rest, and the last velocity lags by some 4 %. */
    private boolean feelsVoid(Coverage coverage, Node node) {
        return discretisation.reach() > 1
                && Arrays.stream(Axis.values())
                        .flatMap(axis ->
                                Stream.of(node.with(axis, node.index(axis) - 1), node.with(axis, node.index(axis) + 1)))
                        .anyMatch(next -> coverage.cell(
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
