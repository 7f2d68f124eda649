package org.immersa.ui.run;

import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.immersa.compute.Monitor;
import org.immersa.model.BadInputException;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Job;
import org.immersa.study.job.Job.Haste;
import org.immersa.study.job.Plan;
import org.immersa.study.job.Planner;
import org.immersa.study.run.Filming;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Document;
import org.immersa.ui.context.Experiment;
import org.immersa.ui.context.Film;
import org.immersa.ui.context.FilmSchedule;
import org.immersa.ui.context.LongWork;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.immersa.ui.context.View;
import org.immersa.ui.context.Workspace;
import org.jspecify.annotations.Nullable;

/**
 * Answers each edit with a run, and hands its frames and traces to the window. A new edit cancels the run in flight.
 * During a drag it makes previews in its place: the quickest runs that show the edit, one after another.
 */
final class RunScheduler {
    private final Context context;
    private final Results results;
    private final Executor executor;

    /** The usual ways to run, in the order in which they are offered. */
    final Experiment both = new Experiment("Full and immersed", model -> plan(model, Mode.COMPARE, Haste.EDIT));

    final Experiment local = new Experiment("Immersed only", model -> plan(model, Mode.LOCAL, Haste.EDIT));
    final Experiment full = new Experiment("Full only", model -> plan(model, Mode.FULL, Haste.EDIT));

    /** Whether the third panel shows the exterior's field. Plans read it on a task's thread. */
    private volatile boolean showsExterior;

    private final BooleanProperty automatic;
    private final ObjectProperty<@Nullable Task> task = new SimpleObjectProperty<>();
    private final BooleanProperty paused = new SimpleBooleanProperty();
    private @Nullable Task previewTask;

    /** Whether the model has changed since the preview in flight began. */
    private boolean previewIsBehind;
    /** The longest run that the user has agreed to for this model, in seconds. */
    private volatile double agreedSeconds = LongWork.SECONDS;
    /** The factor by which long runs are coarsened, once the user has chosen a draft; else 0. */
    private volatile int coarsening;

    /** Ends a run before it has begun, so that the user can be asked. */
    private static final class TooLong extends RuntimeException {
        private static final long serialVersionUID = 1;
        final double seconds;

        TooLong(double seconds) {
            this.seconds = seconds;
        }
    }

    RunScheduler(Context context) {
        this.context = context;
        executor = context.executor();
        results = context.results();
        automatic = context.settings().flag("autoRun", true);
        Document document = context.document();
        context.display().field().addListener((source, before, now) -> {
            Take shown = results.shown().get();
            // A large model's film keeps every frame of only the field on show, so another field may need another run.
            Stream.of(
                            results.pinned().get(),
                            results.preview().get(),
                            results.growingPreview().get())
                    .filter(Objects::nonNull)
                    .forEach(take -> take.film().watch(now));
            if (shown != null && !shown.film().watch(now)) {
                runIfAutomatic();
            }
        });
        document.onOpen(() -> {
            stop();
            agreedSeconds = LongWork.SECONDS;
            coarsening = 0;
            // A model that is opened always plays, even with automatic runs off. If it equals the last one, no edit
            // starts it.
            Platform.runLater(() -> {
                if (task.get() == null) {
                    run();
                }
            });
        });
        document.modelProperty().addListener((source, before, now) -> {
            if (document.dragging().get()) {
                preview();
            } else if (!carriesOver(before, now)) {
                runIfAutomatic();
            }
        });
        document.dragging().addListener((source, before, now) -> {
            if (!now) {
                runIfAutomatic();
            }
        });
        automatic.addListener((source, before, now) -> runIfAutomatic());
        results.experiment().addListener((source, before, now) -> run());
        context.display().third().addListener((source, before, now) -> {
            showsExterior = now == View.EXTERIOR;
            if (results.shown().get() != null && (now == View.EXTERIOR || before == View.EXTERIOR)) {
                run();
            }
        });
        context.shell().workspace().addListener((source, before, now) -> {
            if (now == Workspace.TANK) {
                stop();
            } else if (before == Workspace.TANK) {
                // The tank leaves no film behind. The wait lets a model that is being opened arrive.
                Platform.runLater(() -> {
                    if (task.get() == null) {
                        run();
                    }
                });
            }
        });
        paused.addListener((source, before, now) -> context.tasks().running().forEach(running -> running.pause(now)));
    }

    /** No run reads a model's variants, so after an edit of those alone the finished run stands for the new model. */
    private boolean carriesOver(Model before, Model now) {
        Take shown = results.shown().get();
        if (task.get() != null
                || shown == null
                || shown.result() == null
                || !shown.model().equals(before)
                || !before.withVariants(null).equals(now.withVariants(null))) {
            return false;
        }
        Take same = new Take(now, shown.plan(), shown.film(), shown.result(), shown.error());
        show(same);
        results.finished().set(same.withoutFilm());
        return true;
    }

    BooleanProperty automatic() {
        return automatic;
    }

    /** Whether the user has paused every task in the background. */
    BooleanProperty paused() {
        return paused;
    }

    BooleanBinding running() {
        return task.isNotNull();
    }

    void runIfAutomatic() {
        if (automatic.get() && !context.document().dragging().get()) {
            run();
        }
    }

    void run() {
        if (context.isInTank()) {
            return;
        }
        Experiment experiment = results.experiment().get();
        start(model -> affordable(model, experiment.planner()), results.isUsualExperiment(), take -> {});
    }

    /** Runs the model itself, even if the user chose a coarse draft for the last edits. */
    void runInFull() {
        coarsening = 0;
        leaveTank();
        run();
    }

    private void leaveTank() {
        if (context.isInTank()) {
            context.shell().workspace().set(Workspace.MODEL);
        }
    }

    private Plan plan(Model model, Mode mode, Haste haste) {
        // Only the live exterior has a field to show.
        Model run = showsExterior && model.immersion() != null && !World.isIllusion(model)
                ? model.withImmersionSetting("exterior", Immersion.Exterior.LIVE)
                : model;
        return executor.plan(Job.asDrawn(run, mode).with(haste), Monitor.NONE);
    }

    /** A run that would take long is not started: the user is asked, and may choose a coarse draft in its place. */
    private Plan affordable(Model model, Function<Model, Plan> planner) {
        Plan plan = planner.apply(model);
        double seconds = Planner.isQuick(plan) ? 0 : executor.planner().seconds(plan);
        if (seconds <= agreedSeconds) {
            return plan;
        } else if (coarsening == 0) {
            throw new TooLong(seconds);
        }
        return executor.planner().coarse(model, coarsening);
    }

    /** With {@code advised}, a model that cannot run gets no notice, since the advice panel says why. */
    void start(Function<Model, Plan> planner, boolean advised, Consumer<Take> done) {
        leaveTank();
        stop();
        context.shell().notices().clearWarnings();
        context.shell().notices().offerAs("long-work", "");
        Task started = film(
                planner, false, take -> results.shown().get() == null || hasReachedCursor(take), this::show, take -> {
                    show(take);
                    results.finished().set(take.withoutFilm());
                    done.accept(take);
                });
        started.whenFailed(fault -> report(fault, advised));
        started.whenEnded(() -> {
            if (started.equals(task.get())) {
                task.set(null);
            }
        });
        task.set(started);
    }

    void stop() {
        paused.set(false);
        Stream.of(task.get(), previewTask).filter(Objects::nonNull).forEach(Task::cancel);
        task.set(null);
        previewTask = null;
    }

    private void show(Take take) {
        results.shown().set(take);
        results.clearPreviews();
    }

    /** A new film takes the old one's place once it has reached the time cursor, so that the picture never jumps back. */
    private boolean hasReachedCursor(Take take) {
        return take.film().end() >= context.playback().time().get();
    }

    /** To cancel a run for each move of the mouse would finish none, so the one in flight ends and then the latest starts. */
    private void preview() {
        previewIsBehind = previewTask != null;
        if (!automatic.get() || previewIsBehind || context.isInTank()) {
            return;
        }
        stop();
        Experiment experiment = results.experiment().get();
        Function<Model, Plan> planner = experiment.equals(both) || experiment.equals(local)
                ? model -> plan(model, Mode.LOCAL, Haste.DRAG)
                : experiment.planner();
        // The waves of a drag need not wait for the rest of the record, as its traces do.
        Task started = film(
                model -> affordable(model, planner),
                true,
                this::hasReachedCursor,
                results.growingPreview()::set,
                take -> {
                    // This equals the unfinished take that may be on show already, so the waves are not painted again.
                    results.growingPreview()
                            .set(new Take(take.model(), take.plan(), take.film(), null, OptionalDouble.empty()));
                    results.preview().set(take);
                    results.finished().set(take.withoutFilm());
                });
        started.whenFailed(fault -> report(fault, true));
        started.whenEnded(() -> {
            if (started.equals(previewTask)) {
                previewTask = null;
                if (previewIsBehind) {
                    preview();
                }
            }
        });
        previewTask = started;
    }

    /**
     * Starts a filmed run of the present model.
     *
     * @param hurried whether to take fewer frames, as in a drag
     * @param due asked after each frame whether the unfinished run may be shown yet
     * @param reveal gets the unfinished run once it is due
     */
    private Task film(
            Function<Model, Plan> planner,
            boolean hurried,
            Predicate<Take> due,
            Consumer<Take> reveal,
            Consumer<Take> done) {
        Model model = context.model();
        String field = context.display().field().get();
        AtomicReference<Task> self = new AtomicReference<>();
        Task started = context.tasks()
                .start(
                        "Running",
                        monitor -> {
                            Take take = Take.begun(model, planner.apply(model));
                            Runnable onFrame = untilTrue(() -> {
                                boolean isDue = due.test(take);
                                if (isDue && !Objects.requireNonNull(self.get()).isCancelled()) {
                                    reveal.accept(take);
                                }
                                return isDue;
                            });
                            Filming filming = FilmSchedule.of(take.film(), field, Film.BUDGET_BYTES, hurried, onFrame);
                            return take.finished(executor.run(
                                    take.plan(),
                                    showsExterior || model.refinement() > 1 ? filming.andExterior() : filming,
                                    monitor));
                        },
                        done);
        self.set(started);
        return started;
    }

    /** Each call of the result makes the attempt on the window's thread, unless one is waiting there or has succeeded. */
    private static Runnable untilTrue(BooleanSupplier attempt) {
        AtomicBoolean taken = new AtomicBoolean();
        return () -> {
            if (!taken.getAndSet(true)) {
                Platform.runLater(() -> taken.set(attempt.getAsBoolean()));
            }
        };
    }

    private void report(Throwable fault, boolean advised) {
        if (fault instanceof TooLong tooLong) {
            LongWork.start(
                    context,
                    "This run",
                    tooLong.seconds,
                    () -> {
                        agreedSeconds = 2 * tooLong.seconds;
                        run();
                    },
                    factor -> {
                        coarsening = factor;
                        run();
                    });
        } else if (!(advised && fault instanceof BadInputException)) {
            context.shell().notices().failure(fault);
        }
    }
}
