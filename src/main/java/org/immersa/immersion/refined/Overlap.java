package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.scheme.Stability;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.immersion.surface.Window;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;
import org.immersa.signal.Series;

/**
 * The interface for any surroundings. It passes the scattered wave u over gradually, in a band of a few coarse cells round S_rec. An angle θ
 * rises across the band from 0 to π/2. The fine grids hold a = u cos θ, and the coarse run holds b = u sin θ.
 *
 * <p>Both then obey the wave equation with a source, in any medium. With J the surface operator of the window 1 - 2θ/π on the fine grid, and I the {@link Transfer}:
 *
 * <pre>
 *   drive the edited grid by (π/2) J I b
 *   drive the disturbed run by -(π/2) Iᵀ J a
 * </pre>
 *
 * J is symmetric, so each grid gains just the energy that the other loses, however much they disagree. What they disagree on is not
 * passed over. It stays on the fine grid, whose absorbing layers take it.
 *
 * <p>The grids meet once in each coarse half step, with each one's input and output at the same instant, which keeps that balance in time too. So the fine grid
 * gets impulses, and not interpolated rates. They would ring in it if θ had a kink where b is largest.
 */
final class Overlap implements GridInterface {
    /** In coarse cells from S_rec. The error falls as the band widens, but the coarse runs hold only a quarter cell more. */
    static final double WIDTH = 3.5;

    /** At a ratio of 8, a node of the band takes about the time of so many plain ones. It takes more at lower ratios. */
    private static final int NODE_COST = 25;

    /**
     * The share of its second difference in time that a scattered velocity gains in a step. The incident wave drives the loop from outside its
     * energy balance. At frequencies that the grids disagree on, a closed model would otherwise settle at several times its true energy. A well
     * resolved echo loses about 0.2 %.
     */
    private static final double DAMPING = 0.08;

    private static final double TURN = Math.PI / 2;

    /** Ties the coarse fields of one stage to the fine fields of the other. */
    private final class Tie {
        final Stage stage;
        final FineRing band;
        final SparseMap fromOther;
        final Supplier<double[]> coarseField;
        final Supplier<double[]> fineField;
        final Consumer<Stage> coarseInlet;
        final Consumer<double[]> fineInlet;

        /** At the band's coarse nodes: b one and two steps ago, the rates that it has been given in this one, and those that damp it. */
        final double[] before;

        final double[] earlier;
        final double[] dampings;
        final double[] given;

        /** Room for values at the band's coarse nodes, and at its fine nodes of each stage. */
        final double[] coarse;

        final double[] fine;
        final double[] impulses;
        final Supplier<double[]> heardSurplus;

        Tie(
                Stage stage,
                List<FineRing> bands,
                Medium medium,
                CoarseRuns runs,
                FinePair grids,
                NearReceivers receivers) {
            this.stage = stage;
            band = bands.get(stage.ordinal());
            FineRing other = bands.get(stage.other().ordinal());
            fromOther = other.operator;
            Footprints nodes = Footprints.of(band.transfer.coarseNodes);
            before = new double[nodes.size()];
            earlier = new double[nodes.size()];
            // At the highest frequency the damping takes twice its share from the mass, which the step must bear.
            Discretisation grid = medium.discretisation();
            double spare = 1 - Math.pow(grid.step() / Stability.safeStep(grid.model()), 2);
            double damping = Math.max(0, Math.min(DAMPING, spare / 2));
            dampings = band.transfer.coarseNodes.stream()
                    .mapToDouble(medium::response)
                    .map(response -> response > 0 ? -damping / (TURN * response) : 0)
                    .toArray();
            given = new double[nodes.size()];
            coarse = new double[nodes.size()];
            fine = new double[band.nodes.size()];
            impulses = new double[other.nodes.size()];
            coarseField = runs.scattered(nodes);
            fineField = grids.scattered(stage.other(), other.nodes);
            coarseInlet = runs.feedLate(nodes.times(node -> -TURN), coarse);
            fineInlet = grids.edited.impulse(
                    stage.other(), Footprints.of(other.nodes).times(node -> TURN));
            heardSurplus = runs.scattered(FineGrid.of(receivers.onCoarse, stage).times(Overlap.this::surplusShare));
        }

        /**
         * Each grid is driven by the other's field at the middle of this half step, which depends on that drive in turn. Two sweeps
         * nearly solve that, and what they leave can only take energy away: one sweep, or three, would add some.
         */
        void exchange() {
            Arrays.fill(given, 0);
            driveCoarse();
            double[] first = coarseField.get().clone();
            Arrays.setAll(coarse, k -> (before[k] + first[k]) / 2);
            driveFine();
            driveCoarse();
            damp();
            System.arraycopy(coarseField.get(), 0, before, 0, before.length);
            Arrays.setAll(coarse, k -> (before[k] - first[k]) / 2);
            driveFine();
        }

        /** Brings the coarse rates up to what the fine field now asks for. */
        private void driveCoarse() {
            fromOther.multiply(fineField.get(), fine);
            band.transfer.toCoarse(fine, coarse);
            Series.addTimes(-1, given, coarse);
            Series.addTimes(1, coarse, given);
            coarseInlet.accept(stage);
        }

        /** A force in proportion to the second difference in time can only take energy away. */
        private void damp() {
            if (stage == Stage.VELOCITY) {
                double[] now = coarseField.get();
                Arrays.setAll(coarse, k -> dampings[k] * (now[k] - 2 * before[k] + earlier[k]));
                coarseInlet.accept(stage);
                System.arraycopy(before, 0, earlier, 0, before.length);
            }
        }

        /** Adds the impulses that the field in {@link #coarse} asks for. */
        private void driveFine() {
            band.transfer.toFine(coarse, fine);
            band.operator.multiply(fine, impulses);
            fineInlet.accept(impulses);
        }
    }

    /** 1 - 2θ/π on each grid. */
    private final Window onFine;

    private final Window onCoarse;
    private final List<Tie> ties;

    Overlap(
            Scene scene,
            Scene.Place place,
            CoarseRuns runs,
            FinePair grids,
            NearReceivers receivers,
            Runnable checkpoint) {
        Medium background = grids.empty.solver.medium();
        double start = Surfaces.fineRingGap(scene.model) / scene.ratio;
        onFine = Window.fading(
                background.discretisation(), place.surfaces(), start * scene.ratio, WIDTH * scene.ratio, checkpoint);
        onCoarse = Window.fading(scene.coarse, place.surfaces(), start, WIDTH, checkpoint);
        List<FineRing> bands =
                FineRing.of(scene.coarse, runs::holds, background, onFine, List.of(), Interpolation.CUBIC, checkpoint);
        ties = Stream.of(Stage.values())
                .map(stage -> new Tie(stage, bands, place.copy(), runs, grids, receivers))
                .toList();
    }

    /** In plain fine nodes. */
    static long cost(Model model, Scene.Place place) {
        return place.surfaces().stream()
                .map(surface -> Window.nodesRound(surface, model.grid()))
                .mapToLong(box -> (long) (NODE_COST
                        * Math.pow(model.refinement(), 2)
                        * WIDTH
                        * 2
                        * (box.columns() + box.rows() + WIDTH)))
                .sum();
    }

    @Override
    public void send(Stage stage) {
        ties.get(stage.ordinal()).exchange();
    }

    /** Since u = a cos θ + b sin θ. */
    @Override
    public double fineShare(Node fine) {
        return StrictMath.sin(TURN * onFine.at(fine));
    }

    private double surplusShare(Node coarse) {
        return 1 - StrictMath.cos(TURN * onCoarse.at(coarse));
    }

    @Override
    public void subtractSurplus(Stage read, double[] heard) {
        Series.addTimes(-1, ties.get(read.ordinal()).heardSurplus.get(), heard);
    }

    @Override
    public double[] surplus(Field field, Box box, int j, double[] scattered, double[] inside) {
        return IntStream.range(0, scattered.length)
                .mapToDouble(k -> surplusShare(new Node(field, box.left() + k, j)) * scattered[k])
                .toArray();
    }
}
