package org.immersa.inversion;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.immersa.compute.Monitor;
import org.immersa.fd.AdjointDrive;
import org.immersa.fd.FullSimulation;
import org.immersa.fd.OpenSimulation;
import org.immersa.fd.Receivers;
import org.immersa.fd.Simulation;
import org.immersa.fd.grid.Footprints;
import org.immersa.fd.medium.Medium;
import org.immersa.fd.scheme.Discretisation;
import org.immersa.immersion.LocalSimulation;
import org.immersa.immersion.library.Library;
import org.immersa.immersion.live.LiveExterior;
import org.immersa.immersion.surface.SurfacePair;
import org.immersa.immersion.surface.Survey;
import org.immersa.model.Model;
import org.immersa.model.Shots;
import org.immersa.model.Surfaces;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Runner;
import org.jspecify.annotations.Nullable;

/** Starts the forward and adjoint runs of one inversion, each on one thread. All its models share an exterior and a step. */
final class Modelling {
    /** A generous guess at the runs of each shot, since an inversion is seldom made only once. */
    private static final int RUNS_OF_A_SHOT = 400;

    private final Executor executor;
    private final @Nullable Library library;
    private final @Nullable SurfacePair pair;
    private final Monitor monitor;
    /** The indices in the model's series of the shots that are run. */
    private final List<Integer> used;

    final int steps;

    /** Builds what the library lacks for any shot that is used, unless the live exterior is cheaper. */
    Modelling(Executor executor, Model model, List<Integer> used, boolean fullGrid, Monitor monitor) {
        this.used = used;
        this.executor = executor;
        this.monitor = monitor.quiet();
        steps = Runner.steps(model);
        Plan plan = executor.plan(job(List.of(model), fullGrid ? Mode.FULL : Mode.LOCAL), monitor);
        library = executor.load(plan, RUNS_OF_A_SHOT, monitor).orElse(null);
        pair = library == null && !fullGrid ? new SurfacePair(model.withLiveExterior(), monitor::checkpoint) : null;
    }

    /** A part of a series is a job of plain models, one for each shot. */
    private Job job(List<Model> models, @Nullable Mode mode) {
        return Job.of(
                models.stream()
                        .flatMap(model -> used.size() == Shots.count(model)
                                ? Stream.of(model)
                                : used.stream().map(index -> Shots.at(model, index)))
                        .map(model -> new Job.Variant("", model))
                        .toList(),
                mode);
    }

    /** Does a task for every used shot of some models, and returns the answers model by model. The task gets the shot's place among those used. */
    <T> List<T> eachShot(List<Model> models, BiFunction<Integer, Model, T> task) {
        return executor.map(
                job(models, null), (shot, model) -> task.apply(shot.number() % used.size(), model), "", monitor);
    }

    OpenSimulation forward(Model shot) {
        if (library != null) {
            // A trial is compared with the data. One that happens to be like the reference run's model needs no live
            // repeat.
            return library.start(shot, steps, 1, monitor).ignoringChange();
        }
        if (pair != null) {
            return LiveExterior.start(pair, shot, steps, 1, monitor);
        }
        return Runner.whole(shot, 1, monitor);
    }

    /** Makes a whole run, and returns what its receivers' channels got. */
    double[][] record(Model shot) {
        Simulation run = forward(shot);
        run.advance(steps, monitor::checkpoint);
        return run.finish();
    }

    /** {@code derivative} is that of the misfit by what each of the receivers' channels gets at each step. */
    OpenSimulation adjoint(Model shot, Receivers receivers, double[][] derivative) {
        Discretisation discretisation = Discretisation.of(shot);
        AdjointDrive drive = new AdjointDrive(discretisation, receivers.footprints(), derivative);
        if (library == null && pair == null) {
            return new FullSimulation(
                    new Medium(discretisation, shot, discretisation.whole(), monitor::checkpoint),
                    drive.footprints(),
                    drive,
                    new Footprints(List.of()),
                    steps,
                    1);
        }
        Optional<LocalSimulation> stored =
                library == null ? Optional.empty() : library.startAdjoint(shot, drive, steps, monitor);
        return stored.orElseGet(() -> {
            SurfacePair surfaces = pair != null ? pair : new SurfacePair(shot, monitor::checkpoint);
            return live(surfaces, shot, Survey.of(surfaces.layout, shot).drivenBy(surfaces.layout, drive));
        });
    }

    private LocalSimulation live(SurfacePair surfaces, Model shot, Survey survey) {
        return new LocalSimulation(
                surfaces.layout,
                shot,
                survey,
                new LiveExterior(surfaces, Surfaces.background(shot), survey, steps, monitor),
                steps,
                monitor);
    }
}
