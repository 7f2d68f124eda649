package org.immersa.fd.stepping;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.immersa.compute.RealArray;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * Steps the fields on one patch, from rest, by leapfrog. With A the staggered differences, M the medium and s the sources:
 *
 * <pre>
 *   v(n + 1/2) = v(n - 1/2) + M dt/h (A t(n)       + s(n))          velocities
 *   t(n + 1)   = t(n)       + M dt/h (A v(n + 1/2) + s(n + 1/2))    stresses
 * </pre>
 *
 * Each half step reads only the other's fields, so it can be done in place and in any order of rows. The error is of second order in
 * time, and of the grid's order in space. One thread at a time may use a solver.
 */
public final class Solver {
    private static final Stage[] STAGES = Stage.values();

    /** The nodes worth stepping from one step to another. */
    public interface Confinement {
        Box during(int firstStep, int lastStep);
    }

    private record Tap(Outlet outlet, int every, Outlet.Sink sink) {}

    private final Medium medium;
    private final Box box;
    private final RowStepper stepper;
    private final Arena arena;
    private final EdgeRules edges;
    private final GrowthWatch watch;
    private final TimeSkewing sweep;
    private final double gain;
    private Inlet[] inlets = {};
    private @Nullable VectorInlet interpolated;
    private boolean fedLate;
    private Tap[] taps = {};
    private int step;
    private Confinement confinement;
    private Box active;

    /**
     * Makes a solver at rest.
     *
     * @param scale the rough size of the rates that will be fed in. Fields are held in units of the nearest power of
     *     two, which is exact, and keeps single precision in range for any system of units.
     */
    public Solver(Medium medium, double scale, int threads) {
        this.medium = medium;
        box = medium.patch().box();
        active = box;
        confinement = (first, last) -> active;
        stepper = new RowStepper(medium);
        arena = stepper.arena;
        edges = new EdgeRules(medium, arena);
        watch = new GrowthWatch(medium, arena);
        Discretisation discretisation = medium.discretisation();
        sweep = new TimeSkewing(
                box,
                discretisation.reach(),
                (long) box.columns()
                        * discretisation.equations().fields().size()
                        * RealArray.bytes(discretisation.single()),
                threads);
        gain = gain(scale);
    }

    /** The power of two that brings rates of some rough size to about 1. */
    public static double gain(double scale) {
        return scale > 0 ? Math.scalb(1.0, -Math.getExponent(scale)) : 1;
    }

    /** Feeds a signal that is known ahead. */
    public void drive(Footprints footprints, Inlet.Signal signal) {
        attach(new Inlet(medium, arena, gain, footprints, signal, new double[sweep.depth()][footprints.size()]));
    }

    /** Feeds whatever a feedback loop has put in {@code values} before each {@link #halfStep}. */
    public void feed(Footprints footprints, double[] values) {
        attach(new Inlet(medium, arena, gain, footprints, null, new double[][] {values}));
    }

    /** Feeds the present step of a loop at each {@link #halfStep}. A solver takes one such loop, in its own precision. */
    public void feed(Footprints footprints, InterpolatedFeed feed) {
        interpolated = new VectorInlet(medium, arena, gain, footprints, feed);
    }

    /**
     * For a feedback loop that needs the result of a half step to find that half step's own sources. The action adds
     * {@code values} to the half step just taken, as if they had been fed in it.
     */
    public Consumer<Stage> feedLate(Footprints footprints, double[] values) {
        Inlet inlet = new Inlet(medium, arena, gain, footprints, null, new double[][] {values});
        fedLate = true;
        return stage -> {
            inlet.inject(stage, 0, box.rows(), 0);
            edges.mirror(stage, 0, box.rows());
        };
    }

    /** Passes the channels to a sink at every step. */
    public void record(Footprints footprints, Outlet.Sink sink) {
        record(footprints, 1, sink);
    }

    /** Passes the channels to a sink at the steps that are multiples of {@code every}. */
    public void record(Footprints footprints, int every, Outlet.Sink sink) {
        taps = Arrays.copyOf(taps, taps.length + 1);
        taps[taps.length - 1] =
                new Tap(new Outlet(medium.patch(), arena, gain, footprints, sweep.depth()), every, sink);
    }

    /** An outlet for a feedback loop, which reads it between half steps. */
    public Outlet outlet(Footprints footprints) {
        return new Outlet(medium.patch(), arena, gain, footprints, 1);
    }

    /** Takes off every signal and loop that {@link #drive} and {@link #feed(Footprints, double[])} have attached. */
    public void unplug() {
        inlets = new Inlet[0];
    }

    public Medium medium() {
        return medium;
    }

    /**
     * For a solver at rest: carries on from the fields of another, on a grid of the same spacing, order and precision, and with the same physics. Where
     * the two media differ, no node gains energy: see {@link Handover}.
     */
    public void takeOver(Solver earlier) {
        double factor = gain / earlier.gain;
        new Handover(earlier.medium, earlier.arena, medium, arena).carry(factor);
        if (earlier.medium.patch().equals(medium.patch())) {
            stepper.takeMemories(earlier.stepper, factor);
            edges.takeMemories(earlier.edges, factor);
        }
        renewImages();
    }

    /** Multiplies every field by a weight that depends only on its place. */
    public void window(ToDoubleFunction<Node> weight) {
        Consumer<Node> weigh = node ->
                arena.data.set(arena.index(node), weight.applyAsDouble(node) * arena.data.get(arena.index(node)));
        for (Field field : medium.discretisation().equations().fields()) {
            for (int j = box.top(); j <= box.bottom(); j++) {
                for (int i = box.left(); i <= box.right(); i++) {
                    weigh.accept(new Node(field, i, j));
                }
            }
            medium.cutNodes().entries().stream()
                    .filter(entry -> entry.extra >= 0 && entry.node.field().site() == field.site())
                    .forEach(entry -> weigh.accept(entry.of(field)));
        }
        renewImages();
    }

    /** A filter of this solver's fields, which has seen nothing yet. */
    public StaticFilter staticFilter() {
        return new StaticFilter(arena);
    }

    private void renewImages() {
        for (Stage stage : STAGES) {
            edges.mirror(stage, 0, box.rows());
        }
    }

    /** From now on, nodes outside the confinement keep their values. */
    public void confine(Confinement limits) {
        confinement = limits;
    }

    /** Whole steps, fused and on all threads. Not for a solver with a {@link #feed}. */
    public void advance(int steps) {
        for (int left = steps; left > 0; left -= sweep.depth()) {
            int count = Math.min(left, sweep.depth());
            prepare(count);
            active = confinement.during(step, step + count);
            sweep.run(count, this::stepRows);
            finish(count);
        }
    }

    /** Whole steps with a checkpoint every few, which may throw to stop. */
    public void advance(int steps, Runnable checkpoint) {
        for (int left = steps; left > 0; left -= sweep.depth()) {
            checkpoint.run();
            advance(Math.min(left, sweep.depth()));
        }
    }

    /** Half a step on the calling thread. The stages must alternate, velocity first. */
    public void halfStep(Stage stage) {
        if (stage == Stage.VELOCITY) {
            prepare(1);
            active = confinement.during(step, step + 1);
        }
        stepRows(stage.ordinal(), 0, box.rows());
        if (stage == Stage.STRESS) {
            finish(1);
        }
    }

    /** Adds a multiple of one stage's fields to a snapshot, where the two overlap. */
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        Patch.Span x = medium.patch().x();
        Patch.Span z = medium.patch().z();
        // One node past a mirror, so that values can be carried to the nodes on it.
        Box held = new Box(
                box.left() - (x.low().kind().reflects() ? 1 : 0),
                box.top() - (z.low().kind().reflects() ? 1 : 0),
                box.right(),
                box.bottom());
        if (!held.overlaps(snapshot.box())) {
            return;
        }
        Box shared = held.intersection(snapshot.box());
        for (Field field : medium.discretisation().equations().waveFields()) {
            for (int j = shared.top(); field.stage() == stage && j <= shared.bottom(); j++) {
                int row = j;
                medium.hiddenGas()
                        .forEachShown(
                                field.site(),
                                row,
                                shared.left(),
                                shared.right(),
                                (i, count) -> snapshot.addRow(
                                        field,
                                        i,
                                        row,
                                        count,
                                        arena.data,
                                        arena.index(field.index(), i, row),
                                        weight / gain));
            }
            if (field.stage() == stage && stage == Stage.STRESS) {
                medium.edgeWeights()
                        .forEachHeld(
                                field,
                                shared,
                                (node, times) -> snapshot.addRow(
                                        field,
                                        node.i(),
                                        node.j(),
                                        1,
                                        arena.data,
                                        arena.index(node),
                                        (1 / times - 1) * weight / gain));
            }
        }
    }

    /** See {@code OpenSimulation.read}. */
    public void read(Field field, Box area, double[] values) {
        if (!box.overlaps(area)) {
            return;
        }
        Box shared = box.intersection(area);
        for (int j = shared.top(); j <= shared.bottom(); j++) {
            int at = (j - area.top()) * area.columns() + shared.left() - area.left();
            arena.data.get(arena.index(field.index(), shared.left(), j), values, at, shared.columns());
            for (int k = at; k < at + shared.columns(); k++) {
                values[k] /= gain;
            }
        }
    }

    /** Throws {@link DivergenceException} if the fields have run away or gained energy by themselves. Steps check this now and then by themselves. */
    public void checkBounded() {
        watch.look(step, fedIn());
    }

    private double fedIn() {
        // A feedback loop counts as a source that never stops.
        double sum = interpolated == null && !fedLate ? 0 : Double.POSITIVE_INFINITY;
        for (Inlet inlet : inlets) {
            sum += inlet.fedIn();
        }
        return sum;
    }

    private void attach(Inlet inlet) {
        inlets = Arrays.copyOf(inlets, inlets.length + 1);
        inlets[inlets.length - 1] = inlet;
    }

    private void prepare(int count) {
        for (Inlet inlet : inlets) {
            for (int slot = 0; slot < count; slot++) {
                inlet.prepare(step + slot, slot);
            }
        }
    }

    private void stepRows(int halfStep, int from, int to) {
        Stage stage = STAGES[halfStep % 2];
        int slot = halfStep / 2;
        if (stage == Stage.STRESS) {
            for (Tap tap : taps) {
                if ((step + slot) % tap.every == 0) {
                    tap.outlet.capture(from, to, slot);
                }
            }
        }
        stepper.step(
                stage,
                Math.max(from, active.top() - box.top()),
                Math.min(to, active.bottom() - box.top() + 1),
                active.left() - box.left(),
                active.right() - box.left());
        edges.stepCutNodes(stage, from, to, active);
        for (Inlet inlet : inlets) {
            inlet.inject(stage, from, to, slot);
        }
        if (interpolated != null) {
            interpolated.inject(stage);
        }
        edges.apply(stage, from, to);
    }

    private void finish(int count) {
        for (int slot = 0; slot < count; slot++) {
            for (Tap tap : taps) {
                if ((step + slot) % tap.every == 0) {
                    tap.sink.accept(step + slot, tap.outlet.gather(slot));
                }
            }
        }
        step += count;
        watch.lookIfDue(step, fedIn());
    }
}
