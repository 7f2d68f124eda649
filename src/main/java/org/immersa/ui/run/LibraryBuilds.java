package org.immersa.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.immersa.immersion.library.Library;
import org.immersa.model.Immersion;
import org.immersa.model.Model;
import org.immersa.model.Problem;
import org.immersa.model.Validation;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.job.StandIn;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.jspecify.annotations.Nullable;

/** Reviews each edit, and builds the library that it needs: unasked if that is quick or gives drafts, and else when the user says so. */
final class LibraryBuilds {
    private static final double LONGEST_UNASKED_SECONDS = 60;

    /** Edits come in bursts, and a build that the next one cancels is wasted. */
    private static final Duration QUIET = Duration.seconds(1);

    private final Context context;
    private final RunScheduler scheduler;
    private final Lane lane;
    private final ObjectProperty<@Nullable ModelStatus> review = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Task> task = new SimpleObjectProperty<>();
    private final BooleanProperty automatic;
    private final DoubleProperty capBytes;
    private final PauseTransition wait = new PauseTransition(QUIET);
    private @Nullable Model lastReady;
    private @Nullable Model improvedFor;
    private boolean onlyLoading;

    /** The folder of the build in flight, or of one that was cancelled or failed and so is not started again unasked. */
    private @Nullable Path attempted;

    /** The folder of a build that the user asked for, which carries on whenever the model comes back to it. */
    private @Nullable Path asked;

    LibraryBuilds(Context context, RunScheduler scheduler) {
        this.context = context;
        this.scheduler = scheduler;
        lane = context.tasks().lane();
        automatic = context.settings().flag("autoBuild", true);
        capBytes = context.settings().number("cacheCapBytes", 10e9);
        context.document().onOpen(() -> {
            lastReady = null;
            asked = null;
            Platform.runLater(this::review);
        });
        context.document().modelProperty().addListener((source, before, now) -> review());
        context.document().dragging().addListener((source, before, now) -> review());
        Stream.<ObservableValue<?>>of(context.results().finished(), review, automatic)
                .forEach(input -> input.addListener((source, before, now) -> wait.playFromStart()));
        wait.setOnFinished(event -> buildIfQuick());
        context.onClose(wait::stop);
        review();
    }

    /** The latest; it is not renewed during a drag. */
    ObjectProperty<@Nullable ModelStatus> reviewProperty() {
        return review;
    }

    Optional<ModelStatus.LibraryState> state() {
        return Optional.ofNullable(review.get()).map(ModelStatus::library);
    }

    /** The build in flight. */
    ObjectProperty<@Nullable Task> task() {
        return task;
    }

    BooleanProperty automatic() {
        return automatic;
    }

    DoubleProperty capBytes() {
        return capBytes;
    }

    BooleanBinding canBuild() {
        return Bindings.createBooleanBinding(
                () -> task.get() == null
                        && state().filter(state -> !state.ready()).isPresent(),
                review,
                task);
    }

    void build() {
        asked = state().map(ModelStatus.LibraryState::folder).orElse(null);
        build(context.study().threads());
    }

    void review() {
        Model model = context.model();
        Study study = context.study();
        Model earlier = lastReady;
        if (context.document().dragging().get()) {
            lane.submit(() -> Validation.of(model), problems -> publish(model, problems));
        } else {
            lane.submit(() -> ModelStatus.of(study, model, earlier), this::accept);
        }
    }

    /** Keeps the present library from being built again at once, after the user has deleted it. */
    void holdBack() {
        attempted = state().map(ModelStatus.LibraryState::folder).orElse(null);
        review();
    }

    private void publish(Model model, List<Problem> problems) {
        // Within a drag, no part changes its place in the model's lists.
        if (model.equals(context.model()) || context.document().dragging().get()) {
            context.results().problems().set(problems);
        }
    }

    private void accept(ModelStatus latest) {
        if (!latest.model().equals(context.model())) {
            return;
        }
        publish(latest.model(), latest.problems());
        ModelStatus.LibraryState state = latest.library();
        if (state != null && state.ready()) {
            lastReady = latest.model();
        }
        Task building = task.get();
        if (building != null
                && latest.estimate() != null
                && (state == null || !state.folder().equals(attempted) || (state.ready() && !onlyLoading))) {
            if (asked != null
                    && asked.equals(attempted)
                    && (state == null || !state.folder().equals(asked))) {
                context.shell()
                        .notices()
                        .tell(
                                "The build has stopped, since this edit needs another library. Undo it, and the build carries on.");
            }
            building.cancel();
            attempted = null;
        }
        review.set(latest);
        // Drafts start from the run of the outside sources. As part of the build, it outlives the edits that follow.
        if (task.get() == null
                && automatic.get()
                && state != null
                && !state.ready()
                && state.standIn() == StandIn.DRAFT
                && !state.folder().equals(attempted)) {
            build(spareThreads());
        }
    }

    /** One core is left to the window and to the user's runs. */
    private int spareThreads() {
        return Math.max(1, context.study().threads() - 1);
    }

    private void buildIfQuick() {
        ModelStatus latest = review.get();
        Take take = context.results().finished().get();
        ModelStatus.LibraryState state = state().orElse(null);
        if (latest != null
                && state != null
                && take != null
                && task.get() == null
                && (take.plan().route() == Plan.Route.LIVE_FOR_NOW || take.isDraft() || missedTolerance(take))
                && take.model().equals(latest.model())
                && latest.model().equals(context.model())
                && !context.document().dragging().get()
                && (state.ready()
                        || state.folder().equals(asked)
                        || (automatic.get() && state.missingSeconds() <= LONGEST_UNASKED_SECONDS))
                && !state.folder().equals(attempted)) {
            build(spareThreads());
        }
    }

    /** A filmed run only warns of that. One with no film has the library improved. */
    private boolean missedTolerance(Take take) {
        Result result = take.result();
        Immersion immersion = take.model().immersion();
        return result != null
                && result.library() != null
                && immersion != null
                && result.library().estimatedError() > immersion.tolerance()
                && !take.model().equals(improvedFor);
    }

    private void build(int threads) {
        Executor executor = context.executor().withThreads(threads);
        Model model = context.model();
        Take last = context.results().finished().get();
        boolean improving = last != null && last.model().equals(model) && missedTolerance(last);
        improvedFor = improving ? model : improvedFor;
        boolean drafting =
                state().filter(state -> state.standIn() == StandIn.DRAFT).isPresent();
        long cap = (long) capBytes.get();
        onlyLoading = state().filter(ModelStatus.LibraryState::ready).isPresent();
        attempted = state().map(ModelStatus.LibraryState::folder).orElse(null);
        Task started = context.tasks()
                .start(
                        "Preparing library",
                        monitor -> {
                            Runnable onDraft = () -> Platform.runLater(scheduler::runIfAutomatic);
                            Library library = executor.buildInBackground(
                                    model, context.executor(), drafting ? onDraft : null, improving, monitor);
                            executor.study().cache().trim(cap);
                            return library;
                        },
                        library -> {
                            asked = library.folder().equals(asked) ? null : asked;
                            attempted = null;
                            scheduler.runIfAutomatic();
                        });
        started.whenEnded(() -> {
            // Only an edit that cut it short leaves the request standing.
            if (asked != null && asked.equals(attempted)) {
                asked = null;
            }
            task.set(null);
            review();
        });
        task.set(started);
    }
}
