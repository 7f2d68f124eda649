package org.immersa.immersion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.immersa.compute.Lazy;
import org.immersa.compute.Monitor;
import org.immersa.fd.OpenSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Patch;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.fd.stepping.Outlet;
import org.immersa.fd.stepping.Solver;
import org.immersa.immersion.surface.Layout;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * An immersed run. It steps the local grids alone; all else comes from its {@link Exterior}. Before every half step, the exterior takes what
 * S_rec records and gives what S_emt must emit. A wave that leaves is thus carried outside, and its echo comes back in, any number of times.
 */
public final class LocalSimulation implements Simulation, OpenSimulation {
    private static final Stage[] STAGES = Stage.values();

    /** A field inside S_rec on a grid of its own. */
    public record Detail(Discretisation discretisation, Box box, Exterior.Fields fields) {}

    /** Something inside S_rec that the local grids do not hold, and that acts on them as it goes. */
    public interface Insert {
        /** Called before every half step of the local grids. */
        void lead(int step, Stage stage);

        /** Called after it. */
        void follow(int step, Stage stage);

        /** Amends a picture of the local grids. */
        void addTo(Snapshot snapshot, Stage stage, double weight);

        List<Detail> details();

        /** After the last step: amends what the receivers got, by channel and step. */
        void amend(double[][] series);

        long nodes();
    }

    private final Layout layout;
    private final Exterior exterior;
    private final List<Solver> solvers = new ArrayList<>();
    private final List<Outlet> outlets = new ArrayList<>();
    private final double[] emitted;
    private final double[][] received;
    private final Supplier<double[]> recorder = this::record;
    private final Supplier<Emission.Gauge> gauge;
    private final Receivers receivers;
    private final double scale;
    private DoubleUnaryOperator estimate = share -> 0;
    /** No receiver hears what happens from this step on, so later steps are taken only for a picture of them. */
    private final int lastNeeded;

    private List<Insert> inserts = List.of();
    private int[] muted = {};
    private double interpolationError;
    private double mostInterpolationError = Double.POSITIVE_INFINITY;
    private @Nullable IntFunction<double[][]> repeat;

    private int stepsAsked;
    private int step;

    public LocalSimulation(Layout layout, Model model, Survey survey, Exterior exterior, int steps, Monitor monitor) {
        receivers = survey.receivers();
        this.layout = layout;
        this.exterior = exterior;
        // Frames keep the gauge, which must not keep the exterior and its library with them.
        Footprints channels = exterior.emitted();
        Discretisation discretisation = layout.discretisation();
        gauge = Lazy.of(() -> new Emission.Gauge(discretisation, model, channels));
        emitted = new double[exterior.emitted().size()];
        boolean heardInside = survey.localReceivers().touchesAnything();
        lastNeeded = steps + (heardInside ? Math.max(0, exterior.overrun()) : exterior.overrun());
        received = new double[survey.localReceivers().size()][heardInside ? lastNeeded : steps];
        step = exterior.firstStep();
        scale = survey.signal().footprints().largestWeight();
        for (Patch patch : layout.patches()) {
            Solver solver = new Solver(exterior.medium(discretisation, model, patch, monitor::checkpoint), scale, 1);
            monitor.checkpoint();
            if (survey.localSources().touchesAnything()) {
                solver.drive(survey.localSources(), (now, values) -> {
                    survey.signal().fill(now, values);
                    for (int channel : muted) {
                        values[channel] = 0;
                    }
                });
            }
            exterior.feed(solver, emitted);
            if (heardInside) {
                Outlet.Sink sink = Outlet.Sink.addingTo(received);
                solver.record(
                        survey.localReceivers(), (taken, values) -> sink.accept(exterior.firstStep() + taken, values));
            }
            outlets.add(solver.outlet(exterior.recorded()));
            solvers.add(solver);
        }
    }

    /** Sets how the run's error follows from {@link #changeShare}. */
    public LocalSimulation estimating(DoubleUnaryOperator errorOfShare) {
        estimate = errorOfShare;
        return this;
    }

    /**
     * Has {@link #finish} take its series from another run of as many steps, if its own {@link Exterior#interpolationError} is
     * above a limit. That run must have no such error.
     */
    public LocalSimulation repeatingAbove(double limit, IntFunction<double[][]> exactRun) {
        mostInterpolationError = limit;
        repeat = exactRun;
        return this;
    }

    /** See {@link Exterior#ignoreChange}. */
    public LocalSimulation ignoringChange() {
        exterior.ignoreChange();
        return this;
    }

    /** See {@link Exterior#changeShare}. */
    public double changeShare() {
        return exterior.changeShare();
    }

    /**
     * After {@link #finish}: the likely relative L2 error of the worst receiver. It is 0 where the exterior gives no
     * estimate.
     */
    public double estimatedError() {
        return Math.max(estimate.applyAsDouble(changeShare()), interpolationError);
    }

    public Layout layout() {
        return layout;
    }

    /** The rough size of its sources' rates, which a {@link Solver} asks for. */
    public double scale() {
        return scale;
    }

    public List<Solver> solvers() {
        return List.copyOf(solvers);
    }

    /** The step that it takes next. */
    public int step() {
        return step;
    }

    /** Before the first step. */
    public void insert(Insert insert) {
        inserts = List.of(insert);
    }

    /** Leaves out some channels of the sources, which lie wholly in the local grids. */
    public void mute(int[] channels) {
        muted = channels.clone();
    }

    /** Those whose channels {@link #finish} gives. */
    public Receivers receivers() {
        return receivers;
    }

    /** What the sources on S_emt emitted in the last step. */
    public Emission emission() {
        stepTo(stepsAsked, () -> {});
        return new Emission(gauge, exterior.lastEmitted(emitted));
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
        return layout.nodes() + inserts.stream().mapToLong(Insert::nodes).sum();
    }

    /** The fields of any fine grids. A picture of them must follow one of the local grids. */
    public List<Detail> details() {
        return inserts.stream().flatMap(insert -> insert.details().stream()).toList();
    }

    /** The field outside S_rec. Only the live exterior has one. */
    public Optional<Exterior.Fields> exteriorField() {
        return exterior.field();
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
        stepsAsked += steps;
        stepTo(Math.min(stepsAsked, lastNeeded), checkpoint);
    }

    private void stepTo(int end, Runnable checkpoint) {
        exterior.expect(end);
        for (; step < end; step++) {
            checkpoint.run();
            for (Stage stage : STAGES) {
                for (Insert insert : inserts) {
                    insert.lead(step, stage);
                }
                halfStep(step, stage);
                for (Insert insert : inserts) {
                    insert.follow(step, stage);
                }
            }
        }
    }

    /** For a run that another leads, in place of {@link #advance}. */
    public void halfStep(int now, Stage stage) {
        exterior.exchange(now, stage, recorder, emitted);
        for (Solver solver : solvers) {
            solver.halfStep(stage);
        }
    }

    @Override
    public void addTo(Snapshot snapshot, Stage stage, double weight) {
        stepTo(stepsAsked, () -> {});
        solvers.forEach(solver -> solver.addTo(snapshot, stage, weight));
        inserts.forEach(insert -> insert.addTo(snapshot, stage, weight));
    }

    @Override
    public void read(Field field, Box area, double[] values) {
        solvers.forEach(solver -> solver.read(field, area, values));
    }

    @Override
    public double[][] finish() {
        stepTo(Math.min(lastNeeded, stepsAsked + exterior.overrun()), () -> {});
        double[][] series = Arrays.stream(received)
                .map(channel -> channel.length == stepsAsked ? channel : Arrays.copyOf(channel, stepsAsked))
                .toArray(double[][]::new);
        solvers.forEach(Solver::checkBounded);
        exterior.addReceived(series);
        inserts.forEach(insert -> insert.amend(series));
        interpolationError = exterior.interpolationError(series);
        if (repeat != null && interpolationError > mostInterpolationError) {
            interpolationError = 0;
            estimate = share -> 0;
            return repeat.apply(stepsAsked);
        }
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
