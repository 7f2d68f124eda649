package org.immersa.spectral;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.immersa.compute.Monitor;
import org.immersa.compute.Parallel;
import org.immersa.compute.RealArray;
import org.immersa.model.Edges;
import org.immersa.model.Grid;
import org.immersa.model.SolverKind;
import org.immersa.model.Units;
import org.immersa.signal.Traces;
import org.immersa.signal.Wavefield;

/**
 * One run. For linear equations the classical Runge-Kutta step nests into u + dt L(u + dt/2 L(u + dt/3 L(u + dt/4 L u))),
 * which needs only two copies of the fields. The boundaries are imposed after every stage.
 */
public final class SpectralSolver {
    private static final int STAGES = 4;
    private static final int STEPS_A_CHECK = 32;

    /** No stable run gets near this multiple of all that its sources have given. */
    private static final double GROWTH_LIMIT = 1e3;

    /** Below this a second thread costs more than it gives. */
    private static final int NODES_A_THREAD = 4000;

    /** The run has blown up. The message says when and where. */
    public static final class UnstableException extends RuntimeException {
        private static final long serialVersionUID = 1L;

        UnstableException(String message) {
            super(message);
        }
    }

    private record Columns(Program program, int from, int to) {}

    private final SpectralGrid grid;
    private final Monitor monitor;
    private final int threads;
    private final Slab.Setting setting;
    private final List<Slab> slabs = new ArrayList<>();
    private final List<Contact> contacts = new ArrayList<>();
    private final List<Program> transforms;
    private final List<Columns> ranges = new ArrayList<>();
    private final Program dragBefore = new Program();
    private final Program dragAfter = new Program();
    private final Program viscosity = new Program();
    private final Forcing forcing;
    private final Recorder recorder;
    private final Film film;
    private final RealArray data;
    private int step;

    /** {@code components} are those of the model's physics. The result does not depend on the threads. */
    public SpectralSolver(SpectralGrid grid, List<Traces.Component> components, int threads, Monitor monitor) {
        this.grid = grid;
        this.monitor = monitor;
        this.threads = Math.max(1, Math.min(threads, grid.columns() * grid.rows() / NODES_A_THREAD));
        Memory memory = new Memory(grid.model.grid().precision() == Grid.Precision.SINGLE);
        setting = new Slab.Setting(grid, memory, new Damping(grid), grid.typicalImpedance(), memory.reserve(1));

        Constants[][][] nodes = new Rasteriser(grid).nodes(threads, monitor);
        for (int t = 0; t < nodes.length; t++) {
            slabs.add(new Slab(setting, grid.tiers.get(t), nodes[t]));
        }
        join();
        forcing = new Forcing(setting, slabs);
        recorder = new Recorder(setting, slabs, components);
        film = new Film(setting, slabs);
        transforms = slabs.stream()
                .sorted(Comparator.comparingInt(slab -> -slab.stride))
                .flatMap(slab -> slab.transforms().stream())
                .toList();
        int blocks = grid.columns() / ColumnMatrix.COLUMNS;
        int count = Math.min(blocks, 4 * this.threads);
        for (int k = 0; k < count; k++) {
            monitor.checkpoint();
            Columns range = new Columns(
                    new Program(),
                    blocks * k / count * ColumnMatrix.COLUMNS,
                    blocks * (k + 1) / count * ColumnMatrix.COLUMNS);
            slabs.forEach(slab -> slab.addStage(range.program, range.from, range.to));
            ranges.add(range);
        }
        slabs.forEach(slab -> slab.addDrag(dragBefore, true));
        slabs.forEach(slab -> slab.addDrag(dragAfter, false));
        slabs.stream()
                .filter(slab -> !slab.tier.stratum().isUniform(grid.model))
                .forEach(slab -> slab.addViscosity(viscosity));
        data = memory.open();
    }

    private void join() {
        Edges edges = grid.model.edges();
        contacts.add(Contact.atEdge(setting, slabs.get(0), -1, edges.top()));
        contacts.add(Contact.atEdge(setting, slabs.get(slabs.size() - 1), 1, edges.bottom()));
        for (int k = 1; k < slabs.size(); k++) {

            contacts.add(Contact.between(setting, slabs.get(k - 1), slabs.get(k)));
        }
    }

    /** Runs on to a time within the record, in seconds, that is no earlier than the last one asked for. */
    public Wavefield at(double time) {
        int first = (int) Math.max(0, Math.min(grid.steps() - Film.STEPS + 1, (long) (time / grid.step()) - 1));
        while (step < first + Film.STEPS - 1) {
            if (step >= first) {
                film.keep(data, step);
            }
            advance();
        }
        film.keep(data, step);
        return film.at(time / grid.step());
    }

    /** Runs to the end. The traces are sampled at the grid's step, and reach a little past the record. */
    public Traces finish() {
        while (step < grid.steps()) {
            advance();
        }
        checkBounded();
        return recorder.traces();
    }

    private void advance() {
        forcing.startStep(step * grid.step());
        runApart(viscosity, grid.across.clear());
        runApart(dragBefore, 0);
        Parallel.forEach(slabs.size(), threads, k -> slabs.get(k).startStep(data));
        for (int stage = 0; stage < STAGES; stage++) {
            monitor.checkpoint();
            data.set(setting.share(), grid.step() / (STAGES - stage));
            forcing.startStage(data, stage);
            Parallel.forEach(transforms.size(), threads, k -> transforms.get(k).run(data));
            Parallel.forEach(ranges.size(), threads, k -> {
                Columns range = ranges.get(k);
                range.program.run(data);
                contacts.forEach(contact -> contact.apply(data, range.from, range.to));
            });
        }
        runApart(dragAfter, 0);
        recorder.record(data, ++step);
        if (step % STEPS_A_CHECK == 0) {
            checkBounded();
        }
        if (step % Math.max(1, grid.steps() / 200) == 0 || step == grid.steps()) {
            monitor.progress(SolverKind.SPECTRAL.label() + " run", (double) step / (double) grid.steps());
        }
    }

    /** A part of the step besides the waves, which changes the columns from {@code first} on. */
    private void runApart(Program part, int first) {
        if (!part.isEmpty()) {
            part.run(data);
            contacts.forEach(contact -> contact.apply(data, first, grid.columns()));
        }
    }

    private void checkBounded() {
        double limit = GROWTH_LIMIT * forcing.injected();
        for (Slab slab : slabs) {
            int start = slab.position(Field.VZ);
            for (int k = 0; k < grid.columns() * slab.stride; k++) {
                if (!(Math.abs(data.get(start + k)) <= limit)) {
                    throw new UnstableException(
                            "The " + SolverKind.SPECTRAL.label() + " run diverged at "
                                    + Units.si(step * grid.step(), "s") + ", near ("
                                    + Units.plain(grid.across.position(k / slab.stride), 4)
                                    + ", " + Units.plain(slab.tier.axis().position(k % slab.stride), 4)
                                    + ") m. "
                                    + (k / slab.stride >= grid.across.clear()
                                            ? "The side's absorbing layer amplifies a guided wave. Make the left and right edges \"taper\"."
                                            : "Use a shorter spectral.step, milder contrasts within a layer, or finite differences."));
                }
            }
        }
    }
}
