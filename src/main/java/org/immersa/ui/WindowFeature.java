package org.immersa.ui;

import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.DoubleProperty;
import javafx.geometry.Rectangle2D;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Label;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import javafx.util.Duration;
import org.immersa.compute.Vectors;
import org.immersa.study.system.Version;
import org.immersa.ui.context.Command;
import org.immersa.ui.context.Context;
import org.immersa.ui.context.Feature;
import org.immersa.ui.context.Shell;

/** The window as a whole: its size, its theme, its panes, quitting and help. */
final class WindowFeature implements Feature {
    private static final String GESTURES = """
            On the panels
            Drag a part to move it, or a handle to resize, rotate or reshape it.
            Drag over empty space to select several parts; Shift adds one.
            Double-click a polygon, a freehand body or a layer to add a vertex, or a vertex to remove it.
            With a drawing tool, a click or Enter gives a part of a handy size.
            The arrow keys nudge by a cell: ten with Shift, a tenth with Alt.
            Hold Alt to drag without snapping. Escape gives up a drag or a tool.
            The wheel zooms, and a drag with the right or middle button pans. A right click gives a menu.
            In the ripple tank, a click on empty space makes a pulse.

            On the plots
            Click or drag to move the time cursor.
            The wheel zooms in time, and with Shift in amplitude. A double click shows all.

            In the inspector
            A number may have a decimal comma and a unit of its own: 1,5 mm.
            An empty field takes its automatic value.

            The menus show every shortcut.""";

    @Override
    public void install(Context context) {
        Shell shell = context.shell();
        Stage stage = shell.stage();
        // The window must outlast the key press that closes it: see ClosingKeys.
        Command quit = new Command("quit", "Quit", () -> Platform.runLater(() -> quit(context))).shortcut("Shortcut+Q");
        stage.setOnCloseRequest(event -> {
            event.consume();
            quit.run();
        });
        context.commands().add("File", quit);
        context.commands()
                .add(
                        "View",
                        Command.toggle("dark", "Dark theme", context.display().dark())
                                .shortcut("Shift+Shortcut+D"));
        new Panes(context);
        context.commands()
                .add(
                        "Help",
                        new Command("gestures", "Mouse and keys", () -> inform(shell, "Mouse and keys", GESTURES))
                                .shortcut("F1"),
                        new Command(
                                "about",
                                "About Immersa",
                                () -> inform(
                                        shell,
                                        "About Immersa",
                                        "Immersa " + Version.number()
                                                + "\n2-D wave modelling with immersive boundary conditions.\n\nJava "
                                                + Runtime.version().feature() + ", " + Vectors.description() + ", "
                                                + context.study().threads() + " threads.\nApache License 2.0.")));

        rememberSize(context, stage);
    }

    private static void quit(Context context) {
        Shell shell = context.shell();
        Runnable close = () -> shell.confirmDiscard(shell.stage()::hide);
        if (context.tasks().exports().isEmpty()) {
            close.run();
            return;
        }
        ButtonType wait = new ButtonType("Quit when it is done", ButtonBar.ButtonData.YES);
        ButtonType now = new ButtonType("Quit now", ButtonBar.ButtonData.NO);
        Alert question = shell.dress(
                new Alert(
                        Alert.AlertType.NONE,
                        "An export is still being written, and would be lost.",
                        wait,
                        now,
                        ButtonType.CANCEL),
                "Export under way");
        question.setOnHidden(event -> Platform.runLater(() -> {
            if (wait.equals(question.getResult())) {
                afterExports(context, close);
            } else if (now.equals(question.getResult())) {
                close.run();
            }
        }));
        question.show();
    }

    /** If one fails, the window stays open, so that its notice can be read. */
    private static void afterExports(Context context, Runnable then) {
        context.tasks().exports().stream()
                .findFirst()
                .ifPresentOrElse(
                        export -> {
                            export.pause(false);
                            export.whenEnded(() -> {
                                if (export.hasSucceeded()) {
                                    afterExports(context, then);
                                }
                            });
                        },
                        then);
    }

    private static void inform(Shell shell, String title, String text) {
        Alert alert = shell.dress(new Alert(Alert.AlertType.NONE, "", ButtonType.CLOSE), title);
        alert.getDialogPane().setContent(new Label(text));
        alert.show();
    }

    private static void rememberSize(Context context, Stage stage) {
        Rectangle2D screen = Screen.getPrimary().getVisualBounds();
        DoubleProperty width = context.settings().number("width", Math.max(1280, 0.85 * screen.getWidth()));
        DoubleProperty height = context.settings().number("height", Math.max(720, 0.85 * screen.getHeight()));
        BooleanProperty maximised = context.settings().flag("maximised", screen.getWidth() <= 1400);
        double leastWidth = Math.min(960, screen.getWidth());
        double leastHeight = Math.min(600, screen.getHeight());
        stage.setWidth(Math.max(leastWidth, Math.min(width.get(), screen.getWidth())));
        stage.setHeight(Math.max(leastHeight, Math.min(height.get(), screen.getHeight())));
        // Some window managers first give a window their own tiny size, which sticks unless the least size forbids it.
        stage.setMinWidth(stage.getWidth());
        stage.setMinHeight(stage.getHeight());
        PauseTransition settling = new PauseTransition(Duration.seconds(2));
        settling.setOnFinished(event -> {
            stage.setMinWidth(leastWidth);
            stage.setMinHeight(leastHeight);
        });
        stage.addEventHandler(WindowEvent.WINDOW_SHOWN, event -> settling.play());
        stage.setMaximized(maximised.get());
        context.onClose(() -> {
            settling.stop();
            maximised.set(stage.isMaximized());
            if (!stage.isMaximized() && !stage.isFullScreen()) {
                width.set(stage.getWidth());
                height.set(stage.getHeight());
            }
        });
    }
}
