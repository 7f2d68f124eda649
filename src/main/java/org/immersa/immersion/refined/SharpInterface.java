package org.immersa.immersion.refined;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.surface.SparseMap;
import org.immersa.signal.Series;
import org.jspecify.annotations.Nullable;

/**
 * The interface for uniform surroundings, which lies on the fine ring itself. With I the {@link Transfer}, and J and W those of that ring:
 *
 * <pre>
 *   echo = I (disturbed - undisturbed - copy)      what the targets sent out, once it comes back
 *   drive the edited grid by J echo
 *   s = -J (edited - empty - W echo)               what this target sends out
 *   drive the disturbed run and the copy by the transpose of I times s
 * </pre>
 *
 * The copy is the background on the coarse grid, round S_rec alone. It takes the outgoing wave out of the coarse run's field. The empty grid
 * must not hear the echo: the difference of two grids in the loop would not be passive.
 *
 * <p>The loop gains no energy as long as s radiates no more in the copy than on the fine grid. In one material, the low-pass {@link Interpolation} and the {@link
 * Viscosity} see to that. Along a layer the two grids guide different waves, so that takes an {@link Overlap}.
 */
final class SharpInterface implements GridInterface {
    /** What it keeps for the fields of one stage. */
    private final class Tie {
        final FineRing ring;

        /** The stresses have none. */
        final @Nullable Viscosity viscosity;

        final Supplier<double[]> fromRun;
        final Outlet fromCopy;

        /** For the disturbed run and for the copy: what the targets have sent into each, and the rates that drive it. */
        final double[][] sent = new double[2][];

        final double[][] drives;
        final Consumer<Stage> inlets;
        final double[] coarseEcho;

        /** At the ring's fine nodes. */
        final Supplier<double[]> fromFine;

        final double[] inside;
        final double[] echo;
        final double[] rates;

        final Outlet heardInCopy;
        final SparseMap heardInRing;

        Tie(Stage stage, FineRing ring, CoarseRuns runs, FinePair grids, NearReceivers receivers) {
            this.ring = ring;
            viscosity = stage == Stage.VELOCITY
                    ? new Viscosity(copy.medium(), ring.transfer.coarseNodes, runs::holds)
                    : null;
            Footprints nodes = Footprints.of(viscosity == null ? ring.transfer.coarseNodes : viscosity.nodes);
            fromRun = runs.scattered(nodes);
            fromCopy = copy.outlet(nodes);
            drives = new double[2][nodes.size()];
            inlets = runs.feedLate(nodes, drives[0]).andThen(copy.feedLate(nodes, drives[1]));
            coarseEcho = new double[nodes.size()];
            fromFine = grids.scattered(stage, ring.nodes);
            inside = ring.nodes.stream().mapToDouble(grids.window::at).toArray();
            echo = new double[ring.nodes.size()];
            rates = new double[ring.nodes.size()];
            heardInCopy = copy.outlet(FineGrid.of(receivers.onCoarse, stage));
            heardInRing = new SparseMap(receivers.insideRing, ring.nodes);
        }
    }

    private final Solver copy;
    private final List<Tie> ties;

    SharpInterface(Scene.Place place, CoarseRuns runs, FinePair grids, NearReceivers receivers) {
        copy = new Solver(place.copy(), runs.disturbed().scale(), 1);
        ties = Stream.of(Stage.values())
                .map(stage -> new Tie(stage, grids.rings.get(stage.ordinal()), runs, grids, receivers))
                .toList();
    }

    /** This half step's sources are the same in the run and in the copy, so the echo can be read before they are known. */
    @Override
    public void receive(Stage stage, double[] incoming) {
        copy.halfStep(stage);
        Tie made = ties.get(stage.ordinal());
        made.sent[0] = made.fromRun.get();
        made.sent[1] = made.fromCopy.read();
        Arrays.fill(made.coarseEcho, 0);
        Series.addTimes(1, made.sent[0], -1, made.sent[1], made.coarseEcho);
        made.ring.transfer.toFine(made.coarseEcho, made.echo);
        Series.addTimes(1, made.echo, incoming);
    }

    @Override
    public void send(Stage stage) {
        Tie made = ties.get(stage.ordinal());
        Tie read = ties.get(stage.other().ordinal());
        double[] field = read.fromFine.get();
        for (int k = 0; k < field.length; k++) {
            field[k] = read.inside[k] * read.echo[k] - field[k];
        }
        read.ring.operator.multiply(field, made.rates);
        Arrays.fill(made.drives[0], 0);
        made.ring.transfer.toCoarse(made.rates, made.drives[0]);
        System.arraycopy(made.drives[0], 0, made.drives[1], 0, made.drives[0].length);
        for (int grid = 0; made.viscosity != null && grid < made.drives.length; grid++) {
            made.viscosity.damp(made.sent[grid], made.drives[grid]);
        }
        made.inlets.accept(stage);
    }

    @Override
    public double fineShare(Node fine) {
        return 1;
    }

    /** Both grids hold the outgoing wave, and inside the ring the echo too. */
    @Override
    public void subtractSurplus(Stage read, double[] heard) {
        Tie tie = ties.get(read.ordinal());
        double[] echo = new double[heard.length];
        tie.heardInRing.multiply(tie.echo, echo);
        Series.addTimes(-1, echo, -1, tie.heardInCopy.read(), heard);
    }

    @Override
    public double[] surplus(Field field, Box box, int j, double[] scattered, double[] inside) {
        double[] surplus = Sampling.row(copy::read, 1, field, box, j);
        Arrays.setAll(surplus, k -> surplus[k] + inside[k] * (scattered[k] - surplus[k]));
        return surplus;
    }
}
