package org.immersa.immersion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.immersa.compute.Monitor;
import org.immersa.fd.Box;
import org.immersa.fd.Discretisation;
import org.immersa.fd.Footprints;
import org.immersa.fd.Inlet;
import org.immersa.fd.Medium;
import org.immersa.fd.Node;
import org.immersa.fd.Outlet;
import org.immersa.fd.Patch;
import org.immersa.fd.Simulation;
import org.immersa.fd.Snapshot;
import org.immersa.fd.Solver;
import org.immersa.fd.Stage;
import org.immersa.model.Model;
import org.immersa.model.Surfaces;

/** An immersed run. It steps the local grids alone; all else comes from its {@link Exterior}. */
public final class LocalSimulation implements Simulation {
    private static final Stage[] STAGES = Stage.values();

    private final Layout layout;
    private final Exterior exterior;
    private final List<Solver> solvers = new ArrayList<>();
    private final List<Outlet> outlets = new ArrayList<>();
    private final double[] emitted;
    private final double[][] received;
    private final Supplier<double[]> recorder = this::record;
    private final Supplier<Emission.Gauge> gauge;
    private int step;

    LocalSimulation(
            Layout layout,
            Model model,
            Footprints sources,
            Inlet.Signal signal,
            double scale,
            Footprints receivers,
            Exterior exterior,
            int steps,
            Monitor monitor) {
        this.layout = layout;
        this.exterior = exterior;
        // Frames keep the gauge, which must not keep the exterior and its library with them.
        Footprints channels = exterior.emitted();
        Discretisation discretisation = layout.discretisation();
        gauge = Lazy.of(() -> new Emission.Gauge(discretisation, model, channels));
        emitted = new double[exterior.emitted().size()];
        received = new double[receivers.size()][steps + exterior.overrun()];
        for (Patch patch : layout.patches()) {
            Solver solver =
                    new Solver(new Medium(layout.discretisation(), model, patch, monitor::checkpoint), scale, 1);
            monitor.checkpoint();
            solver.drive(sources, signal);
            solver.feed(exterior.emitted(), emitted);
            solver.record(receivers, Outlet.Sink.addingTo(received));
            outlets.add(solver.outlet(exterior.recorded()));
            solvers.add(solver);
        }
    }

    LocalSimulation(Layout layout, Model model, Survey survey, Exterior exterior, int steps, Monitor monitor) {
        this(
                layout,
                model,
                survey.localSources(),
                survey.signal(),
                survey.signal().footprints().largestWeight(),
                survey.localReceivers(),
                exterior,
                steps,
                monitor);
    }

    /** With the live exterior, which needs no library: the background model is stepped beside the local grids. */
    public static LocalSimulation live(Model model, int steps, Monitor monitor) {
        Seam seam = new Seam(model, monitor::checkpoint);
        Survey survey = Survey.of(seam.layout, model);
        return new LocalSimulation(
                seam.layout,
                model,
                survey,
                new LiveExterior(seam, Surfaces.background(model), survey, steps, monitor),
                steps,
                monitor);
    }

    /** What the sources on S_emt emitted in the last step. */
    public Emission emission() {
        return new Emission(gauge, emitted.clone());
    }

    /** The memory that an {@link #emission} takes. */
    public long emissionBytes() {
        return (long) Double.BYTES * emitted.length;
    }

    /** Whether the local grids hold the true field at a node. */
    public boolean holds(Node node) {
        return layout.trusted().at(node) == 1;
    }

    @Override
    public long nodes() {
        return layout.nodes();
    }

    /** The field outside S_rec, as a run that shares this one's steps. Only the live exterior has one. */
    public Optional<Solver> exteriorField() {
        return exterior instanceof LiveExterior live ? Optional.of(live.solver()) : Optional.empty();
    }

    @Override
    public Discretisation discretisation() {
        return layout.discretisation();
    }

    @Override
    public Box box() {
        return layout.emitting().supports().stream()
                .reduce(Box::union)
                .orElseThrow()
                .grown(2);
    }

    @Override
    public void advance(int steps, Runnable checkpoint) {
        for (int end = step + steps; step < end; step++) {
            checkpoint.run();
            for (Stage stage : STAGES) {
                exterior.exchange(step, stage, recorder, emitted);
                for (Solver solver : solvers) {
                    solver.halfStep(stage);
                }
            }
        }
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        solvers.forEach(solver -> solver.addTo(snapshot, stage, weight));
    }

    @Override
    public double[][] finish() {
        double[][] series = Arrays.stream(received)
                .map(channel -> Arrays.copyOf(channel, step))
                .toArray(double[][]::new);
        advance(exterior.overrun(), () -> {});
        solvers.forEach(Solver::checkBounded);
        exterior.addReceived(series);
        return series;
    }

    private double[] record() {
        double[] sum = outlets.get(0).read();
        for (Outlet outlet : outlets.subList(1, outlets.size())) {
            double[] part = outlet.read();
            Arrays.setAll(sum, k -> sum[k] + part[k]);
        }
        return sum;
    }
}
