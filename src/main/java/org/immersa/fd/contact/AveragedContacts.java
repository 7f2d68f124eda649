package org.immersa.fd.contact;

import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.immersa.fd.grid.Axis;
import org.immersa.fd.grid.Derivative;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.physics.Cell;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.model.Phase;

/**
 * Drops the order to 2 across the contacts of a poroelastic model, whose cells are averaged and not cut. The velocity is the frame's on
 * one side and the free fluid's on the other, so an outer weight that reached across would tie the two together by a spring, on any grid.
 *
 * <p>As in {@link Operator}, the outer weights are pairs of the plain differences at two stresses. A pair counts only as far as frames, or
 * fluids, or voids fill all the cells that it spans.
 */
final class AveragedContacts {
    /** A pair counts for nothing once this share of one of its cells holds another kind of matter. */
    private static final double MOST_FOREIGN = 0.25;

    private final Discretisation discretisation;
    private final Cells cells;
    private final double[] pairWeights;

    /** By place: the shares of its cell that a frame, a fluid and a void fill. */
    private final PlaceTable<double[]> shares = new PlaceTable<>(this::findShares);

    AveragedContacts(Discretisation discretisation, Cells cells, double[] pairWeights) {
        this.discretisation = discretisation;
        this.cells = cells;
        this.pairWeights = pairWeights;
    }

    /** Gives the weights that are to be added to a plain difference, each with its node, which may lie beyond a mirror. */
    void forEachCorrection(Node node, Derivative derivative, ObjDoubleConsumer<Node> sink) {
        Axis axis = derivative.axis();
        Node origin = new Node(derivative.field(), node.i(), node.j());
        boolean atAStress = node.field().stage() == Stage.STRESS;
        for (int side : CutCells.SIDES) {
            int stress = node.halves(axis) + (atAStress ? 0 : side);
            for (int m = 1 - pairWeights.length; m < pairWeights.length; m++) {
                double lost = m == 0 ? 0 : pairWeights[Math.abs(m)] * (1 - kept(node, axis, stress, stress + 2 * m));
                if (lost != 0) {
                    int read = stress + (atAStress ? side : 0);
                    sink.accept(origin.with(axis, read >> 1), derivative.sign() * side * lost);
                    sink.accept(origin.with(axis, (read >> 1) + m), -derivative.sign() * side * lost);
                }
            }
        }
    }

    /** From 0 to 1, for the pair of two places on a node's line along an axis. */
    private double kept(Node node, Axis axis, int one, int other) {
        double[] least = {1, 1, 1};
        for (int place = Math.min(one, other); place <= Math.max(one, other); place += 2) {
            int real = cells.cut().folded(place, axis);
            double[] here =
                    axis == Axis.X ? shares.at(real, node.halves(Axis.Z)) : shares.at(node.halves(Axis.X), real);
            IntStream.range(0, least.length).forEach(kind -> least[kind] = Math.min(least[kind], here[kind]));
        }
        double foreign = 1 - Math.max(least[0], Math.max(least[1], least[2]));
        return foreign < 1e-9 ? 1 : Math.max(0, 1 - foreign / MOST_FOREIGN);
    }

    private double[] findShares(int a, int b) {
        Cell cell = cells.cell(Piece.site(a, b), a >> 1, b >> 1, Set.of(), discretisation.step());
        double fluid = cell.share(material -> discretisation.phase(material).isFluid());
        double empty = cell.share(material -> discretisation.phase(material) == Phase.VOID);
        return new double[] {1 - fluid - empty, fluid, empty};
    }
}
