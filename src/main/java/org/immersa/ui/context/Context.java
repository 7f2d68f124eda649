package org.immersa.ui.context;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executors;
import javafx.animation.PauseTransition;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.value.ObservableValue;
import javafx.stage.Stage;
import javafx.util.Duration;
import org.immersa.model.Model;
import org.immersa.model.World;
import org.immersa.study.Mode;
import org.immersa.study.Study;
import org.immersa.study.job.Executor;
import org.immersa.ui.plot.Plot;

/** The one seam between the window's features. */
public final class Context {
    private final Executor executor;
    private final Settings settings;
    private final Document document;
    private final Shell shell;
    private final Tasks tasks;
    private final Results results = new Results();
    private final Playback playback = new Playback(results);
    private final Commands commands = new Commands();
    private final Display display;
    private final BooleanBinding lit;
    private final BooleanBinding compared;
    private final List<Runnable> closers = new ArrayList<>();

    public Context(Stage stage, Study study, Settings settings, Model model) {
        executor = new Executor(study);
        this.settings = settings;
        document = new Document(model);
        display = new Display(settings);
        shell = new Shell(stage, settings, commands);
        tasks = new Tasks(shell.notices()::failure);
        document.onOpen(() -> {
            shell.clearForNewModel();
            shell.workspace().set(document.opened().tank() ? Workspace.TANK : Workspace.MODEL);
            results.clear();
            playback.restart();
            display.reset();
            display.field().set(Watched.usual(document.opened()));
        });
        display.field().set(Watched.usual(model));
        ObservableValue<Model> present = document.modelProperty();
        lit = Bindings.createBooleanBinding(
                () -> display.lit().get() && canBeLit(), display.lit(), present, results.experiment());
        compared = Bindings.createBooleanBinding(
                () -> !lit.get() && Mode.showingAll(model()) == Mode.COMPARE, lit, present);
        shell.workspace().set(model.tank() ? Workspace.TANK : Workspace.MODEL);
        keepSettingsSaved();
    }

    /** Whether the ripple tank has the panels. Edits then start no run, and build no library. */
    public boolean isInTank() {
        return shell.workspace().get() == Workspace.TANK;
    }

    /** Whether the second run is the first one's own box. Two worlds, two solvers or a method that is meant to fail belong side by side. */
    public boolean canBeLit() {
        return model().immersion() != null
                && model().runsFiniteDifferencesAlone()
                && !World.isIllusion(model())
                && results.isUsualExperiment();
    }

    /** Whether one panel shows the box lit in a dimmed world. That view does without the method's own terms. */
    public ObservableValue<Boolean> lit() {
        return lit;
    }

    /** Whether the model has two runs, and they are shown side by side. */
    public ObservableValue<Boolean> compared() {
        return compared;
    }

    /** Otherwise a crash would forget the recent files and the layout. */
    private void keepSettingsSaved() {
        Lane lane = tasks.lane();
        PauseTransition wait = new PauseTransition(Duration.seconds(2));
        wait.setOnFinished(event -> {
            // A lesson borrows the layout, and gives it back when its pane closes.
            if (shell.sidePane().get() == null) {
                lane.submit(Executors.callable(settings::save), saved -> {});
            }
        });
        settings.onChange(wait::playFromStart);
        onClose(() -> {
            settings.onChange(() -> {});
            wait.stop();
        });
    }

    /** Its methods block, as do the study's: call them from {@link #tasks()}. */
    public Executor executor() {
        return executor;
    }

    public Study study() {
        return executor.study();
    }

    public Settings settings() {
        return settings;
    }

    /** The model, its selection and its history. */
    public Document document() {
        return document;
    }

    /** Short for the document's present model. */
    public Model model() {
        return document.model();
    }

    /** Whether the run in the plots is of an earlier model. One that is following a drag is not. */
    public boolean isOutdated() {
        Take take = results.finished().get();
        return take != null
                && !take.model().equals(model())
                && results.preview().get() == null;
    }

    public Results results() {
        return results;
    }

    public Playback playback() {
        return playback;
    }

    public Tasks tasks() {
        return tasks;
    }

    public Commands commands() {
        return commands;
    }

    /** What the panels and plots show, and the overlays on them. */
    public Display display() {
        return display;
    }

    /** The places in the window: plot tabs, side pane, bars and notices. */
    public Shell shell() {
        return shell;
    }

    /** A plot whose x axis shares its zoom and the time cursor with all others. A click on it moves the cursor. */
    public Plot timePlot() {
        Plot plot = new Plot(display.look());
        plot.linkTime(display.timeZoom(), playback.time());
        plot.setOnPick((time, value) -> playback.scrub(time));
        return plot;
    }

    /** For what a feature must stop or save when the window closes. */
    public void onClose(Runnable closer) {
        closers.add(closer);
    }

    public void close() {
        playback.close();
        closers.forEach(Runnable::run);
        tasks.close();
        settings.save();
    }
}
