package org.immersa.inversion;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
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
import org.immersa.model.Surfaces;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Plan;
import org.immersa.study.run.Runner;
import org.jspecify.annotations.Nullable;

/** Starts the forward and adjoint runs of one inversion, each on one thread. All its models share an exterior and a step. */
final class Modelling {
    private final Executor executor;
    private final @Nullable Library library;
    private final @Nullable SurfacePair pair;
    private final Monitor monitor;
    final int steps;

    /** Builds what the library lacks for any shot. */
    Modelling(Executor executor, Model model, boolean fullGrid, Monitor monitor) {
        this.executor = executor;
        this.monitor = monitor.quiet();
        steps = Runner.steps(model);
        Plan plan = executor.plan(Job.of(model, fullGrid ? Mode.FULL : Mode.LOCAL), monitor);
        library = executor.load(plan, monitor).orElse(null);
        pair = plan.route().isLive() ? new SurfacePair(model, monitor::checkpoint) : null;
    }

    /** Does a task for every shot of some models, and returns the answers model by model. */
    <T> List<T> eachShot(List<Model> models, BiFunction<Job.Shot, Model, T> task) {
        List<Job.Variant> variants =
                models.stream().map(model -> new Job.Variant("", model)).toList();
        return executor.map(Job.of(variants, null), task, "", monitor);
    }

    OpenSimulation forward(Model shot) {
        if (library != null) {
            return library.start(shot, steps, 1, monitor);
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
