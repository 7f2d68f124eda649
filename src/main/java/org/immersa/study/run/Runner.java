package org.immersa.study.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.compute.Slabs;
import org.immersa.compute.WarmUp;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.fd.Sources;
import org.immersa.fd.grid.Box;
import org.immersa.fd.grid.Field;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.grid.Node;
import org.immersa.fd.grid.Stage;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.fd.snapshot.Snapshot;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.illusion.Apparatus;
import org.immersa.immersion.illusion.RealWorld;
import org.immersa.immersion.refined.AllFine;
import org.immersa.model.Model;
import org.immersa.model.Output;
import org.immersa.model.World;
import org.immersa.signal.Traces;
import org.jspecify.annotations.Nullable;

/** Steps a full run, a local run or both side by side, and takes their frames. Neither sees the other. */
public final class Runner {
    private static final int REPORTS = 100;

    /** A simulation and the time spent on it. */
    private static final class Timed {
        final Simulation simulation;
        private long nanos;
        private @Nullable Beams beams;

        Timed(Supplier<? extends Simulation> start) {
            long before = WarmUp.workingNanos();
            simulation = start.get();
            nanos = WarmUp.workingNanos() - before;
        }

        void advance(int steps, Monitor monitor) {
            long start = System.nanoTime();
            simulation.advance(steps, monitor::checkpoint);
            nanos += System.nanoTime() - start;
        }

        Run finish(Model model, Receivers receivers, int samples) {
            long start = System.nanoTime();
            Traces traces = Outputs.of(
                    model,
                    simulation instanceof AllFine fine
                            ? fine.traces(samples)
                            : receivers.traces(simulation.finish(), samples));
            return new Run(traces, (double) (nanos + System.nanoTime() - start) / 1e9, simulation.nodes(), beams);
        }
    }

    /** Where one of a frame's snapshots comes from. */
    private record FieldSource(Discretisation discretisation, Box box, Fields fields) {
        Snapshot open(Slabs room, Predicate<Field> needed) {
            // Velocities lie half a step off, so they are the mean of those before and after the next step.
            Snapshot snapshot = new Snapshot(discretisation, box, room, needed);
            fields.addTo(snapshot, Stage.STRESS, 1);
            fields.addTo(snapshot, Stage.VELOCITY, 0.5);
            return snapshot;
        }
    }

    private interface Fields {
        void addTo(Snapshot snapshot, Stage stage, double weight);
    }

    private enum View {
        FULL,
        LOCAL,
        EXTERIOR
    }

    private final List<Timed> runs;
    private final Map<View, FieldSource> sources = new EnumMap<>(View.class);
    private final List<FieldSource> fineGrids = new ArrayList<>();
    private final Predicate<Node> compared;
    private final Filming filming;
    private final Monitor monitor;
    private final String phase;
    private final int steps;
    private int step;

    /** Makes a full run, a second run or both, side by side. Each supplier starts its run, and that counts towards its time. */
    public static Result run(
            Model model,
            @Nullable Supplier<? extends Simulation> first,
            @Nullable Supplier<? extends Simulation> second,
            Filming filming,
            Monitor monitor,
            List<String> warnings) {
        Timed local = second == null ? null : new Timed(second);
        if (local != null && !(local.simulation instanceof RealWorld)) {
            World.refuseIllusion(model, "this way to run");
        }
        Timed full = first == null ? null : new Timed(first);
        Receivers receivers = local != null && local.simulation instanceof LocalSimulation immersed
                ? immersed.receivers()
                : Receivers.of(Discretisation.of(model), model);
        Runner runner = new Runner(full, local, steps(model), filming, monitor);
        int samples = (int) Discretisation.of(model).lastStep(model.time().duration()) + 1;
        runner.run(model, samples - 1);
        return Result.of(
                model,
                full == null ? null : full.finish(model, receivers, samples),
                local == null ? null : local.finish(model, receivers, samples),
                warnings);
    }

    /** The steps that a run takes: a few more than its record holds. */
    public static int steps(Model model) {
        return Discretisation.of(model).steps(model.time().duration());
    }

    /** The run of mode full, at rest. For a refined model it is the whole of it on the fine grid. */
    public static Simulation full(Model model, int threads, Monitor monitor) {
        return model.refinement() > 1
                ? new AllFine(model, steps(model), threads, monitor)
                : whole(model, threads, monitor);
    }

    /** A model on its whole grid, at rest. For an illusion it is the imitated world. */
    public static FullSimulation whole(Model model, int threads, Monitor monitor) {
        return whole(model, new Footprints(List.of()), threads, monitor);
    }

    /** The same, recording further channels after those of the receivers. */
    public static FullSimulation whole(Model drawn, Footprints further, int threads, Monitor monitor) {
        drawn.refuseRefinement("this way to run");
        Model model = Apparatus.world(World.VIRTUAL, drawn);
        Discretisation discretisation = Discretisation.of(model);
        Sources sources = new Sources(discretisation, model);
        Footprints receivers = Receivers.of(discretisation, model).footprints();
        return new FullSimulation(
                new Medium(discretisation, model, discretisation.whole(), monitor::checkpoint),
                sources.footprints(),
                sources,
                further.size() == 0 ? receivers : receivers.followedBy(further),
                steps(model),
                threads);
    }

    private Runner(@Nullable Timed full, @Nullable Timed local, int steps, Filming filming, Monitor monitor) {
        this.steps = steps;
        this.filming = filming;
        this.monitor = monitor;
        runs = Stream.concat(Stream.ofNullable(full), Stream.ofNullable(local)).toList();
        phase = full == null ? "Immersed run" : local == null ? "Full run" : "Full and immersed runs";
        if (full != null) {
            sources.put(View.FULL, source(full.simulation));
        }
        if (local != null && local.simulation instanceof LocalSimulation immersed) {
            sources.put(View.LOCAL, source(immersed));
            compared = immersed::holds;
            Discretisation discretisation = immersed.discretisation();
            immersed.exteriorField()
                    .filter(solver -> filming.withExterior())
                    .ifPresent(solver -> sources.put(
                            View.EXTERIOR,
                            new FieldSource(
                                    discretisation,
                                    discretisation.whole().undamped().grown(1),
                                    solver::addTo)));
            immersed.details().stream()
                    .filter(detail -> filming.withExterior())
                    .map(detail -> new FieldSource(detail.discretisation(), detail.box(), detail.fields()::addTo))
                    .forEach(fineGrids::add);
        } else if (local != null && local.simulation instanceof RealWorld real) {
            sources.put(View.LOCAL, source(real));
            compared = real::imitates;
        } else if (local != null) {
            sources.put(View.LOCAL, source(local.simulation));
            Box inside = local.simulation.box().grown(-1);
            compared = node -> inside.contains(node.i(), node.j());
        } else {
            compared = node -> false;
        }
    }

    private static FieldSource source(Simulation simulation) {
        return new FieldSource(simulation.discretisation(), simulation.box(), simulation::addTo);
    }

    private void run(Model model, int lastStep) {
        double interval = runs.get(0).simulation.discretisation().step();
        long frameBytes = sources.entrySet().stream()
                .mapToLong(entry -> (entry.getKey() == View.LOCAL ? runs.size() : 1)
                        * Snapshot.bytes(entry.getValue().discretisation, entry.getValue().box))
                .sum();
        frameBytes += fineGrids.stream()
                .mapToLong(source -> Snapshot.bytes(source.discretisation, source.box))
                .sum();
        if (runs.get(runs.size() - 1).simulation instanceof LocalSimulation immersed) {
            frameBytes += immersed.emissionBytes();
        }
        BitSet filmed = new BitSet();
        Arrays.stream(filming.schedule().steps(model, lastStep, interval, frameBytes))
                .forEach(filmed::set);
        BitSet summed = Output.of(model).beams() ? startBeams(model, interval, lastStep) : new BitSet();
        Slabs film = new Slabs(
                frameBytes * filmed.stream().filter(filming.schedule()::keeps).count());
        for (int frameStep : IntStream.concat(filmed.stream(), summed.stream())
                .distinct()
                .sorted()
                .toArray()) {
            advanceTo(frameStep);
            Map<View, Snapshot> views = new EnumMap<>(View.class);
            Slabs room = filmed.get(frameStep) && filming.schedule().keeps(frameStep) ? film : new Slabs(0);
            Predicate<Field> needed =
                    field -> summed.get(frameStep) || filming.schedule().needs(frameStep, field);
            sources.forEach((view, source) -> views.put(view, source.open(room, needed)));
            List<Snapshot> fine =
                    fineGrids.stream().map(source -> source.open(room, needed)).toList();
            advanceTo(frameStep + 1);
            views.forEach((view, snapshot) ->
                    Objects.requireNonNull(sources.get(view)).fields.addTo(snapshot, Stage.VELOCITY, 0.5));
            Snapshot full = views.get(View.FULL);
            Snapshot local = views.get(View.LOCAL);
            Snapshot exterior = views.get(View.EXTERIOR);
            for (int k = 0; k < fine.size(); k++) {
                fineGrids.get(k).fields.addTo(fine.get(k), Stage.VELOCITY, 0.5);
            }
            if (!fine.isEmpty() && exterior != null && local != null) {
                exterior.overwrite(local, compared);
            }
            for (Timed run : runs) {
                if (run.beams != null && summed.get(frameStep)) {
                    run.beams.add(Objects.requireNonNull(full != null && run.equals(runs.get(0)) ? full : local));
                }
            }
            if (!filmed.get(frameStep)) {
                continue;
            }
            filming.listener()
                    .accept(new Frame(
                            frameStep,
                            frameStep * interval,
                            full,
                            local,
                            full == null || local == null ? null : local.minus(full, compared, room),
                            exterior,
                            runs.get(runs.size() - 1).simulation instanceof LocalSimulation immersed
                                    ? immersed.emission()
                                    : null,
                            fine));
        }
        advanceTo(steps);
    }

    /** Returns the steps that the beams sum. */
    private BitSet startBeams(Model model, double interval, int lastStep) {
        for (Timed run : runs) {
            run.beams = new Beams(model, run.simulation.discretisation(), run.simulation.box(), lastStep);
        }
        int stride = Beams.stride(model, interval, lastStep);
        BitSet summed = new BitSet();
        IntStream.iterate(stride / 2, next -> next < lastStep, next -> next + stride)
                .forEach(summed::set);
        return summed;
    }

    private void advanceTo(int target) {
        while (step < target) {
            int count = Math.min(target - step, Math.max(48, steps / REPORTS));
            runs.forEach(run -> run.advance(count, monitor));
            step += count;
            monitor.progress(phase, (double) step / steps);
        }
    }
}
