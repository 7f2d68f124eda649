package org.immersa.ui.run;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.beans.InvalidationListener;
import javafx.beans.Observable;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.binding.BooleanExpression;
import javafx.css.PseudoClass;
import javafx.scene.control.ButtonBase;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import org.immersa.compute.Monitor;
import org.immersa.model.Immersion;
import org.immersa.model.Laboratory;
import org.immersa.model.Model;
import org.immersa.model.Schema;
import org.immersa.model.SolverKind;
import org.immersa.model.Subject;
import org.immersa.model.Units;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.job.Job;
import org.immersa.study.job.StandIn;
import org.immersa.study.run.RunName;
import org.immersa.study.teaching.Method;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Commands;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Experiment;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Notices;
import org.immersa.ui.context.Results;
import org.immersa.ui.context.Take;
import org.immersa.ui.context.Task;
import org.immersa.ui.context.Workspace;
import org.immersa.ui.look.Controls;

/** The Run menu and its bar, the advice panel, and the first run. */
public final class RunFeature implements Feature {
    @Override
    public void install(Context context) {

        RunScheduler scheduler = new RunScheduler(context);
        Results results = context.results();
        results.offerUsualExperiments(List.of(scheduler.both, scheduler.local, scheduler.full));
        LibraryBuilds builds = new LibraryBuilds(context, scheduler);

        BooleanBinding busy = Bindings.isNotEmpty(context.tasks().running());
        Command run =
                new Command("run", "Run", scheduler::runInFull).shortcut("F5").icon("run-fast");
        Command pause = Command.toggle("pause", "Pause computing", scheduler.paused())
                .shortcut("F6")
                .icon("pause-octagon-outline")
                .enabledWhen(busy);
        Command stop = new Command("stop", "Stop computing", () -> {
                    scheduler.stop();
                    context.tasks().running().forEach(Task::cancel);
                })
                .shortcut("Shift+F5")
                .icon("stop")
                .enabledWhen(busy);
        Command automatic = Command.toggle("auto-run", "Run after each edit", scheduler.automatic())
                .icon("autorenew");
        Command finerGrid = FinerGrid.command(context);
        Commands commands = context.commands();
        commands.add("Run", run, pause, stop, automatic);
        listExperiments(results, commands.menu("Run/What to run"));
        commands.add("Run", finerGrid);
        commands.add(
                "Run/Library",
                new Command("build", "Build the library", builds::build)
                        .shortcut("Shortcut+B")
                        .enabledWhen(builds.canBuild()),
                Command.toggle("auto-build", "Build libraries unasked", builds.automatic()),
                new Command(
                                "verify",
                                "Verify against the full model",
                                () -> scheduler.start(
                                        model ->
                                                context.executor().plan(Job.asDrawn(model, Mode.COMPARE), Monitor.NONE),
                                        false,
                                        take -> tellVerdict(context, take)))
                        .shortcut("Shift+Shortcut+B")
                        .enabledWhen(canVerify(context, builds)),
                new Command("libraries", "Libraries…", () -> new LibraryManager(context, builds).show()));

        ButtonBase runButton = run.button();
        runButton.setText("Run");
        runButton.getStyleClass().add("primary");
        ComboBox<Experiment> choice = Controls.choice("What to run", Experiment::name);
        choice.setItems(results.experiments());
        choice.valueProperty().bindBidirectional(results.experiment());
        choice.setId("experiment");
        // Its entries are about immersion, so it waits until there is some.
        choice.visibleProperty()
                .bind(Bindings.createBooleanBinding(
                        () -> (isImmersed(context.model()) && !context.lit().getValue())
                                || !Set.of(scheduler.both.name(), Method.IMMERSED.label())
                                        .contains(results.experiment().get().name()),
                        context.document().modelProperty(),
                        context.lit(),
                        results.experiment()));
        choice.managedProperty().bind(choice.visibleProperty());
        Stream.of(runButton, pause.button(), stop.button(), automatic.button(), choice)
                .forEach(context.shell()::addTool);

        context.shell()
                .statusBar()
                .addAll(Controls.spring(), new TaskStrip(context.tasks()).node(), exteriorStatus(context, builds));
        context.shell().setAdvice(new AdvicePane(context, builds, finerGrid).node());
    }

    private static boolean isImmersed(Model model) {
        return Mode.usual(model) == Mode.LOCAL;
    }

    /** Only once the library is ready, so that the check never starts a long build by surprise. */
    private static BooleanBinding canVerify(Context context, LibraryBuilds builds) {
        return Bindings.createBooleanBinding(
                () -> isImmersed(context.model())
                        && builds.state().map(ModelStatus.LibraryState::ready).orElse(true),
                context.document().modelProperty(),
                builds.reviewProperty());
    }

    private static void listExperiments(Results results, Menu menu) {
        Runnable fill = () -> menu.getItems()
                .setAll(results.experiments().stream()
                        .map(experiment -> Command.option(
                                        experiment.name(), experiment.name(), results.experiment(), experiment)
                                .menuItem())
                        .toList());
        results.experiments().addListener((Observable list) -> fill.run());
        fill.run();
    }

    private static void tellVerdict(Context context, Take take) {
        Notices notices = context.shell().notices();
        Immersion immersion = Objects.requireNonNull(take.model().immersion());
        if (take.error().isEmpty()) {
            notices.tell(
                    "The difference panel now compares the two runs. Add a receiver that the waves reach, to have the error measured.");
            return;
        }
        double error = take.error().getAsDouble();
        if (take.plan().secondIs(RunName.Role.REAL)) {
            notices.tell("The real world's traces differ from the imitated world's by " + Units.plain(error, 2)
                    + " at the worst receiver outside S_rec.");
            return;
        }
        String measured = "the immersed traces differ from the full model's by " + Units.plain(error, 2)
                + " at the worst receiver";
        if (!immersion.exterior().compresses()) {
            notices.tell(measured + ".");
        } else if (error <= immersion.tolerance()) {
            notices.tell(
                    "Verified: " + measured + ", within the tolerance of " + Units.plain(immersion.tolerance()) + ".");
        } else {
            notices.warn(measured + ", above the tolerance of " + Units.plain(immersion.tolerance())
                    + ". Use a smaller tolerance, or the exact or live exterior.");
        }
    }

    private static Label exteriorStatus(Context context, LibraryBuilds builds) {
        Label status = Controls.label("", "chip");
        status.setId("exterior");
        status.setOnMouseClicked(event -> context.document().select(List.of(Subject.of(Subject.Kind.IMMERSION))));
        InvalidationListener update = source -> {
            ModelStatus review = builds.reviewProperty().get();
            boolean building = builds.task().get() != null;
            Immersion immersion = review == null ? null : review.model().immersion();
            ModelStatus.LibraryState state = builds.state().orElse(null);
            status.pseudoClassStateChanged(
                    PseudoClass.getPseudoClass("ready"), state != null && state.ready() && !building);
            if (review != null && review.estimate() == null) {
                Take last = context.results().finished().get();
                status.setText(
                        review.runs()
                                ? "Library too large: see the advice"
                                : last != null && last.model().equals(review.model())
                                        ? "Unstable step, on purpose"
                                        : "Cannot run: see the advice");
            } else if (review != null && !review.model().runsFiniteDifferencesAlone()) {
                status.setText(review.model().solvers().stream()
                        .map(SolverKind::label)
                        .collect(Collectors.joining(" against ")));
            } else if (immersion == null) {
                status.setText("No box: the whole model is run");
            } else if (state != null && !state.ready() && !building && state.standIn() == StandIn.FULL_MODEL) {
                status.setText("The full model is faster here");
            } else {
                status.setText((review != null && World.isIllusion(review.model())
                                ? "Virtual interior: "
                                        + Schema.choiceName(
                                                Laboratory.of(review.model()).interior())
                                : "Exterior: " + Schema.choiceName(immersion.exterior()))
                        + (state == null
                                ? ""
                                : building
                                        ? (state.ready() ? ", loading" : ", building")
                                        : state.ready()
                                                ? ", ready"
                                                : state.choice() != null ? ", live" : ", not built"));
            }
        };
        builds.reviewProperty().addListener(update);
        builds.task().addListener(update);
        context.results().finished().addListener(update);
        // It speaks in the method's terms, so it waits until the user looks at the method.
        status.visibleProperty()
                .bind(builds.reviewProperty()
                        .isNotNull()
                        .and(context.shell().workspace().isNotEqualTo(Workspace.TANK))
                        .and(context.shell()
                                .adviceShown()
                                .or(BooleanExpression.booleanExpression(context.compared()))));
        status.managedProperty().bind(status.visibleProperty());
        return status;
    }
}
