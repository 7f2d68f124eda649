package org.immersa.study.solvers;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.immersa.compute.Monitor;
import org.immersa.compute.WarmUp;
import org.immersa.fd.grid.Box;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.SolverKind;
import org.immersa.signal.Traces;
import org.immersa.study.run.Beams;
import org.immersa.study.run.Filming;
import org.immersa.study.run.Frame;
import org.immersa.study.run.Outputs;
import org.immersa.study.run.Result;
import org.immersa.study.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * Runs a model with a solver other than finite differences, or with two solvers side by side. All results are brought
 * to the model's own grid and time step, so nothing downstream needs to know which solver made them.
 */
public final class SolverJob {
    /** A full run by finite differences. */
    public interface FiniteDifferences {
        Run run(Model model, Filming filming, Monitor monitor);
    }

    /** One solver's run and the time spent on it. */
    private final class Track {
        final Backend backend;
        final Backend.Solution solution;
        final @Nullable Beams beams;
        long nanos;
        int taken;

        Track(Backend backend) {
            this.backend = backend;
            beams = summed.isEmpty() ? null : new Beams(model, discretisation, box, lastStep);
            double[] times = Arrays.stream(snapshotSteps)
                    .mapToDouble(step -> step * discretisation.step())
                    .toArray();
            solution = timed(() -> backend.start(model, times, threads, monitor));
        }

        /** Takes the snapshots up to that of a step, and returns the last. */
        Snapshot snapshotAt(int step) {
            while (true) {
                Snapshot snapshot = Snapshot.of(discretisation, box, timed(() -> solution.frame(taken)));
                if (beams != null && summed.get(snapshotSteps[taken])) {
                    beams.add(snapshot);
                }
                if (snapshotSteps[taken++] == step) {
                    return snapshot;
                }
            }
        }

        Run finish() {
            if (taken < snapshotSteps.length) {
                snapshotAt(snapshotSteps[snapshotSteps.length - 1]);
            }
            Traces traces = timed(solution::traces).resampled(discretisation.step(), lastStep + 1);
            return new Run(
                    Outputs.of(model, traces),
                    (double) nanos / 1e9,
                    backend.cost(model).nodes(),
                    beams);
        }

        private <T> T timed(Supplier<T> work) {
            long start = WarmUp.workingNanos();
            T result = work.get();
            nanos += WarmUp.workingNanos() - start;
            return result;
        }
    }

    private final Model model;
    private final List<SolverKind> solvers;
    private final Discretisation discretisation;
    private final Box box;
    private final int lastStep;
    private final int threads;
    private final Filming filming;
    private final Monitor monitor;
    private final int[] frameSteps;

    /** The steps that the beams sum. */
    private final BitSet summed = new BitSet();

    /** The steps of the frames and of the beams. */
    private final int[] snapshotSteps;

    private final Map<SolverKind, Track> tracks = new EnumMap<>(SolverKind.class);
    private int frames;

    public SolverJob(Model model, int threads, Filming filming, Monitor monitor) {
        this.model = model;
        this.threads = threads;
        this.filming = filming;
        this.monitor = monitor;
        solvers = model.solvers();
        discretisation = Discretisation.of(model);
        box = discretisation.whole().undamped().grown(1);
        lastStep = (int) discretisation.lastStep(model.time().duration());
        long frameBytes = (2L * solvers.size() - 1) * Snapshot.bytes(discretisation, box);
        frameSteps = filming.schedule().steps(model, lastStep, discretisation.step(), frameBytes);
        int stride = Beams.stride(model, discretisation.step(), lastStep);
        for (int step = 0; Output.of(model).beams() && step <= lastStep; step += stride) {
            summed.set(step);
        }
        snapshotSteps = IntStream.concat(Arrays.stream(frameSteps), summed.stream())
                .distinct()
                .sorted()
                .toArray();
    }

    /** The columns of each receiver's traces. */
    static List<Traces.Component> components(Model model) {
        return Discretisation.of(model).recorded().stream()
                .map(component -> new Traces.Component(component.name(), component.unit()))
                .toList();
    }

    /** The model's solver makes the result's full run, and the one that it is compared with takes the local run's place. */
    public Result run(FiniteDifferences finiteDifferences, List<String> warnings) {

        solvers.forEach(solver -> Backend.of(solver).ifPresent(backend -> tracks.put(solver, new Track(backend))));
        Map<SolverKind, Run> runs = new EnumMap<>(SolverKind.class);
        if (solvers.contains(SolverKind.FINITE_DIFFERENCE)) {
            // Frames keep the solvers abreast, and then one of them tells the progress of both.
            Filming leading = new Filming((same, last, step, bytes) -> frameSteps, false, frame -> show(frame.full()));
            runs.put(
                    SolverKind.FINITE_DIFFERENCE,
                    finiteDifferences.run(
                            model.withSolvers(SolverKind.FINITE_DIFFERENCE, null),
                            leading,
                            frameSteps.length > 1 ? monitor.quiet() : monitor));
        }
        while (frames < frameSteps.length) {
            show(null);
        }
        tracks.forEach((solver, track) -> runs.put(solver, track.finish()));
        return Result.of(model, runs.get(model.solver()), runs.get(model.compareWith()), warnings);
    }

    private void show(@Nullable Snapshot byFiniteDifferences) {
        int step = frameSteps[frames++];
        Map<SolverKind, @Nullable Snapshot> views = new EnumMap<>(SolverKind.class);
        views.put(SolverKind.FINITE_DIFFERENCE, byFiniteDifferences);
        tracks.forEach((solver, track) -> views.put(solver, track.snapshotAt(step)));
        Snapshot first = views.get(model.solver());
        Snapshot second = views.get(model.compareWith());

        filming.listener()
                .accept(new Frame(
                        step,
                        step * discretisation.step(),
                        first,
                        second,
                        first == null || second == null ? null : second.minus(first, node -> true),
                        null));
    }
}
