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
import org.immersa.study.advice.ExteriorChoice;
import org.immersa.study.job.Executor;
import org.immersa.study.job.Plan;
import org.immersa.study.job.StandIn;
import org.immersa.study.run.Result;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Lane;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.jspecify.annotations.Nullable;

/**
 * Checks the model after each edit, and builds the library that it needs in the background.
 *
 * <p>For a model that chooses its exterior, a build starts by itself once the runs so far would have repaid it. For one that
 * names it, a build starts if it is estimated at a minute or less, or if the model is large and drafts can stand in meanwhile.
 * Either way the few full runs that drafts need are made at once. Any other build waits until the user asks for it. An edit
 * that needs another library cancels the build in flight.
 */
final class LibraryBuilds {
    private static final double LONGEST_UNASKED_SECONDS = 60;

    /** Edits come in bursts, and a build that the next one cancels is wasted. */
    private static final Duration PAUSE_AFTER_EDIT = Duration.seconds(1);

    private final Context context;
    private final RunScheduler scheduler;
    private final Lane lane;
    private final ObjectProperty<@Nullable ModelStatus> review = new SimpleObjectProperty<>();
    private final ObjectProperty<@Nullable Task> task = new SimpleObjectProperty<>();
    private final BooleanProperty automatic;
    private final DoubleProperty capBytes;
    private final PauseTransition wait = new PauseTransition(PAUSE_AFTER_EDIT);

    /** The last model whose library was ready. The advice compares with it to say which edit needs a new library. */
    private @Nullable Model lastReady;

    /** The model for which the library was last improved. If that one still misses its tolerance, another try would not help. */
    private @Nullable Model improvedFor;

    /** Whether the task in flight only reads a finished library into memory. */
    private boolean loadingOnly;

    /** The folder of the build in flight, or of one that was cancelled or failed and so is not started again unasked. */
    private @Nullable Path lastTried;

    /** The folder of a build that the user asked for, which carries on whenever the model comes back to it. */
    private @Nullable Path requested;

    LibraryBuilds(Context context, RunScheduler scheduler) {
        this.context = context;
        this.scheduler = scheduler;
        lane = context.tasks().lane();
        automatic = context.settings().flag("autoBuild", true);
        capBytes = context.settings().number("cacheCapBytes", 10e9);
        context.document().onOpen(() -> {
            lastReady = null;
            requested = null;
            Platform.runLater(this::review);
        });
        context.document().modelProperty().addListener((source, before, now) -> review());
        context.document().dragging().addListener((source, before, now) -> review());
        Stream.<ObservableValue<?>>of(context.results().finished(), review, automatic)
                .forEach(input -> input.addListener((source, before, now) -> wait.playFromStart()));
        wait.setOnFinished(event -> buildIfWanted());
        context.onClose(wait::stop);
        review();
    }

    /** The status of the latest model. It is not renewed during a drag. */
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
        requested = state().map(ModelStatus.LibraryState::folder).orElse(null);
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
    void doNotRebuild() {
        lastTried = state().map(ModelStatus.LibraryState::folder).orElse(null);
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
                && (state == null || !state.folder().equals(lastTried) || (state.ready() && !loadingOnly))) {
            if (requested != null
                    && requested.equals(lastTried)
                    && (state == null || !state.folder().equals(requested))) {
                context.shell()
                        .notices()
                        .tell(
                                "The build has stopped, since this edit needs another library. Undo it, and the build carries on.");
            }
            building.cancel();
            lastTried = null;
        }
        review.set(latest);
        // Every draft needs one full run of the outside sources. The next edit would cancel it in an ordinary run, so
        // the build makes it.
        if (task.get() == null
                && automatic.get()
                && !context.isInTank()
                && state != null
                && !state.ready()
                && (state.choice() == null ? state.standIn() == StandIn.DRAFT : state.needsDrafts())
                && !state.folder().equals(lastTried)) {
            build(spareThreads());
        }
    }

    /** One core is left to the window and to the user's runs. */
    private int spareThreads() {
        return Math.max(1, context.study().threads() - 1);
    }

    /** Builds, loads or improves the library once a run of the present model has had to do without it. */
    private void buildIfWanted() {
        ModelStatus latest = review.get();
        Take take = context.results().finished().get();
        ModelStatus.LibraryState state = state().orElse(null);
        if (latest == null
                || state == null
                || take == null
                || task.get() != null
                || context.document().dragging().get()) {
            return;
        }
        boolean isCurrent =
                take.model().equals(latest.model()) && latest.model().equals(context.model());
        boolean wouldHelp = take.plan().route() == Plan.Route.LIVE_FOR_NOW
                || take.isDraft()
                || (missedTolerance(take) && state.growthPays());
        ExteriorChoice choice = state.choice();
        boolean isDue = choice == null ? state.missingSeconds() <= LONGEST_UNASKED_SECONDS : choice.usesLibrary();
        boolean isAllowed = state.ready() || state.folder().equals(requested) || (automatic.get() && isDue);
        if (isCurrent && wouldHelp && isAllowed && !state.folder().equals(lastTried)) {
            build(spareThreads());
        }
    }

    /**
     * Whether a run estimated its own error above the tolerance. The window's runs are filmed, and frames that have been
     * shown cannot be taken back, so such a run only warns. The library is then improved in the background.
     */
    private boolean missedTolerance(Take take) {
        Result result = take.result();
        Immersion immersion = take.model().immersion();
        if (result == null || immersion == null || take.model().equals(improvedFor)) {
            return false;
        }
        // A model that chooses its exterior has had such a run made again with the live one.
        Result.LibraryUse used = result.library();
        return used == null
                ? take.plan().route() == Plan.Route.LIBRARY && take.model().choosesExterior()
                : used.estimatedError() > immersion.tolerance();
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
        loadingOnly = state().filter(ModelStatus.LibraryState::ready).isPresent();
        lastTried = state().map(ModelStatus.LibraryState::folder).orElse(null);
        boolean asked = requested != null && requested.equals(lastTried);
        Task started = context.tasks()
                .start(
                        "Preparing library",
                        monitor -> {
                            // Where an edit is answered live, only a drag uses the drafts.
                            Runnable onDraft = model.choosesExterior()
                                    ? () -> {}
                                    : () -> Platform.runLater(scheduler::runIfAutomatic);
                            Library library = executor.buildInBackground(
                                    model, context.executor(), drafting ? onDraft : null, asked, improving, monitor);
                            executor.study().cache().trim(cap);
                            return library;
                        },
                        library -> {
                            requested = library.folder().equals(requested) ? null : requested;
                            lastTried = null;
                            if (library.summary().isPresent()) {
                                scheduler.runIfAutomatic();
                            }
                        });
        started.whenEnded(() -> {
            // If an edit cancelled the build, the user's request stands, so that undoing the edit carries on with it.
            if (requested != null && requested.equals(lastTried)) {
                requested = null;
            }
            task.set(null);
            review();
        });
        task.set(started);
    }
}
