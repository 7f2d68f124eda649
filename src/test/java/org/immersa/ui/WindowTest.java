package org.immersa.ui;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import javafx.geometry.Bounds;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.DialogPane;
import javafx.scene.control.Label;
import javafx.scene.control.Labeled;
import javafx.scene.control.TextField;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.immersa.model.Grid;
import org.immersa.model.Model;
import org.immersa.plot.Graph;
import org.immersa.study.Study;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Settings;
import org.immersa.ui.context.Take;
import org.immersa.ui.plot.Plot;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.api.FxToolkit;
import org.testfx.util.WaitForAsyncUtils;

/** Opens the real workbench with no display, in a home folder of its own, and drives it with the mouse and the keys. */
public abstract class WindowTest extends FxRobot {
    /** Only a hang takes this long, even on a busy machine. */
    private static final int PATIENCE_SECONDS = Integer.getInteger("immersa.patience", 240);

    @TempDir
    protected Path home;

    protected Context context;

    @BeforeAll
    static void startJavaFx() throws TimeoutException {
        Launcher.quietenJavaFx();
        FxToolkit.registerPrimaryStage();
    }

    /** The window of someone at work: the runs side by side, and the inspector and the advice open. */
    protected void open(Model model) {
        open(model, () -> {
            context.display().lit().set(false);
            context.shell().inspectorShown().set(true);
            context.shell().adviceShown().set(true);
        });
    }

    /** The window as a first launch has it. */
    protected void openAsNewcomer(Model model) {
        open(model, () -> {});
    }

    /** The film is left paused, since playing it would take a core from the test. */
    private void open(Model model, Runnable arrange) {
        onFx(() -> {
            Stage stage = new Stage();
            context = Workbench.show(
                    stage, new Study(home.resolve("cache"), 2), new Settings(home.resolve("settings")), model, null);
            context.playback().playing().set(false);
            context.document().onOpen(() -> context.playback().playing().set(false));
            arrange.run();
            stage.requestFocus();
        });
        targetWindow(context.shell().stage());
        WaitForAsyncUtils.waitForFxEvents();
    }

    @AfterEach
    protected void closeWindows() throws Throwable {
        release(new MouseButton[0]);
        release(new KeyCode[0]);
        onFx(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
        await(
                "the tasks' threads to end",
                () -> Thread.getAllStackTraces().keySet().stream()
                        .noneMatch(thread -> thread.getName().equals("immersa-task")));
        WaitForAsyncUtils.checkException();
    }

    protected static void onFx(Runnable action) {
        fx(Executors.callable(action));
    }

    /** Reads something on the window's thread. */
    protected static <T> T fx(Callable<T> question) {
        return WaitForAsyncUtils.waitForAsyncFx(1000L * PATIENCE_SECONDS, question);
    }

    /** The condition is tested on the window's thread. */
    protected static void await(String what, Callable<Boolean> condition) {
        try {
            WaitForAsyncUtils.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS, () -> fx(condition));
        } catch (TimeoutException e) {
            throw new AssertionError("Waited in vain for " + what, e);
        }
    }

    protected Model model() {
        return fx(context::model);
    }

    /** The finished run of the present model. */
    protected Take awaitRun() {
        return awaitRun(take -> true);
    }

    protected Take awaitRun(Predicate<Take> wanted) {
        AtomicReference<Take> found = new AtomicReference<>();
        await("a run of the present model", () -> {
            Take take = context.results().shown().get();
            found.set(take);
            return take != null && take.result() != null && take.model().equals(context.model()) && wanted.test(take);
        });
        return found.get();
    }

    protected void command(String id) {
        interact(() -> context.commands().get(id).run());
    }

    /** The chart of the plot with an id, once it is as wanted. */
    protected Graph awaitChart(String id, Predicate<Graph> wanted) {
        AtomicReference<Graph> found = new AtomicReference<>();
        await("the chart of " + id, () -> {
            found.set(context.shell().root().lookup("#" + id) instanceof Plot plot ? plot.graph() : null);
            return found.get() != null && wanted.test(found.get());
        });
        return found.get();
    }

    /** The place on the screen of a point of the model, on the first panel. */
    protected Point2D at(double x, double z) {
        return fx(() -> {
            context.shell().root().layout();
            Node frame = context.shell().root().lookup("#first-panel").lookup(".no-wave");
            Bounds screen = frame.localToScreen(frame.getLayoutBounds());
            Grid grid = context.model().grid();
            return new Point2D(
                    screen.getMinX() + screen.getWidth() * x / grid.width(),
                    screen.getMinY() + screen.getHeight() * z / grid.depth());
        });
    }

    /** A drag through places in the model, given as x, z, x, z and so on. */
    protected void dragThrough(double... places) {
        moveTo(at(places[0], places[1])).press(MouseButton.PRIMARY);
        for (int k = 2; k < places.length; k += 2) {
            moveTo(at(places[k], places[k + 1]));
        }
        release(MouseButton.PRIMARY);
    }

    /** Puts a text in the field with an id, and presses Enter. */
    protected void enter(String id, String text) {
        TextField field = lookup("#" + id).query();
        interact(() -> {
            field.requestFocus();
            field.setText(text);
        });
        type(KeyCode.ENTER);
    }

    /** The texts of all labels under the node with an id. Call it on the window's thread. */
    protected String textOf(String id) {
        return context.shell().root().lookup("#" + id).lookupAll(".label").stream()
                .filter(Node::isVisible)
                .map(label -> ((Labeled) label).getText())
                .collect(Collectors.joining("\n"));
    }

    /** Presses the open form's button, once its message is as expected. */
    protected void confirmForm(String expected) {
        await(
                "the form to say: " + expected,
                () -> formMessage().contains(expected) && !formButton().isDisabled());
        interact(() -> formButton().fire());
    }

    /** Completes the open export form with a new folder in the home. */
    protected void exportTo(String folder) {
        await("the form", () -> !formMessage().isEmpty());
        onFx(() -> ((TextField) formControl("form-path"))
                .setText(home.resolve(folder).toString()));
        confirmForm("The folder will be made");
        await("the export", () -> textOf("notices").contains("Wrote"));
    }

    private static Button formButton() {
        DialogPane pane = form().orElseThrow();
        return (Button) pane.lookupButton(pane.getButtonTypes().stream()
                .filter(type -> type.getButtonData() == ButtonBar.ButtonData.OK_DONE)
                .findFirst()
                .orElseThrow());
    }

    protected static String formMessage() {
        return form().map(pane -> (Label) pane.lookup("#form-message"))
                .map(Label::getText)
                .orElse("");
    }

    protected static Node formControl(String id) {
        return form().orElseThrow().lookup("#" + id);
    }

    private static Optional<DialogPane> form() {
        return Window.getWindows().stream()
                .map(window -> window.getScene().getRoot())
                .filter(DialogPane.class::isInstance)
                .map(DialogPane.class::cast)
                .findFirst();
    }
}
